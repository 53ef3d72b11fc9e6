package dombridge.browser.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Resources;
import dombridge.browser.harness.Site;
import dombridge.topics.TopicCase;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the table that the JVM runs too. */
class TopicCasesIT {
  @RegisterExtension final Site site = Site.shared();

  @TestFactory
  Stream<DynamicTest> holdsInChromium() throws IOException {
    Page page = site.open("");
    String runner = Resources.text("/dombridge/browser/topics/run-case.js");
    page.evaluate("() => { window.runCase = " + runner + "}");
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
