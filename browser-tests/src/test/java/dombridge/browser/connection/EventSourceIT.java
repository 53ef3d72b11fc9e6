package dombridge.browser.connection;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.HubServer;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A browser's EventSource on {@code /listen}. */
class EventSourceIT {
  @RegisterExtension final Site site = new Site().configure(config -> config.publicEvents("news"));
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void itOutlastsACutAndADrainAndIsToldOfTheGap() {
    site.configure(config -> config.allowOrigin("*"));
    var proxy = hubs.closeLater(new CuttingProxy(site.hub().port()));
    Page page = site.open("");
    page.evaluate(
        """
        url => {
          window.log = [];
          new EventSource(url).onmessage = ({ data }) => {
            const line = JSON.parse(data);
            log.push(line.listening ? "listening" : line.code ?? line.event);
          };
        }""",
        proxy.uri() + "listen/news");
    page.waitForFunction("log.length == 1");
    RawClient keepsItOpen = hubs.page(site.hub());

    site.hub().drain();
    keepsItOpen.sync();
    proxy.cut();
    page.waitForFunction("log.includes('RESTARTING')");
    keepsItOpen.leave();
    HubServer next = site.restartHub();
    page.waitForFunction("log.includes('eventClient:gap')");
    next.emit("news");
    page.waitForFunction("log.includes('news')");

    assertThat(Scripts.run(page, "return log.filter((line, i) => line != log[i - 1])"))
        .isEqualTo("['listening','RESTARTING','listening','eventClient:gap','news']");
  }
}
