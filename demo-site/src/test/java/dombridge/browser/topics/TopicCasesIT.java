package dombridge.browser.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.topics.TopicCase;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the table that the JVM runs too. */
class TopicCasesIT {
  @RegisterExtension final Site site = new Site();

  @TestFactory
  Stream<DynamicTest> holdsInChromium() throws IOException {
    Page page = site.open("");
    try (InputStream script = getClass().getResourceAsStream("run-case.js")) {
      page.evaluate("() => { window.runCase = " + new String(script.readAllBytes(), UTF_8) + "}");
    }
    return TopicCase.all().stream()
        .map(
            each ->
                dynamicTest(each.rule(), () -> assertThat(run(page, each)).isEqualTo(each.log())));
  }

  private static Object run(Page page, TopicCase topicCase) {
    return page.evaluate(
        "topicCase => runCase(topicCase)",
        Map.of("bodies", topicCase.bodies(), "steps", topicCase.steps()));
  }
}
