package dombridge.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ReportedFiguresIT {
  private static final Pattern FIGURE = Pattern.compile("\\| [\\d.,]+ (?=\\|)");

  @Test
  void theReadmeRepeatsFiguresOfThePerformancePageAndBothStartWithTheClick() throws IOException {
    String page = Files.readString(Path.of("docs/performance.md"));
    List<String> rows =
        Files.readAllLines(Path.of("README.md")).stream()
            .filter(line -> FIGURE.matcher(line).find())
            .toList();

    assertThat(rows.get(0)).startsWith("| a click");
    assertThat(page.lines().filter(line -> line.startsWith("## "))).startsWith("## A click");
    assertThat(page)
        .contains(
            FIGURE.matcher(String.join("\n", rows)).results().map(MatchResult::group).toList());
  }
}
