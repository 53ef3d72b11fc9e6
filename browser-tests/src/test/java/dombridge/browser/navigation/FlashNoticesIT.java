package dombridge.browser.navigation;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A notice goes along with a navigate, a signIn or a signOut that loads another page. */
class FlashNoticesIT {
  private static final String PAGE =
      """
      <!doctype html><link rel=icon href=data:,><script src=/bridge.js data-bridge data-login=/login></script>
      <button id=earlier rel='dombridge earlier'>Earlier</button><a href=/next.html>Next</a>
      <button rel='dombridge go' value=navigate>Go</button><button rel='dombridge go' value=signIn>In</button>
      <button rel='dombridge go' value=signOut>Out</button><button rel='dombridge go' value=fragment>Down</button>""";

  @RegisterExtension final Site site = new Site();

  private void go(DomEvent event) {
    event.page().notice("<b>Before</b>");
    switch (event.value()) {
      case "navigate" -> event.page().navigate("/next.html");
      case "signIn" -> event.page().signIn("ada", "/next.html");
      case "signOut" -> event.page().signOut("/next.html");
      default -> event.page().navigate("#down");
    }
    // Has the updates so far leave as a list of their own.
    site.hub().room("any").members().join();
    event.page().notice("After");
  }

  @Test
  void aListenersNoticesAreShownOnceOnTheNextPageAndNoOthers() {
    site.serve("/plain.html", PAGE);
    site.serve("/next.html", PAGE);
    site.hub().dom("earlier").on("do", event -> event.page().notice("Earlier"));
    site.hub().dom("go").on("do", this::go);
    site.hub()
        .view(
            "/view",
            tab -> {
              tab.dom("go").on("do", this::go);
              return () -> Html.raw(PAGE);
            });
    Page page = site.tab();
    for (String path : List.of("/plain.html", "/view")) {
      for (String way : List.of("navigate", "signIn", "signOut")) {
        page.navigate(site.url(path));
        assertThat(noticesOnceOpen(page)).as("left over").isEmpty();
        page.click("#earlier");
        assertThat(page.locator("dombridge-notice")).hasText("Earlier");
        page.click("[value=" + way + "]");
        page.waitForURL(site.url("/next.html"));
        assertThat(noticesOnceOpen(page)).as(path + way).containsExactly("<b>Before</b>", "After");
      }
    }

    page.navigate(site.url("/plain.html"));
    page.click("[value=fragment]");
    page.waitForURL(site.url("/plain.html#down"));
    assertThat(page.locator("dombridge-notice")).hasText(new String[] {"<b>Before</b>", "After"});
    page.reload();
    assertThat(noticesOnceOpen(page)).isEmpty();
  }

  private static List<String> noticesOnceOpen(Page page) {
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "open");
    return page.locator("dombridge-notice").allTextContents();
  }
}
