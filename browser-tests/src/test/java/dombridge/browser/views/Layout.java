package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import dombridge.hub.Html;
import java.time.Duration;

/** The document around a test's view. */
final class Layout {
  private Layout() {}

  static Html page(String title, String body, Object... arguments) {
    return Html.of(
        "<!doctype html><html><head><meta charset=utf-8><title>{}</title><link rel=icon href=data:,>"
            + "<script src=/bridge.js data-bridge></script></head>{}</html>",
        title,
        Html.of(body, arguments));
  }

  /** Opens a view, waits until it has taken the page over, and marks the page to tell a reload. */
  static Page open(Page page, String url) {
    page.navigate(url);
    awaitView(page);
    page.evaluate("window.notReloaded = true");
    return page;
  }

  /** Waits until the view answers. Its address is asked for only once it is connected. */
  static void awaitView(Page page) {
    page.waitForFunction("EventHub.connect().state == 'open'");
    await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .until(
            () ->
                page.evaluate(
                        "EventHub.connect().request('dombridge:view-address').catch(error => error.code)")
                    .equals("BAD_DATA"));
  }

  static void assertNotReloaded(Page page) {
    assertThat(page.evaluate("window.notReloaded")).isEqualTo(true);
  }
}
