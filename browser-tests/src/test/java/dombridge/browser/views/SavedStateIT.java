package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Saved;
import dombridge.hub.TabTask;
import dombridge.hub.View;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The page's part in saved state: holding the latest, and bringing it at the right time. */
class SavedStateIT {
  @Order(1)
  @RegisterExtension
  final Site site = new Site();

  // Closed first: a module whose hub has gone waits for it.
  @Order(2)
  @RegisterExtension
  final Hubs hubs = new Hubs();

  private static View.Factory counter(String label, String head, TabTask beforeCounting) {
    return tab -> {
      Saved<Integer> count = tab.saved("count", int.class, 0);
      tab.dom("add")
          .on(
              "do",
              event -> {
                beforeCounting.run();
                count.set(count.get() + 1);
              });
      return () ->
          Html.of(
              """
              <!doctype html><link rel=icon href=data:,><script src=/bridge.js data-bridge data-navigate></script>{}
              <h1>{} {}</h1><button rel='dombridge add'>Add</button><a href='/'>Home</a><a href=/other>Other</a>""",
              Html.raw(head),
              label,
              count.get());
    };
  }

  private static View.Factory counter(String label) {
    return counter(label, "", () -> {});
  }

  @Test
  void clicksAroundARestartCountOnceEachAndInTheirOwnTab() throws IOException {
    var counting = new Heard<String>();
    site.hub().view("/", counter("old", "", () -> counting.add("click")));
    try (var network = new CuttingProxy(site.hub().port())) {
      Page page = Layout.open(site.newPage(), network.uri().toString());
      Page other = Layout.open(site.newPage(), site.url("/"));
      network.delayAnswers(Duration.ofMillis(400));
      page.click("button");
      counting.next();

      site.hub().close();
      assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "reconnecting");
      network.delayAnswers(Duration.ZERO);
      page.click("button");
      site.restartHub().view("/", counter("new"));

      assertThat(page.locator("h1")).hasText("new 2");
      assertThat(other.locator("h1")).hasText("new 0");
      assertThat(page.locator("[data-dombridge-error],[aria-busy]")).hasCount(0);
      assertThat(page.locator("h1")).hasText("new 2");
      Layout.assertNotReloaded(page);
    }
  }

  @Test
  void whatAReplacedModuleSavesInItsLastAnswerReachesItsSuccessor() {
    var entered = new Heard<String>();
    var release = new CountDownLatch(1);
    TabTask slowly =
        () -> {
          entered.add("click");
          release.await();
        };
    hubs.module(site.hub()).view("/", counter("old", "", slowly));
    Page page = Layout.open(site.newPage(), site.url("/"));
    page.click("button");
    entered.next();

    hubs.module(site.hub()).view("/", counter("new"));
    // Whatever the page sends on hearing of the new module has been sent after two round trips.
    String roundTrip = "EventHub.connect().request('nobody').catch(error => error.code)";
    page.evaluate(roundTrip);
    page.evaluate(roundTrip);
    page.click("button");
    release.countDown();

    assertThat(page.locator("h1")).hasText("new 2");
  }

  @Test
  void itOutlastsTheReloadForNewScriptsButNotTheUsersOwnNorAnotherPage() {
    site.hub().view("/", counter("old", "<script>1</script>", () -> {}));
    site.hub().view("/other", counter("other", "<script>2</script>", () -> {}));
    Page page = Layout.open(site.newPage(), site.url("/"));
    page.click("button");
    assertThat(page.locator("h1")).hasText("old 1");

    site.hub().view("/", counter("new", "<script>2</script>", () -> {}));
    page.waitForFunction("!window.notReloaded");
    assertThat(page.locator("h1")).hasText("new 1");

    page.reload();
    page.click("button");
    assertThat(page.locator("button")).not().hasAttribute("aria-busy", "true");
    assertThat(page.locator("h1")).hasText("new 1");

    for (String link : new String[] {"Other", "Home"}) {
      page.click("text=" + link);
      String label = link.equals("Home") ? "new" : "other";
      assertThat(page.locator("h1")).hasText(label + " 0");
      Layout.awaitView(page);
      page.click("button");
      assertThat(page.locator("button")).not().hasAttribute("aria-busy", "true");
      assertThat(page.locator("h1")).hasText(label + " 1");
    }
  }
}
