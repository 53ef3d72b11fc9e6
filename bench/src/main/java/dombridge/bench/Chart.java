package dombridge.bench;

import dombridge.bench.load.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Draws panels of bars as SVG, two abreast, with the hub's bar picked out. */
final class Chart {
  private static final int PANEL_WIDTH = 400;
  private static final int PANEL_HEIGHT = 170;
  private static final int LABEL_WIDTH = 135;
  private static final int LONGEST_BAR = 200;
  private static final int ROW_HEIGHT = 24;

  private final StringBuilder shapes = new StringBuilder();
  private int panels;

  /** Prints a table, and adds its CPU figures to the chart. */
  void printAndAdd(String heading, Map<String, Sample> samples) {
    Report.samples(heading, samples);
    Map<String, Double> cpu = new LinkedHashMap<>();
    samples.forEach((title, sample) -> cpu.put(title, sample.cpuMicros()));
    add(heading, cpu);
  }

  void add(String heading, Map<String, Double> bars) {
    int left = 16 + panels % 2 * PANEL_WIDTH;
    int y = 28 + panels / 2 * PANEL_HEIGHT;
    panels++;
    text(left, y, heading, " font-weight='bold'");
    double largest = Collections.max(bars.values());
    for (Map.Entry<String, Double> bar : bars.entrySet()) {
      y += ROW_HEIGHT;
      int length = (int) Math.max(1, LONGEST_BAR * bar.getValue() / largest);
      String colour = bar.getKey().startsWith(Contender.DOMBRIDGE.title) ? "#2457d6" : "#a9b1bd";
      text(left, y, bar.getKey(), "");
      shapes.append(
          "<rect x='%s' y='%s' width='%s' height='16' fill='%s'/>\n"
              .formatted(left + LABEL_WIDTH, y - 13, length, colour));
      text(left + LABEL_WIDTH + length + 6, y, Report.figure(bar.getValue()), "");
    }
  }

  void write(Path file) throws IOException {
    Files.writeString(
        file,
        """
        <svg xmlns='http://www.w3.org/2000/svg' width='%s' height='%s' font-family='sans-serif' font-size='13'>
        <rect width='100%%' height='100%%' fill='white'/>
        %s</svg>
        """
            .formatted(2 * PANEL_WIDTH, (panels + 1) / 2 * PANEL_HEIGHT, shapes));
  }

  private void text(int x, int y, String text, String style) {
    shapes.append("<text x='%s' y='%s'%s>%s</text>\n".formatted(x, y, style, text));
  }
}
