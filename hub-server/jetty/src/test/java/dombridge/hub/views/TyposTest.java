package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TyposTest {
  private static final String HEAD =
      "<!doctype html><script src='/bridge.js' data-bridge></script>";

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();

  /** Serves a view whose nth drawing has the nth of these bodies. */
  private static void serveSteps(Hub hub, String route, List<String> bodies) {
    hub.view(
        route,
        tab -> {
          var step = new AtomicInteger();
          tab.dom("next").on("do", event -> step.incrementAndGet());
          return () -> Html.raw(HEAD + "<b rel='dombridge next'>+</b>" + bodies.get(step.get()));
        });
  }

  private static String inspected(HubServer hub) {
    String state =
        Http.get(hub.uri(), "/inspect/state", "Authorization: Bearer " + Hubs.SECRET).text();
    return state.replaceFirst("(?s).*\"warnings\":\\[(.*?)],\"failures.*", "$1");
  }

  private void awaitLog(String text) {
    await().pollInterval(Duration.ofMillis(10)).until(() -> log.text().contains(text));
  }

  @Test
  void aTypoInALaterDrawingOfAModuleIsLoggedOnceAndListedUntilItIsHeard() {
    HubServer hub = hubs.start();
    hub.dom("archive").on("do", event -> {});
    HubClient module = hubs.module(hub);
    // The second differs from the first only by a letter that is taken out.
    serveSteps(
        module,
        "/t/{id}",
        List.of("<a rel='dombridge archive'></a>", "<a rel='dombridge archve'></a>"));

    ViewClient.visit(hubs, hub, "/t/1").click("next");
    ViewClient.visit(hubs, hub, "/t/2").click("next");

    await().until(() -> inspected(hub).contains("The view /t/{id} marks a <a> as \\\"archve\\\""));
    assertThat(log.linesWith(" WARN "))
        .singleElement()
        .asString()
        .contains("Did you mean \"archive\"?");
    hub.dom("archve").on("do", event -> {});
    assertThat(inspected(hub)).isEmpty();
  }

  @Test
  void theWarningsOfAModuleGoWithIt() {
    HubServer hub = hubs.start();
    HubClient module = hubs.module(hub);

    module.dom("search").on("keydwon", event -> {});

    await().until(() -> inspected(hub).contains("keydwon"));
    module.close();
    await().until(() -> inspected(hub).isEmpty());
  }

  private static View counter(Tab tab) {
    tab.dom("add").on("do", event -> {});
    tab.on("changed", event -> {});
    return () -> Html.of("<p><button rel='dombridge add'>+</button></p>");
  }

  @Test
  void whatIsHeardOrIsNoMarkRaisesNoAlarm() {
    HubServer hub = hubs.start();
    hub.dom("here").on("do", event -> {});
    hub.dom("banner").on("tracking", event -> {});
    hub.dom("todo:add").on("htmx:load", event -> {});
    hubs.module(hub).dom("there").handle("change", event -> {});
    hubs.trusted(hub).on("dombridge:do:row-*");
    String body =
        """
        <a rel="DOMBridge here noopener" href="/">Here</a> <i data-dombridge=there></i>
        <i rel="dombridge banner todo:add row-7 late"></i> <a rel="next" href="/">Next</a>
        <!-- <i rel="dombridge commented"></i> --> <textarea><i rel="dombridge typed"></i></textarea>
        <code>&lt;i rel="dombridge shown"&gt;</code> <p>A user wrote rel=dombridge
        <div data-dombridge-ignore><i rel="dombridge ignored"></i></div>
        <i rel="dombridge for-a-script" data-dombridge-nowarn></i>
        <ul><li>One<li>Two</ul><table><tr><td>A<td><svg><path d="M0 0"/></svg><br/></table>
        <form rel="dombridge here"><select name="a"><option>B</select><input type="submit">
          <input rel="dombridge there"><div data-dombridge-keep><input></div></form>
        <i rel="dombridge zzz"></i>""";
    hub.view(
        "/",
        tab -> {
          var rows = new AtomicInteger(1);
          tab.dom("here").on("do", event -> rows.incrementAndGet());
          return () ->
              Html.of(
                  HEAD + "{}{}",
                  IntStream.range(0, rows.get())
                      .mapToObj(row -> tab.component(row, TyposTest::counter)),
                  Html.raw(body));
        });

    ViewClient page = ViewClient.visit(hubs, hub, "/");
    hub.dom("late").on("do", event -> {});
    for (int i = 0; i < 2; i++) {
      assertThat(RawClient.code(page.socket.request("dombridge:do:here", "{'href':'/'}")))
          .isEmpty();
    }

    awaitLog("zzz");
    assertThat(log.linesWith(" WARN ")).hasSize(1);
  }

  @Test
  void typesThatAreMadeOfDataGiveOnlySoManyWarningsAndCannotForgeALine() {
    HubServer hub = hubs.start(config -> config.maxRate(0));
    serveSteps(
        hub,
        "/",
        IntStream.range(0, 300)
            .mapToObj(
                row -> "<i rel='dombridge row" + row + "&#x2028;&#7;" + "x".repeat(100) + "'></i>")
            .toList());
    serveSteps(hub, "/other", List.of("<i rel='dombridge zzz'></i>"));
    ViewClient page = ViewClient.visit(hubs, hub, "/");

    IntStream.range(1, 300).forEach(row -> page.click("next"));
    ViewClient.visit(hubs, hub, "/other");

    awaitLog("zzz");
    assertThat(log.linesWith("The view / "))
        .hasSizeBetween(1, 100)
        .noneMatch(line -> line.contains("\u0007"));
  }
}
