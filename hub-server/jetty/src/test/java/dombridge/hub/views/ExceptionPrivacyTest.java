package dombridge.hub.views;

import static dombridge.hub.views.ViewClient.cookieOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubServer;
import dombridge.hub.Loading;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application throws wherever it runs, and everything that a browser gets is searched. */
class ExceptionPrivacyTest {
  private static final String HTML = "Accept: text/html";
  private static final List<String> AT_FIRST_PAINT =
      List.of("factory", "render", "component-factory", "component-render");
  private static final List<String> AT_A_CLICK =
      List.of(
          "listener",
          "guard",
          "timer",
          "update",
          "load",
          "hub-event",
          "component-listener",
          "redraw");
  private static final List<String> IN_PLAIN_LISTENERS =
      List.of("plain", "plain-guard", "future", "handler");
  private static final List<String> ONLY_LOGGED =
      List.of("error-page", "authenticator", "download");

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final List<Http> responses = new ArrayList<>();
  private final List<RawClient> sockets = new ArrayList<>();

  @SuppressWarnings("TypeParameterUnusedInFormals") // It never returns.
  private static <T> T fail(String place) {
    throw new ArithmeticException("secret of " + place + ".");
  }

  private HubServer start(boolean development) {
    return hubs.start(
        config ->
            config
                .development(development)
                .errorPage(
                    error -> error.status() == 404 ? fail("error-page") : Html.of("{}", error))
                .authenticate(
                    who ->
                        who.header("X-Break") == null
                            ? Admission.anonymous()
                            : fail("authenticator")));
  }

  private static void install(Hub hub) {
    hub.view("/paint/{place}", tab -> failingAtOnce(tab, tab.param("place")));
    hub.view("/click", tab -> failingLater(hub, tab));
    hub.dom("plain").on("do", event -> fail("plain"));
    hub.dom("plain-guard").require(event -> fail("plain-guard")).on("do", event -> {});
    hub.dom("future")
        .on("do", event -> event.reply(CompletableFuture.supplyAsync(() -> fail("future"))));
    hub.handle("dombridge:do:handler", Object.class, (data, event) -> fail("handler"));
    hub.dom("download")
        .on("do", event -> event.page().download("a.txt", "text/plain", out -> fail("download")));
  }

  private static View failingAtOnce(Tab tab, String place) {
    return switch (place) {
      case "factory" -> fail(place);
      case "render" -> () -> fail(place);
      case "component-factory" -> () -> tab.component("a", own -> fail(place));
      default -> () -> tab.component("a", own -> () -> fail(place));
    };
  }

  private static View failingLater(Hub hub, Tab tab) {
    var broken = new AtomicBoolean();
    List<Loading<String>> loads = new ArrayList<>();
    tab.dom("listener").on("do", event -> fail("listener"));
    tab.dom("guard").require(event -> fail("guard")).on("do", event -> {});
    var fired = new AtomicBoolean();
    tab.dom("timer")
        .on(
            "do",
            event ->
                tab.every(
                    Duration.ofMillis(10),
                    () -> {
                      if (!fired.getAndSet(true)) {
                        fail("timer");
                      }
                    }));
    tab.dom("update").on("do", event -> tab.update(() -> fail("update")));
    tab.dom("load").on("do", event -> loads.add(tab.load(() -> fail("load"))));
    tab.on("changed", event -> fail("hub-event"));
    tab.dom("hub-event").on("do", event -> hub.emit("changed"));
    tab.dom("redraw").on("do", event -> broken.set(true));
    return () ->
        broken.get()
            ? fail("redraw")
            : Html.of(
                "<script src='/bridge.js' data-bridge></script>{}{}",
                loads.stream().map(load -> load.render(Html.of("…"), text -> Html.of("{}", text))),
                tab.component("buttons", ExceptionPrivacyTest::buttons));
  }

  private static View buttons(Tab tab) {
    tab.dom("component-listener").on("do", event -> fail("component-listener"));
    return () ->
        Html.of(
            "<p>{}</p>",
            AT_A_CLICK.stream().map(type -> Html.of("<b rel='dombridge {}'>+</b>", type)));
  }

