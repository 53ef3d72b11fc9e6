package dombridge.bench;

import dombridge.bench.load.Sample;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Prints results as Markdown tables. A ratio is to the first row. */
final class Report {
  private Report() {}

  static void samples(String heading, Map<String, Sample> rows) {
    start(
        heading,
        "CPU, µs a message | ratio | messages a second | bytes received | p50, ms | p99, ms");
    double first = rows.values().iterator().next().cpuMicros();
    rows.forEach(
        (title, row) ->
            row(
                title,
                row.cpuMicros(),
                row.cpuMicros() / first,
                row.perSecond(),
                row.bytes(),
                row.p50Millis(),
                row.p99Millis()));
  }

  static void values(String heading, String unit, Map<String, Double> rows) {
    start(heading, unit + " | ratio");
    double first = rows.values().iterator().next();
    rows.forEach((title, value) -> row(title, value, value / first));
  }

  /** Prints rows whose figures are named by their column. */
  static void table(String heading, List<String> columns, Map<String, Map<String, Double>> rows) {
    start(heading, String.join(" | ", columns));
    rows.forEach(
        (title, cells) ->
            row(
                title,
                columns.stream()
                    .mapToDouble(each -> cells.getOrDefault(each, Double.NaN))
                    .toArray()));
  }

  /** Rounds to three figures, which is already more than one run repeats. */
  static String figure(double value) {
    if (!Double.isFinite(value)) {
      return "n/a";
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    return value < 1000 ? rounded.toPlainString() : String.format(Locale.ROOT, "%,.0f", rounded);
  }

  private static void start(String heading, String columns) {
    System.out.println("\n" + heading + "\n\n| | " + columns + " |");
    System.out.println("| --- |" + " --: |".repeat(columns.split("\\|", -1).length));
  }

  private static void row(String title, double... cells) {
    var line = new StringBuilder("| " + title + " |");
    for (double cell : cells) {
      line.append(' ').append(figure(cell)).append(" |");
    }
    System.out.println(line);
  }

  static String count(int n, String things) {
    return String.format(Locale.ROOT, "%,d %s", n, things);
  }
}
