package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Admission;
import dombridge.hub.ErrorPage;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubConfig;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import java.net.URI;
import java.util.List;
import org.eclipse.jetty.server.Handler;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErrorPagesTest {
  private static final String HTML = "Accept: text/html,application/xml;q=0.9,*/*;q=0.8";
  private static final String FAILED = "This page failed; the server's log says why.";
  private static final ErrorPage TELLING =
      error ->
          Html.of(
              "<p>{}|{}|{}|{}</p><script src='/bridge.js'></script>",
              error.status(),
              error.message(),
              error.url(error.address()),
              error.user());

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();

  private static void serveFailures(Hub hub) {
    hub.view(
        "/fail/{how}",
        tab ->
            () -> {
              throw switch (tab.param("how")) {
                case "403" -> HubException.forbidden("Not <b>yours</b>.");
                case "404" -> HubException.notFound("No <i>such</i> order.");
                default -> new IllegalStateException("the cause");
              };
            });
  }

  private static String told(Http response) {
    assertThat(response.header("Content-Type")).isEqualTo("text/html;charset=utf-8");
    assertThat(response.header("Cache-Control")).isEqualTo("no-store");
    return response.status() + " " + Jsoup.parse(response.text()).selectFirst("p").text();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theApplicationDrawsEachErrorWithItsStatus(boolean inModule) {
    HubServer hub =
        hubs.start(config -> config.errorPage(TELLING).authenticate(who -> Admission.as("ada")));
    serveFailures(inModule ? hubs.module(hub) : hub);

    assertThat(List.of("/fail/403", "/fail/404?a=<b>%20", "/fail/500", "/J%C3%BCrgen%20?q"))
        .map(target -> told(Http.get(hub.uri(), target, HTML)))
        .containsExactly(
            "403 403|Not <b>yours</b>.|/fail/403|ada",
            "404 404|No <i>such</i> order.|/fail/404?a=%3Cb%3E%20|ada",
            "500 500|" + FAILED + "|/fail/500|ada",
            "404 404|There is no such page.|/J%C3%BCrgen%20?q|ada");
    Http head = Http.send(hub.uri(), "HEAD", "/fail/403", HTML);
    assertThat(head.status() + head.text() + head.header("Content-Type"))
        .isEqualTo("403text/html;charset=utf-8");
  }

  @Test
  void anUnknownAddressCannotLeadElsewhereOrReplaceTheSession() {
    HubServer hub =
        hubs.start(
            config -> config.errorPage(TELLING).authenticate(who -> Admission.refused("No")));

    Http response = Http.post(hub.uri(), "//other.example/a", "b=c", HTML);

    assertThat(told(response)).isEqualTo("404 404|There is no such page.|/other.example/a|");
    assertThat(response.header("Set-Cookie")).isNull();
  }

  @Test
  void otherClientsAndTheHttpApiGetNoHtml() {
    HubServer hub = hubs.start(config -> config.errorPage(TELLING));
    serveFailures(hub);

    for (String accept : List.of("X-None: 1", "Accept: */*", "Accept: text/html;q=0, */*")) {
      assertThat(List.of("/fail/403", "/fail/500", "/unknown"))
          .map(target -> Http.get(hub.uri(), target, accept).text())
          .containsExactly("Not <b>yours</b>.\n", FAILED + "\n", "Not Found\n");
    }
    for (String route : List.of("/request/a", "/status")) {
      Http response = Http.get(hub.uri(), route, HTML);
      assertThat(response.status()).isBetween(400, 499);
      assertThat(response.header("Content-Type")).startsWith("application/json");
    }
  }

  @Test
  void theDefaultIsAProperPageThatKeepsTextAsText() {
    HubServer hub =
        hubs.start(
            config ->
                config.authenticate(
                    who ->
                        who.header("X-Stranger") == null
                            ? Admission.anonymous()
                            : Admission.refused("Who <are> you?")));
    serveFailures(hub);

    Http refused = Http.get(hub.uri(), "/fail/403", HTML);

    assertThat(told(refused)).isEqualTo("403 Not <b>yours</b>.");
    assertThat(refused.text()).startsWith("<!doctype html>").contains("<title>Not allowed</title>");
    assertThat(told(Http.get(hub.uri(), "/x", HTML))).isEqualTo("404 There is no such page.");
    assertThat(told(Http.get(hub.uri(), "/fail/403", HTML, "X-Stranger: 1")))
        .isEqualTo("401 Who <are> you?");
  }

  @Test
  void aPageThatFailsGivesWayToTheDefaultAndIsLoggedOnce() {
    HubServer hub =
        hubs.start(
            config -> config.errorPage(error -> error.status() == 403 ? null : Html.of("{}")));
    serveFailures(hub);

    for (int i = 0; i < 2; i++) {
      assertThat(told(Http.get(hub.uri(), "/fail/403", HTML))).isEqualTo("403 Not <b>yours</b>.");
      assertThat(told(Http.get(hub.uri(), "/x", HTML))).isEqualTo("404 There is no such page.");
    }
    assertThat(log.linesWith("The error page for a")).hasSize(2);
    assertThat(log.text()).contains("The error page returned null");
  }

  @Test
  void inAnotherServerUnknownAddressesAreThatServersUnlessItAsks() {
    HubServer hub = hubs.create(config -> config.errorPage(TELLING));
    serveFailures(hub);
    URI own = hubs.serve(hub.handler(), "/app");
    URI ours = hubs.serve(new Handler.Sequence(hub.handler(), hub.notFoundHandler()), "/app");

    Http refused = Http.get(own, "/app/fail/403", HTML);

    assertThat(told(refused)).endsWith("|/app/fail/403|");
    assertThat(refused.text()).contains("src='/app/bridge.js'");
    assertThat(Http.get(own, "/app/x", HTML).text()).contains("HTTP ERROR 404");
    assertThat(told(Http.get(ours, "/app/x", HTML))).endsWith("There is no such page.|/app/x|");
  }

  @Test
  void theManualsSamplesRun() {
    HubServer hub = hubs.start(ErrorPagesTest::configureAsInTheManual);
    hub.view(
        "/orders/{id}",
        tab -> {
          throw HubException.notFound("There is no such order.");
        });

    Manual.page("docs/errors.md").assertJavaSamplesAreIn(getClass());
    assertThat(told(Http.get(hub.uri(), "/orders/1", HTML)))
        .isEqualTo("404 There is no such order.");
    assertThat(log.text()).contains("Development mode is on");
  }

  private static void configureAsInTheManual(HubConfig config) {
    config.errorPage(
        error ->
            Html.of(
                """
        <!doctype html>
        <title>Error {}</title>
        <p>{}</p>
        <a href="{}">Home</a>""",
                error.status(),
                error.message(),
                error.url("/")));
    config.development(true);
  }
}
