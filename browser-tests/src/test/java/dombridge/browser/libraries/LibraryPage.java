package dombridge.browser.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dombridge.browser.harness.Site;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A library in a {@link TickingView}, in Chromium. A test fails if an action failed, the page
 * reloaded, or anything was asked of another host.
 */
final class LibraryPage implements AfterEachCallback {
  private static final String DOCUMENT =
      """
      <!doctype html><html lang=en><head><meta charset=utf-8><title>Test</title>
      <link rel=icon href=data:,>
      <script>
      var failures = [];
      addEventListener("dombridge:error", event => failures.push(event.detail));
      </script>
      <script src=/bridge.js data-bridge></script>%s</head>
      <body><p id=tick>${tick}</p>
      %s</body></html>""";

  final TickingView view = new TickingView();

  private final Library library;
  private final Site site = new Site();
  private final List<String> foreignRequests = new ArrayList<>();
  private Page page;
  private int loads;

  LibraryPage(Library library) {
    this.library = library;
  }

  /** Opens the view, and waits until the library has been through some redraws. */
  Page open(String body) {
    site.hub().view("/view", view.drawing(DOCUMENT.formatted(library.serve(site::serve), body)));
    String home = site.url("/");
    page = site.newPage();
    page.onLoad(loaded -> loads++);
    page.onRequest(
        request -> {
          if (!request.url().startsWith(home) && !request.url().startsWith("data:")) {
            foreignRequests.add(request.url());
          }
        });
    page.navigate(site.url("/view"));
    awaitRedraws();
    return page;
  }

  /** Waits for three redraws, and so for whatever the test has set in the view. */
  void awaitRedraws() {
    page.waitForFunction(
        "last => document.getElementById('tick').textContent >= last",
        Integer.parseInt(page.textContent("#tick")) + 3);
  }

  /**
   * Checks that an element with the tick in its text is shown, and stays so as its text changes.
   */
  void assertLive(String selector) {
    Locator element = page.locator(selector);
    PlaywrightAssertions.assertThat(element).isVisible();
    String before = element.textContent();
    awaitRedraws();
    assertThat(element.textContent()).as("the text of " + selector).isNotEqualTo(before);
    assertThat(element.isVisible()).as(selector + " is still shown").isTrue();
  }

  @Override
  public void afterEach(ExtensionContext test) {
    try {
      if (page != null) {
        assertThat(page.evaluate("failures")).as("failed actions").isEqualTo(List.of());
        assertThat(page.locator("dombridge-notice").allTextContents()).as("notices").isEmpty();
        assertThat(loads).as("page loads").isOne();
        assertThat(foreignRequests).as("requests to other hosts").isEmpty();
      }
    } finally {
      site.afterEach(test);
    }
  }
}
