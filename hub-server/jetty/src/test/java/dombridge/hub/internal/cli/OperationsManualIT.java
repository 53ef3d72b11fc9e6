package dombridge.hub.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's commands in a shell, and checks its tables against the program. */
class OperationsManualIT {
  private static final Manual MANUAL = Manual.page("docs/operations.md");

  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;
  private final Map<String, String> variables =
      new HashMap<>(Map.of("DOMBRIDGE_SECRET", Hubs.SECRET, "DOMBRIDGE_PORT", "0"));

  private ChildProcess shell(String sample) {
    String jar = Manual.ROOT.resolve("hub-server/target/dombridge-hub.jar").toString();
    String java =
        ChildProcess.javaCommand("-jar", jar).stream()
            .map(word -> "'" + word + "'")
            .collect(Collectors.joining(" "));
    String script = "cd '" + folder + "'\ndombridge-hub() { " + java + " \"$@\"; }\n" + sample;
    return hubs.closeLater(new ChildProcess(List.of("bash", "-ec", script), variables));
  }

  private static String outputOf(ChildProcess process) {
    assertThat(process.awaitExit()).as(() -> process.lines().toString()).isZero();
    return String.join("\n", process.lines());
  }

  private static List<String> found(String regex, String text) {
    return Pattern.compile(regex, Pattern.MULTILINE)
        .matcher(text)
        .results()
        .map(match -> match.group(1))
        .distinct()
        .toList();
  }

  @Test
  void theSamplesWorkTogether() throws IOException {
    List<String> samples = MANUAL.samples("sh");
    assertThat(samples).hasSize(5);
    Files.createDirectory(folder.resolve("public"));
    ChildProcess serve = shell(samples.get(0));
    variables.put("DOMBRIDGE_HUB", serve.awaitLine("listening on").replaceAll(".* |/$", ""));
    ChildProcess listen = shell(samples.get(2));
    listen.awaitLine("Listening");

    assertThat(outputOf(shell(samples.get(1)))).startsWith("[]\n{\"status\":\"ok\"");
    assertThat(outputOf(listen)).contains("{\"event\":\"price:tea\",\"data\":{\"eur\":3.20}");
    assertThat(found("^(dombridge_\\w+)", outputOf(shell(samples.get(3)))))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(found("^\\|.*?`(dombridge_\\w+)`", MANUAL.text()));
    assertThat(outputOf(shell(samples.get(4)))).contains("draining");
    assertThat(outputOf(serve)).hasLineCount(1);
  }

  @Test
  void theTableHasEveryFlagOfServe() {
    assertThat(found("^\\| `(--[\\w-]+)`", MANUAL.text()))
        .isNotEmpty()
        .containsExactlyElementsOf(
            found("^ {2,6}(--(?!help)[\\w-]+)", Run.with(Map.of(), "serve", "--help").output()));
  }
}
