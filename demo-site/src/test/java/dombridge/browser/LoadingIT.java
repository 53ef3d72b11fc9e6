package dombridge.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LoadingIT {
  @RegisterExtension final Site site = new Site();

  @Test
  void bridgesAClickWithNoHub() {
    Page page = site.open("<button rel='dombridge save'>Save</button>");
    page.evaluate(
        "EventHub.DOMBridge.bridgeFrom().events.on('do', (element, type) => window.heard = type), 0");
    page.click("button");
    assertThat(page.evaluate("window.heard")).isEqualTo("save");
  }
}
