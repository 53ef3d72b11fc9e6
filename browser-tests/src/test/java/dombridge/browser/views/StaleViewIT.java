package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.support.Heard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A page whose view could not be drawn says so, and its withdrawn buttons do nothing. */
class StaleViewIT {
  private static final String BUTTON = "<button rel='dombridge pay'>Pay</button>";

  @RegisterExtension final Site site = new Site();
  private final Heard<String> heard = new Heard<>();
  private final Sketch sketch =
      new Sketch(site).with(tab -> tab.dom("pay").on("do", event -> heard.add("paid")));

  private void failToRedraw() {
    sketch.set("x".repeat(600_000));
    site.hub().emit("redraw");
  }

  @Test
  void thePageSaysThatItIsOutOfDateAndItsClicksAreRefusedUntilARedrawSucceeds() {
    Page page = sketch.open(BUTTON);
    failToRedraw();
    assertThat(page.locator("dombridge-notice")).hasText("This page is out of date.");
    page.click("button");
    assertThat(page.locator("button")).hasAttribute("data-dombridge-error", "FORBIDDEN");
    assertThat(page.locator("dombridge-notice")).hasCount(1);
    assertThat(heard.rest()).isEmpty();

    sketch.set(BUTTON);
    page.click("button");
    assertThat(heard.next()).isEqualTo("paid");
    assertThat(page.locator("dombridge-notice")).hasCount(0);
  }

  @Test
  void theNoticeCanBeRewordedAndGoesWhenTheViewIsMadeAgain() {
    String document =
        "<!doctype html>"
            + Sketch.HEAD.replace("data-bridge", "data-bridge data-text-stale=Veraltet");
    Page page = sketch.open(document + BUTTON);
    failToRedraw();
    assertThat(page.locator("dombridge-notice")).hasText("Veraltet");
    sketch.serve(document + BUTTON);
    assertThat(page.locator("dombridge-notice")).hasCount(0);
  }
}