  /** Fails in every place, and returns all that was sent to browsers. */
  private String provoke(HubServer hub) {
    for (String accept : List.of(HTML, "Accept: */*")) {
      AT_FIRST_PAINT.forEach(
          place ->
              responses.add(Http.get(hub.uri(), "/paint/" + place + "?development=true", accept)));
      responses.add(Http.get(hub.uri(), "/unknown", accept));
      responses.add(Http.get(hub.uri(), "/unknown", accept, "X-Break: 1"));
      responses.add(Http.get(hub.uri(), "/click", accept, "X-Break: 1"));
    }
    responses.add(Http.post(hub.uri(), "/request/dombridge:do:handler", "{}"));
    RawClient refused = hubs.socket(hub, "X-Break: 1").send("{'op':'hello','v':1}");
    refused.awaitClosed();

    Http paint = Http.get(hub.uri(), "/click", HTML);
    var page = new ViewClient(hubs.socket(hub, cookieOf(paint)).hello(",'development':true"));
    sockets.addAll(List.of(refused, page.socket));
    tryToTurnTheModeOn(page.socket);
    page.open(ViewClient.tokenOf(paint));
    page.click("download");
    JsonNode patch =
        page.socket.next("a download", it -> it.at("/data/0/do").asText().equals("download"));
    responses.add(
        Http.get(
            hub.uri(),
            "/hub/download/" + patch.at("/data/0/value").asText(),
            cookieOf(paint),
            HTML));
    for (String place : Stream.concat(IN_PLAIN_LISTENERS.stream(), AT_A_CLICK.stream()).toList()) {
      page.click(place);
      awaitLogged(place);
    }
    // The view is still broken, so these fail in their own ways.
    page.click("listener");
    page.socket.request("dombridge:view-address", "{'query':'a','navigation':1}");
    page.open(ViewClient.tokenOf(paint));
    page.socket.sync();

    AT_FIRST_PAINT.forEach(this::awaitLogged);
    ONLY_LOGGED.forEach(this::awaitLogged);
    return Stream.concat(
            responses.stream().map(it -> it.headers() + it.text()),
            sockets.stream().flatMap(socket -> socket.messages.stream()))
        .collect(Collectors.joining("\n"));
  }

  private static void tryToTurnTheModeOn(RawClient page) {
    for (String name :
        List.of("eventClient:development", "eventHub:problem", "eventHub:dom-listeners")) {
      assertThat(RawClient.code(page.request(name, "{'message':'a','first':true}")))
          .isEqualTo("FORBIDDEN");
      page.call("'op':'on','event':'" + name + "'");
      page.call("'op':'on','type':'monitor','event':'" + name + "'");
    }
  }

  private void awaitLogged(String place) {
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .until(() -> log.text().contains("secret of " + place + "."));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nothingOfAnExceptionReachesAPage(boolean inModule) {
    HubServer hub = start(false);
    install(inModule ? hubs.module(hub) : hub);

    assertThat(provoke(hub))
        .contains("LISTENER_FAILED", "HTTP/1.1 500")
        .doesNotContain("secret of", "Arithmetic", "Exception", ".java", "dombridge.hub");
    assertThat(Http.get(hub.uri(), "/hub/development.js").status()).isEqualTo(404);
    assertThat(
            RawClient.code(
                hubs.page(hub).request("dombridge:check-page", "{'path':'/','markup':''}")))
        .isEqualTo("NO_LISTENER");
    assertThat(log.text())
        .contains("render() of the view /click failed")
        .doesNotContain("evelopment mode");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void developmentModeShowsThemToThePageThatTheyConcern(boolean inModule) {
    HubServer hub = start(true);
    install(inModule ? hubs.module(hub) : hub);
    RawClient bystander = hubs.page(hub);

    String sent = provoke(hub);

    assertThat(Stream.of(AT_FIRST_PAINT, AT_A_CLICK, IN_PLAIN_LISTENERS).flatMap(List::stream))
        .allSatisfy(place -> assertThat(sent).contains("secret of " + place + "."));
    assertThat(sent).containsPattern("secret of render.\n  at \\S*ExceptionPrivacyTest.fail");
    assertThat(bystander.sync().messages.toString())
        .doesNotContain("secret of listener", "secret of render");
    assertThat(log.linesWith("Development mode is on")).hasSize(1);
    assertThat(log.linesWith("The hub is in development mode")).hasSize(inModule ? 1 : 0);
  }

  @Test
  void aHubThatIsNotInTheModePassesOnNoExceptionThatItIsSent() {
    HubServer hub = start(false);
    RawClient page = hubs.page(hub);

    JsonNode reply =
        hubs.trusted(hub).request("eventHub:problem", "{'message':'secret','trace':'secret'}");

    assertThat(reply.has("error")).isFalse();
    assertThat(page.sync().messages.toString()).doesNotContain("secret");
  }
}
