package dombridge.browser.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import java.util.List;

/** A page that logs what its listeners hear. Scripts may use {@code bridge} and {@code log}. */
record Bridged(Page page) {
  /** Logs the element type of every {@code do}. */
  static final String LOG_DO = "EventHub.on('dombridge:do', (element, type) => log.push(type));";

  static Bridged open(Site site, String body, String script) {
    String setUp = "<script>var log = [], bridge = EventHub.DOMBridge;" + script + "</script>";
    return new Bridged(site.open(body + setUp));
  }

  Bridged run(String script) {
    page.evaluate("() => {" + script + "}");
    return this;
  }

  /** Moves the real mouse to the middle of an element, whatever state that is in. */
  Bridged hover(String selector) {
    List<?> at = (List<?>) page.evalOnSelector(selector, MIDDLE);
    page.mouse().move(((Number) at.get(0)).doubleValue(), ((Number) at.get(1)).doubleValue());
    return this;
  }

  Bridged click(String selector) {
    hover(selector);
    page.mouse().down();
    page.mouse().up();
    return this;
  }

  Bridged press(String selector, String key) {
    page.press(selector, key);
    return this;
  }

  /** Checks what was logged since the last check. */
  Bridged heard(String... entries) {
    assertThat(page.evaluate("log.splice(0)")).isEqualTo(List.of(entries));
    return this;
  }

  private static final String MIDDLE =
      """
      element => {
        const box = element.getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2];
      }""";
}
