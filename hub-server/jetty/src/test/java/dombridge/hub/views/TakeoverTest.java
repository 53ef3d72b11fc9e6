package dombridge.hub.views;

import static dombridge.hub.views.ViewClient.cookieOf;
import static dombridge.hub.views.ViewClient.tokenOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.Subscription;
import dombridge.hub.View;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Who gets which view, from which module, and how many there may be. */
class TakeoverTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final AtomicInteger made = new AtomicInteger();
  private final AtomicInteger alive = new AtomicInteger();

  /** Draws its label, the number of its object and what it has heard. */
  private View.Factory counting(String label) {
    return tab -> {
      int number = made.incrementAndGet();
      int[] count = {0};
      alive.incrementAndGet();
      tab.onClose(alive::decrementAndGet);
      tab.dom("add").on("do", event -> count[0]++);
      tab.on("news", event -> event.reply(++count[0]));
      return () -> Html.of("<b rel='dombridge add'>{} #{} {}</b>", label, number, count[0]);
    };
  }

  @Test
  void thePageTakesOverTheObjectAndMissesNothingInBetween() {
    HubServer hub = hubs.start();
    hubs.module(hub).view("/", counting("a"));
    Http paint = Http.get(hub.uri(), "/");
    Heard.result(hub.request("news", null, Integer.class));
    var page = new ViewClient(hubs.page(hub, cookieOf(paint)));
    assertThat(page.open(tokenOf(paint)).at("/data/listens/0").asText())
        .isEqualTo("dombridge:do:add");
    assertThat(page.markup()).contains("a #1 1");
    page.open(tokenOf(paint));
    page.click("add");
    assertThat(page.markup()).contains("a #1 2");
  }

  @Test
  void noTokenReachesAnotherBrowsersObjectOrAnotherUsersPage() {
    HubServer hub =
        hubs.start(
            config ->
                config.authenticate(
                    who ->
                        who.header("User") == null
                            ? Admission.anonymous()
                            : Admission.as(who.header("User"))));
    hub.view("/{id}", counting("a"));
    Http adas = Http.get(hub.uri(), "/1", "User: ada");
    String token = tokenOf(adas);
    String eves = tokenOf(Http.get(hub.uri(), "/2", "User: eve"));
    var eve = new ViewClient(hubs.page(hub, "User: eve", cookieOf(adas)));
    String spliced = token.split("\\.", -1)[0] + eves.substring(eves.indexOf('.'));
    for (String forged :
        List.of(token, spliced, "A" + eves, "", ".", cookieOf(adas).split("=", -1)[1])) {
      assertThat(RawClient.code(eve.open(forged))).isEqualTo("FORBIDDEN");
    }
    assertThat(RawClient.code(new ViewClient(hubs.page(hub)).open(token))).isEqualTo("FORBIDDEN");
    assertThat(RawClient.code(eve.click("add"))).isEqualTo("NO_LISTENER");
    for (String name :
        List.of(
            "eventHub:tab:open:/{}",
            "eventHub:local-view:/{}",
            "eventHub:tab:dombridge:do:add",
            "eventHub:sign-in")) {
      assertThat(RawClient.code(eve.socket.request(name, "{}"))).isEqualTo("FORBIDDEN");
    }
    assertThat(
            RawClient.code(
                eve.socket.call("'op':'on','event':'eventHub:view:/{}','type':'unicast'")))
        .isEqualTo("FORBIDDEN");
    HttpRequest overHttp =
        HttpRequest.newBuilder(hub.uri().resolve("/request/dombridge:open-view"))
            .headers("User", "ada", "Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString("{\"token\":\"" + token + "\"}"))
            .build();
    assertThat(
            HttpClient.newHttpClient()
                .sendAsync(overHttp, HttpResponse.BodyHandlers.discarding())
                .join()
                .statusCode())
        .isEqualTo(403);
    assertThat(made).hasValue(2);

    var adaElsewhere = new ViewClient(hubs.page(hub, "User: ada"));
    adaElsewhere.open(token);
    var ada = new ViewClient(hubs.page(hub, "User: ada", cookieOf(adas)));
    ada.open(token);
    var duplicate = new ViewClient(hubs.page(hub, "User: ada", cookieOf(adas)));
    duplicate.open(token);
    assertThat(adaElsewhere.markup()).contains("#3");
    assertThat(ada.markup()).contains("#1");
    assertThat(duplicate.markup()).contains("#4");
  }

  @Test
  void oneRowOfAHundredTakesUnder500BytesAndNoChangeNone() {
    HubServer hub = hubs.start();
    hub.view(
        "/",
        tab -> {
          int[] done = {-1};
          tab.dom("done").on("do", event -> done[0] = 42);
          return () ->
              Html.of(
                  "<title>{} done</title><b rel='dombridge done'></b><ul>{}</ul><p>{}",
                  done[0],
                  IntStream.range(0, 100)
                      .mapToObj(
                          n ->
                              Html.of(
                                  "<li id='r{}' class='{}'>Row {}</li>",
                                  n,
                                  n == done[0] ? "done" : "open",
                                  n)),
                  done[0]);
        });
    ViewClient page = ViewClient.visit(hubs, hub, "/");
    page.markup();
    page.socket.messages.clear();
    page.click("done");
    assertThat(String.join("", page.socket.messages)).hasSizeLessThan(500);
    assertThat(page.markup()).contains("<li id='r42' class='done'>");
    page.click("done");
    assertThat(page.socket.sync().takeEvents()).isEmpty();
  }

  @Test
  void aHubPrefersItsOwnViewAndThenTheNewestModules() {
    HubServer hub = hubs.start();
    var replaced = new Heard<String>();
    HubClient old = hubs.module(hub);
    old.onReplaced(replaced::add);
    old.view("/t/{id}", counting("old"));
    Http paint = Http.get(hub.uri(), "/t/1");
    var page = new ViewClient(hubs.page(hub, cookieOf(paint)));
    page.open(tokenOf(paint));
    Subscription own = hub.view("/t/{n}", counting("own"));
    Subscription newest = hubs.module(hub).view("/t/{key}", counting("new"));
    assertThat(replaced.next()).endsWith("/t/{}");
    page.awaitReopening();
    assertThat(page.click("add").at("/error/data/repeatable").asBoolean()).isTrue();
    await().until(() -> alive.get() == 0);

    assertThat(Http.get(hub.uri(), "/t/1").text()).contains("own");
    own.close();
    await().untilAsserted(() -> assertThat(Http.get(hub.uri(), "/t/1").text()).contains("new"));
    page.open(tokenOf(paint));
    page.click("add");
    assertThat(page.markup()).contains("new").endsWith(" 1</b>");
    newest.close();
    await().until(() -> Http.get(hub.uri(), "/t/1").status() == 404);
  }

  @Test
  void aRequestWaitsForTheNextModule() {
    HubServer hub = hubs.start();
    try (HubClient old = hubs.module(hub)) {
      old.view("/", counting("old"));
    }
    // Not the common pool, which may have one thread, and which the JDK's HTTP client needs.
    var paint =
        CompletableFuture.supplyAsync(() -> Http.get(hub.uri(), "/"), WorkerPool.executor());
    var context = ((DefaultHubServer) hub).context();
    await().until(() -> context.loop().ask(context.router()::openRequests).join() == 1);
    hubs.module(hub).view("/", counting("new"));
    assertThat(Heard.result(paint).text()).contains("new");
  }

  @Test
  void aModuleThatLostItsConnectionForGoodEndsItsViews() throws IOException {
    HubServer hub = hubs.start(config -> config.resumeWindow(Duration.ZERO));
    try (var network = new CuttingProxy(hub.port());
        HubClient module = hubs.module(network.uri())) {
      module.view("/", counting("a"));
      ViewClient page = ViewClient.visit(hubs, hub, "/");
      network.cut();
      page.awaitReopening();
      await().until(() -> alive.get() == 0);
      assertThat(ViewClient.visit(hubs, hub, "/").markup()).contains("#2");
    }
  }

  @Test
  void tenThousandPaintsThatNeverConnectStayWithinTheBudget() {
    HubServer hub = hubs.start(config -> config.maxMemory(16 << 20));
    hub.view("/", counting("x".repeat(2000)));
    ViewClient connected = ViewClient.visit(hubs, hub, "/");
    Http early = Http.get(hub.uri(), "/");
    Quota quota = ((DefaultHubServer) hub).context().memory().quota(MemoryBudget.Use.VIEWS);
    HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    for (int round = 0; round < 500; round++) {
      List<CompletableFuture<HttpResponse<Void>>> responses =
          IntStream.range(0, 20)
              .mapToObj(
                  n ->
                      client.sendAsync(
                          HttpRequest.newBuilder(hub.uri()).build(),
                          HttpResponse.BodyHandlers.discarding()))
              .toList();
      assertThat(responses).allMatch(response -> response.join().statusCode() == 200);
      assertThat(quota.used()).isLessThanOrEqualTo(4 << 20);
    }
    await().until(() -> alive.get() <= (4 << 20) / 8000);
    connected.click("add");
    assertThat(connected.markup()).contains("#1 1");
    var late = new ViewClient(hubs.page(hub, cookieOf(early)));
    late.open(tokenOf(early));
    assertThat(late.markup()).contains("#10003 0");
  }

  @Test
  void aTabThatOpensViewsInALoopHoldsOne() {
    HubServer hub = hubs.start(config -> config.maxRate(0));
    hub.view("/own", counting("own"));
    hubs.module(hub).view("/a", counting("a"));
    hubs.module(hub).view("/b", counting("b"));
    Http first = Http.get(hub.uri(), "/own");
    String cookie = cookieOf(first);
    List<String> tokens = new ArrayList<>(List.of(tokenOf(first)));
    List.of("/own", "/a", "/b")
        .forEach(path -> tokens.add(tokenOf(Http.get(hub.uri(), path, cookie))));
    var page = new ViewClient(hubs.page(hub, cookie));
    IntStream.range(0, 400)
        .mapToObj(
            n ->
                page.socket.start(
                    "'op':'emit','event':'dombridge:open-view','data':{'token':'"
                        + tokens.get(n % 4)
                        + "'}"))
        .toList()
        .forEach(page.socket::reply);
    assertThat(made).hasValueGreaterThan(100);
    await().until(() -> alive.get() <= 1);
    page.socket.leave();
    await().until(() -> alive.get() == 0);
  }

  @Test
  void whenConnectedViewsFillTheBudgetANewOneIsA503() {
    HubServer hub = hubs.start(config -> config.maxMemory(8 << 20));
    hub.view("/", counting("x".repeat(300_000)));
    List<ViewClient> pages =
        IntStream.range(0, 4).mapToObj(n -> ViewClient.visit(hubs, hub, "/")).toList();
    assertThat(Http.get(hub.uri(), "/").status()).isEqualTo(503);
    pages.get(0).socket.leave();
    await().until(() -> Http.get(hub.uri(), "/").status() == 200);
  }
}
