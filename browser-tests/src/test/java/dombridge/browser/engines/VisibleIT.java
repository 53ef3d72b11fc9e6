package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.View;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class VisibleIT {
  private static final String COUNT_OBSERVED =
      """
      <script>
      var observed = new Set(), { observe, unobserve } = IntersectionObserver.prototype;
      IntersectionObserver.prototype.observe = function (it) { observed.add(it); observe.call(this, it); };
      IntersectionObserver.prototype.unobserve = function (it) { observed.delete(it); unobserve.call(this, it); };
      </script>""";

  @RegisterExtension final Tab tab = new Tab();
  private final List<String> heard = new CopyOnWriteArrayList<>();

  private void listen(HubServer hub) {
    hub.dom("lazy").on("visible", event -> heard.add(event.value()));
  }

  private void expectHeard(String... values) {
    tab.await(() -> assertThat(heard).hasSizeGreaterThanOrEqualTo(values.length));
    tab.run(
        "window.drawn = false; requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(() => drawn = true)))");
    tab.await("drawn", true).sync();
    assertThat(heard).containsExactly(values);
    heard.clear();
  }

  @Test
  void isSentOnComingIntoViewAndForANewValueThere() {
    listen(tab.hub());
    tab.open(
        Engine.CHROMIUM,
        COUNT_OBSERVED
            + """
            <p id=near rel='dombridge lazy' value=a>near</p><p rel='dombridge other' value=other>other</p>
            <p rel='dombridge lazy' value=hidden hidden></p><p rel='dombridge lazy' data-dombridge-ignore></p>
            <main style='height:5000px'></main><p id=far data-dombridge=lazy value=far>far</p>""");
    expectHeard("a");
    tab.patch(to -> to.attr("#near", "data-seen", "yes"))
        .patch(to -> to.attr("#far", "value", "z"));
    expectHeard();
    tab.patch(to -> to.attr("#near", "value", "b"));
    expectHeard("b");
    tab.run("far.scrollIntoView()");
    expectHeard("z");
    tab.run("near.scrollIntoView()");
    expectHeard("b");

    tab.patch(to -> to.append("main", Html.of("<p rel='dombridge lazy' value=update>new</p>")));
    expectHeard("update");
    tab.run("$('main').innerHTML = '<p rel=\"dombridge lazy\" value=script>new</p>'");
    expectHeard("script");
    tab.expect("observed.size", 4).patch(to -> to.remove("p")).expect("observed.size", 0);
  }

  @Test
  void goesOnlyToThoseWhoNameItAndIsLeftToAPageThatHasRegisteredIt() {
    tab.hub().on("dombridge:**", event -> heard.add(event.name()));
    tab.open(Engine.CHROMIUM, "<p rel='dombridge lazy' value=a>a</p>");
    expectHeard("dombridge:dom-ready");

    tab.run("EventHub.DOMBridge.registerBridgeEventType('visible')");
    listen(tab.hub());
    tab.sync();
    expectHeard();
  }

  @Test
  void waitsForItsListenerAndIsSentAgainAfterARestart() {
    tab.open(Engine.CHROMIUM, "<p rel='dombridge lazy' value=a>a</p>");
    listen(tab.hub());
    expectHeard("a");
    listen(tab.restartHub());
    expectHeard("a");
  }

  @Test
  void aViewHearsItOnceAcrossAReconnectAndAgainWhenItIsMadeAgain() {
    View.Factory lazy =
        view -> {
          view.dom("lazy").on("visible", event -> heard.add(event.value()));
          return () ->
              Html.of(
                  "{}<p rel='dombridge lazy' value=a>a</p><p id=b rel='dombridge lazy' value=b style='margin-top:5000px'>b</p>",
                  Html.raw(Tab.HEAD));
        };
    tab.hub().view("/page.html", lazy);
    tab.open(Engine.CHROMIUM, "");
    expectHeard("a");

    tab.run(
        "b.style.marginTop = '4000px'; window.states = []; EventHub.connect().on('eventClient:state', it => { states.push(it); b.style.marginTop = 0; })");
    tab.network().cut();
    tab.await("states.at(-1)", "open");
    expectHeard("b");

    // A newer module takes the route, with no gap in the connection.
    tab.hub().view("/page.html", lazy);
    tab.await(() -> assertThat(heard).containsExactlyInAnyOrder("a", "b"));
  }

  @Test
  void oneThatIsRefusedAsInertIsSentOnceItIsNot() {
    tab.hub()
        .view(
            "/page.html",
            view -> {
              view.dom("lazy").on("visible", event -> heard.add(event.value()));
              view.dom("wake").on("do", event -> view.setQuery("awake", "1"));
              return () ->
                  Html.of(
                      "{}<button rel='dombridge wake'>Wake</button><div inert='{}'><p rel='dombridge lazy' value=a>a</p></div>",
                      Html.raw(Tab.HEAD),
                      view.query("awake").isEmpty());
            });
    tab.open(Engine.CHROMIUM, "");
    expectHeard();
    tab.click("button");
    expectHeard("a");
  }

  @Test
  void aStaleOneIsRefusedInSilenceAndSentAgainAsItIsNowDrawn() throws InterruptedException {
    var running = new AtomicReference<dombridge.hub.Tab>();
    int[] version = {1};
    tab.hub()
        .view(
            "/page.html",
            view -> {
              running.set(view);
              view.dom("lazy").on("visible", event -> heard.add(event.dataset().get("version")));
              return () ->
                  Html.of(
                      "{}<p id=p rel='dombridge lazy' data-version='{}' style='margin-top:5000px'>p</p>",
                      Html.raw(Tab.HEAD),
                      version[0]);
            });
    var sent = new CountDownLatch(1);
    var isBusy = new CountDownLatch(1);
    tab.open(Engine.CHROMIUM, "")
        .run("addEventListener('dombridge:error', event => errors.push(event.detail.code))");
    running
        .get()
        .update(
            () -> {
              isBusy.countDown();
              sent.await();
              version[0] = 2;
            });
    isBusy.await();
    tab.run(
            """
            const { send } = WebSocket.prototype;
            WebSocket.prototype.send = function (text) { window.isSent ||= /visible/.test(text); send.call(this, text); };
            p.scrollIntoView();""")
        .await("window.isSent", true);
    sent.countDown();
    expectHeard("2");
    tab.expect("$('dombridge-notice, [data-dombridge-error]')", null);
  }
}
