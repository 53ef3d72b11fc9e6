package dombridge.browser.navigation;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.KeyboardModifier;
import dombridge.browser.harness.Site;
import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What stays an ordinary page load with data-navigate, and what many navigations leave behind. */
class PageLoadsIT {
  @RegisterExtension final Site site = new Site();
  private final Records records = new Records();
  private Page page;

  @BeforeEach
  void open() {
    records.serve(site.hub());
    page = site.tab();
    start();
  }

  private void start() {
    page.navigate(site.url("/page.html"));
    page.click("#count");
    assertThat(page.locator("output")).hasText("Counted in list");
    page.evaluate("window.notLoaded = true");
  }

  private void follow(String url) {
    page.evaluate("url => $('#any').href = url", url);
    page.click("#any");
  }

  private void assertLoaded(String url) {
    page.waitForFunction("url => !window.notLoaded && location.href == url", site.url(url));
  }

  private void serveChanged(String path, String before, String after) {
    String markup = Records.page("other", 0).markup();
    assertThat(markup).contains(before);
    site.hub().view(path, tab -> () -> Html.raw(markup.replace(before, after)));
  }

  @Test
  void whatIsNoViewOrNeedsOtherAssetsIsLoaded() {
    // As a user's upload might, it claims to be a view.
    String token = "<meta name=\"dombridge-view\" content=\"x\">";
    site.serve("/forged.html", Records.page("x", 0).markup().replace("<meta", token + "<meta"));
    site.serve("/notes.txt", "Notes");
    serveChanged("/head", "<body>", "<script>window.ran = true</script><body>");
    serveChanged("/body", "</main>", "</main><script>window.ran = true</script>");
    serveChanged("/style", "<body>", "<style>h1{color:red}</style><body>");
    serveChanged("/policy", "<body>", "<meta http-equiv=refresh content=999><body>");
    serveChanged("/settings", " data-navigate", "");
    site.hub().view("/login", tab -> View.redirect("/notes.txt"));
    String otherSite = site.url("/notes.txt").replace("127.0.0.1", "localhost");
    site.hub().view("/away", tab -> View.redirect(otherSite));
    site.hub().view("/away-down", tab -> View.redirect(otherSite + "#end"));

    for (String path :
        List.of("/forged.html", "/head", "/body", "/style", "/policy", "/settings", "/missing")) {
      follow(path);
      assertLoaded(path);
      start();
    }
    Map.of("/login#a", "/notes.txt#a", "/away", otherSite, "/away-down", otherSite + "#end")
        .forEach(
            (path, target) -> {
              follow(path);
              assertLoaded(target);
              start();
            });
    page.evaluate("$('aside').dataset.dombridgeReload = ''");
    page.click("#one");
    assertLoaded("/r/1");
  }

  @Test
  void anotherTabAndADownloadLeaveThePageAsItIs() {
    var withControl = new Page.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROL));
    page.context().waitForPage(() -> page.click("#one", withControl)).close();
    page.evaluate("$('#two').target = '_blank'");
    page.context().waitForPage(() -> page.click("#two")).close();

    site.serve("/large.zip", "x".repeat(30 << 20));
    CDPSession network = page.context().newCDPSession(page);
    var bytesRead = new AtomicLong();
    network.on(
        "Network.dataReceived", data -> bytesRead.addAndGet(data.get("dataLength").getAsLong()));
    network.send("Network.enable");
    assertThat(page.waitForDownload(() -> follow("/large.zip")).path()).hasSize(30 << 20);
    assertThat(bytesRead.get()).isLessThan(15 << 20);

    assertThat(page.locator("[role=progressbar]")).hasCount(0);
    page.click("#count");
    assertThat(page.locator("#count")).hasText("2");
    assertThat(page.evaluate("notLoaded && location.pathname")).isEqualTo("/page.html");
  }

  @Test
  void backToAViewThatIsGoneAndAnotherUserAndAHubThatIsAwayAreLoads() {
    page.click("#one");
    assertThat(page.locator("h1")).hasText("1");
    page.click("#delete");
    assertThat(page.locator("h1")).hasText("list");
    page.evaluate("history.back()");
    assertLoaded("/r/1");
    assertThat(page.locator("body")).containsText("No such record.");

    // The socket stays the earlier user's, as when a login outside the hub has changed.
    site.configure(
        config -> config.authenticate(who -> Admission.as(String.valueOf(who.cookie("user")))));
    records.serve(site.restartHub());
    start();
    page.evaluate("document.cookie = 'user=bob;path=/'");
    page.click("#two");
    assertLoaded("/r/2");
    page.click("#count");
    assertThat(page.locator("output")).hasText("Counted in 2");

    start();
    page.evaluate("EventHub.connect().close()");
    page.click("#two");
    assertLoaded("/r/2");
  }

  @Test
  void unsavedEditsAskOnceBeforeEachWayOfLeaving() {
    List<String> asked = new ArrayList<>();
    var agrees = new AtomicBoolean();
    page.onDialog(
        dialog -> {
          asked.add(dialog.message());
          if (agrees.get()) {
            dialog.accept();
          } else {
            dialog.dismiss();
          }
        });
    page.click("#one");
    assertThat(page.locator("h1")).hasText("1");
    var slow = records.hold("2 made");
    page.click("#two");
    page.evaluate("$('form').dataset.dombridgeUnsaved = 'Leave?'");
    page.locator("#text").pressSequentially("x");

    slow.complete(null);
    page.waitForCondition(() -> asked.size() == 1);
    page.click("#list");
    site.hub().pages().navigate("/r/3");
    page.waitForCondition(() -> asked.size() == 3);
    page.evaluate("history.back()");
    page.waitForCondition(() -> asked.size() == 4);
    assertThat(page).hasURL(site.url("/r/1"));
    assertThat(page.locator("#text")).hasValue("x");

    agrees.set(true);
    page.click("#two");
    assertThat(page.locator("h1")).hasText("2");
    page.click("#one");
    assertThat(page.locator("h1")).hasText("1");
    assertThat(asked).hasSize(5).containsOnly("Leave?");
    assertThat(page.evaluate("notLoaded")).isEqualTo(true);
  }

  @Test
  void manyNavigationsLeaveNothingBehind() {
    String visits =
        """
        async count => {
          for (let i = 0; i < count; i++) {
            $("#any").href = "/r/" + ++window.next;
            $("#any").click();
            while ($("h1").textContent != next) await new Promise(done => setTimeout(done));
            $("#count").click();
            while (!$("output").textContent) await new Promise(done => setTimeout(done));
          }
        }""";
    CDPSession devTools = page.context().newCDPSession(page);
    page.evaluate("window.next = 10");
    page.evaluate(visits, 3);
    devTools.send("HeapProfiler.collectGarbage");
    var before = devTools.send("Memory.getDOMCounters");

    page.evaluate(visits, 30);

    devTools.send("HeapProfiler.collectGarbage");
    var after = devTools.send("Memory.getDOMCounters");
    for (String counter : List.of("documents", "nodes", "jsEventListeners")) {
      assertThat(after.get(counter).getAsInt())
          .as(counter)
          .isLessThan(before.get(counter).getAsInt() + 15);
    }
    await().untilAsserted(() -> assertThat(records.open).containsExactly("43"));
    assertThat(page.evaluate("notLoaded")).isEqualTo(true);
  }
}
