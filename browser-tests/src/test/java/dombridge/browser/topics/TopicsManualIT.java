package dombridge.browser.topics;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Site;
import dombridge.hub.Hub;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the samples of docs/topics.md in order. A text block is what those before it print. */
class TopicsManualIT {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\\R(.*?)```", Pattern.DOTALL);

  @RegisterExtension final Site site = new Site();
  @TempDir Path folder;
  private final List<Object> printed = new ArrayList<>();

  @Test
  void theSamplesPrintWhatTheManualSays() throws Exception {
    String manual = Files.readString(Path.of("../docs/topics.md"));
    List<MatchResult> blocks = BLOCK.matcher(manual).results().toList();
    assertThat(blocks).last().extracting(block -> block.group(1)).isEqualTo("text");

    for (MatchResult block : blocks) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "js" -> runInPage(text);
        case "java" -> runOnHub(text);
        default -> {
          assertThat(printed.stream().map(String::valueOf).toList())
              .isEqualTo(text.lines().toList());
          printed.clear();
        }
      }
    }
  }

  private void runInPage(String sample) {
    String script =
        """
        async () => {
          const lines = [];
          const console = { log: (line) => lines.push(line) };
          %s
          return lines;
        }
        """;
    printed.addAll((List<?>) site.open("").evaluate(script.formatted(sample)));
  }

  private void runOnHub(String sample) throws Exception {
    String source =
        """
        import dombridge.hub.*;
        import dombridge.topics.*;
        import java.util.concurrent.*;

        public class Sample {
          public static void run(Hub hub, java.util.function.Consumer<Object> out) {
            %s
          }
        }
        """
            .formatted(sample.replace("System.out.println", "out.accept"));
    Path own = Files.createTempDirectory(folder, "sample");
    Path file = Files.writeString(own.resolve("Sample.java"), source);
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", file.toString()))
        .as("javac's exit code")
        .isZero();
    try (var loader = new URLClassLoader(new URL[] {own.toUri().toURL()})) {
      Consumer<Object> out = printed::add;
      loader
          .loadClass("Sample")
          .getMethod("run", Hub.class, Consumer.class)
          .invoke(null, site.hub(), out);
    }
  }
}
