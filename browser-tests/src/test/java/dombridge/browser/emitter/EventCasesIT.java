package dombridge.browser.emitter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import dombridge.browser.harness.Resources;
import dombridge.browser.harness.Site;
import dombridge.events.Cases;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs in Chromium the tables that EventCasesTest runs on the JVM. */
class EventCasesIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String RUN_FILTER_CASE =
      """
      json => {
        const { elementTypes, eventTypes, elementType, kind, domType } = JSON.parse(json);
        let passed = false;
        EventHub.DOMBridge.filter({ elementTypes, eventTypes }).on(kind, () => passed = true);
        EventHub.emit("dombridge:" + kind, document.body, elementType, new Event(domType));
        return passed;
      }""";

  @RegisterExtension final Site site = Site.shared();

  @TestFactory
  Stream<DynamicTest> emitter() {
    Page page = site.open("");
    String run = Resources.text("/dombridge/browser/emitter/run-case.js");
    return Cases.ofEmitter().stream()
        .map(each -> test(each.rule(), page, run, each.steps(), each.log()));
  }

  @TestFactory
  Stream<DynamicTest> filter() {
    Page page = site.open("");
    return Cases.ofFilter().stream()
        .map(each -> test(each.toString(), page, RUN_FILTER_CASE, each, each.passes()));
  }

  private static DynamicTest test(String name, Page page, String run, Object input, Object result) {
    return dynamicTest(
        name,
        () ->
            assertThat(page.evaluate(run, JSON.writeValueAsString(input)))
                .as(name)
                .isEqualTo(result));
  }
}
