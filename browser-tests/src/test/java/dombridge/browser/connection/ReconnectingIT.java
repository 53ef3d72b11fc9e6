package dombridge.browser.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitUntilState;
import dombridge.browser.harness.Site;
import dombridge.hub.Admission;
import dombridge.hub.support.CuttingProxy;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReconnectingIT {
  private static final String WATCH =
      """
      <script>
        var log = [], hub = EventHub.connect();
        hub.on("eventClient:state", state => log.push(state)).on("eventClient:gap", () => log.push("gap"));
        hub.on("news", news => log.push(news));
        addEventListener("pageshow", event => event.persisted && log.push("restored"));
      </script>""";

  @RegisterExtension final Site site = new Site().configure(config -> config.openEvents("news"));

  private final Set<String> live = ConcurrentHashMap.newKeySet();

  private void watchHub() {
    site.hub()
        .monitor(
            "eventHub:*connected",
            event -> {
              String connection = (String) event.data(Map.class).get("connection");
              if (event.name().equals("eventHub:connected")) {
                live.add(connection);
              } else {
                live.remove(connection);
              }
            });
  }

  /** Checks that the page's subscription works, and returns its log. */
  private static String echo(Page page) {
    return Scripts.run(
        page,
        "await Promise.all([next(hub, 'news'), hub.emit('news', 'echo')]); return log.splice(0)");
  }

  @Test
  void pagesComeBackByThemselvesAfterAHubRestart() {
    Page page = site.open(WATCH);
    assertThat(echo(page)).isEqualTo("['open','echo']");
    site.restartHub();
    page.waitForFunction("log.includes('open')");
    assertThat(echo(page)).isEqualTo("['reconnecting','gap','open','echo']");
  }

  @Test
  void backToThePageLeavesExactlyOneLiveConnection() {
    watchHub();
    site.serve("/other.html", "elsewhere");
    Page page = site.open(WATCH);
    echo(page);
    await().until(() -> live.size() == 1);
    page.navigate(site.url("/other.html"));
    await().until(live::isEmpty);
    page.goBack(new Page.GoBackOptions().setWaitUntil(WaitUntilState.COMMIT));
    assertThat(echo(page)).isEqualTo("['closed','connecting','restored','gap','open','echo']");
    await().until(() -> live.size() == 1);
  }

  @Test
  void aDuplicatedTabHasItsOwnConnectionInTheSameSession() {
    site.hub()
        .handle("who", String.class, (data, event) -> List.of(event.session(), event.connection()));
    Page first = site.open(WATCH);
    echo(first);
    // Like "Duplicate tab", this copies the session storage.
    Page second = first.waitForPopup(() -> first.evaluate("void open(location.href)"));
    second.waitForLoadState();
    assertThat(echo(second)).isEqualTo("['open','echo']");
    List<?> one = (List<?>) first.evaluate("hub.request('who', '')");
    List<?> two = (List<?>) second.evaluate("hub.request('who', '')");
    assertThat(two.get(0)).isEqualTo(one.get(0));
    assertThat(two.get(1)).isNotEqualTo(one.get(1));
    assertThat(echo(first)).isEqualTo("['echo','echo']");
  }

  @Test
  void authIsAskedBeforeEachAttemptAndACutIsResumedWithNoGap() throws IOException {
    List<Integer> tickets = new CopyOnWriteArrayList<>();
    site.configure(
        config ->
            config.authenticate(
                handshake -> {
                  tickets.add(handshake.auth(Integer.class));
                  return Admission.as("ann");
                }));
    site.serve(
        "/auth.html",
        "<script src=/bridge.js></script><script>var n = 0</script>"
            + WATCH.replace("connect()", "connect(null, { auth: async () => ++n })"));
    try (var proxy = new CuttingProxy(site.hub().port())) {
      Page page = site.newPage();
      page.navigate(proxy.uri().resolve("/auth.html").toString());
      echo(page);
      proxy.stall();
      site.hub().emit("news", "missed");
      proxy.cut();
      page.waitForFunction("log.includes('missed')");
      assertThat(echo(page)).isEqualTo("['reconnecting','open','missed','echo']");
      assertThat(tickets).containsExactly(1, 2);
    }
  }

  @Test
  void withTimersHeldUpItStillSendsAndReconnectsOnOnlineOrBecomingVisible() throws IOException {
    site.serve(
        "/held.html",
        "<script>setTimeout = () => 0</script><script src=/bridge.js></script>" + WATCH);
    try (var proxy = new CuttingProxy(site.hub().port())) {
      Page page = site.newPage();
      page.navigate(proxy.uri().resolve("/held.html").toString());
      echo(page);
      for (String type : List.of("online", "visibilitychange")) {
        proxy.cut();
        page.waitForFunction("hub.state == 'reconnecting'");
        page.evaluate(
            "type => document.dispatchEvent(new Event(type, { bubbles: type == 'online' }))", type);
        page.waitForFunction("hub.state == 'open'");
        assertThat(echo(page)).isEqualTo("['reconnecting','open','echo']");
      }
    }
  }

  @Test
  void clicksMadeWhileOfflineArriveOnceAndInOrder() throws IOException {
    List<String> clicks = new CopyOnWriteArrayList<>();
    site.hub().dom().on("do", event -> clicks.add(event.elementType()));
    site.serve(
        "/clicks.html",
        """
        <script src=/bridge.js data-bridge></script>
        <button id=a rel="dombridge a">a</button><button id=b rel="dombridge b">b</button>
        <button id=c rel="dombridge c">c</button><button id=d rel="dombridge d">d</button>""");
    try (var proxy = new CuttingProxy(site.hub().port())) {
      Page page = site.newPage();
      page.navigate(proxy.uri().resolve("/clicks.html").toString());
      page.click("#a");
      await().until(() -> clicks.size() == 1);
      // The first goes into a socket that is dead but looks open; the others wait for a new one.
      proxy.stall();
      page.click("#b");
      proxy.goOffline();
      page.waitForFunction("EventHub.connect().state == 'reconnecting'");
      page.click("#d");
      page.click("#c");
      proxy.goOnline();
      page.waitForFunction("!document.querySelector('[aria-busy]')");
      assertThat(clicks).containsExactly("a", "b", "d", "c");
    }
  }
}
