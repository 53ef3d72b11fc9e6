package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.Subscription;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FirstPaintTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();

  private static View.Factory saying(Function<Tab, Object> text) {
    return tab -> () -> Html.of("<!doctype html><p>{}</p>", text.apply(tab));
  }

  private static String paragraph(Http paint) {
    assertThat(paint.status()).isEqualTo(200);
    return paint.text().replaceFirst(".*<p>(.*)</p>", "$1");
  }

  @Test
  void aGetGivesTheDocumentThatNoCacheMayShare() {
    HubServer hub = hubs.start();
    hub.view(
        "/people/{name}",
        saying(tab -> tab.param("name") + "|" + tab.query("q") + "|" + tab.locale()));
    Http paint =
        Http.get(
            hub.uri(),
            "/people/J%C3%BC%20r+g%3C?q=%3Cb%3E+100%",
            "Accept-Language: en;q=0.5, de-CH");
    assertThat(paragraph(paint)).isEqualTo("Jü r+g&lt;|&lt;b&gt; 100%|de_CH");
    assertThat(paint.text()).startsWith("<!doctype html><meta name=\"dombridge-view\"");
    assertThat(paint.header("Content-Type")).isEqualTo("text/html;charset=utf-8");
    assertThat(paint.header("Cache-Control")).isEqualTo("no-store");
    assertThat(paint.header("Set-Cookie")).contains("HttpOnly");
    for (String odd : List.of("*", ";;,-", "en;q=x", "-")) {
      assertThat(paragraph(Http.get(hub.uri(), "/people/a", "Accept-Language: " + odd)))
          .endsWith("|" + Locale.getDefault());
    }
    Http head = Http.send(hub.uri(), "HEAD", "/people/a");
    assertThat(head.status() + head.text()).isEqualTo("200");
    assertThat(Http.send(hub.uri(), "POST", "/people/a", "Content-Length: 0").status())
        .isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          de-DE,en_US;q=0.5        | de_DE
          en;q=0.5, pt_BR          | pt_BR
          de_AT.UTF-8              | de_AT
          en;q=x, *, fr ; Q=0.1,,  | fr
          it;q=0, es-419, he       | es_419
          """)
  void aMalformedLanguageDoesNotCostTheOthers(String header, String locale) {
    HubServer hub = hubs.start();
    hub.view("/", saying(Tab::locale));
    assertThat(paragraph(Http.get(hub.uri(), "/", "Accept-Language: " + header))).isEqualTo(locale);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AC/DC",
        "CORP\\ada",
        "Jürgen",
        "a%2Fb",
        "50%/a b;c?d#e",
        "a//b/",
        "a../..b",
        "a@b:c"
      })
  void aParameterIsWhatItsLinkWasGivenAndItsAddressIsThatLink(String name) {
    HubServer hub = hubs.start();
    hub.view("/u/{name}", saying(tab -> tab.param("name") + " " + tab.address()));
    String link = Html.of("<a href='/u/{}'>", name).markup().split("'", -1)[1];
    assertThat(paragraph(Http.get(hub.uri(), link))).isEqualTo(name + " " + link);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/..%2Fa",
        "/a%2F..",
        "/a%5C..%5C..%5Cb",
        "/%2e%2e%2fa",
        "/%2Fetc%2Fpasswd",
        "/C:%5Ca",
        "/a%2Fb%0A",
        "/a\\b",
        "/x/%2e%2e/a%2Fb",
        "/x/..;/a%2Fb",
        "/a%2Fb/c"
      })
  void aParameterNeverLeadsOutOfAFolder(String target) {
    HubServer hub = hubs.start();
    hub.view("/{name}", saying(tab -> tab.param("name")));
    assertThat(Http.get(hub.uri(), target).status()).isEqualTo(400);
  }

  @Test
  void anEncodedSlashReachesNoFileAndNoRouteOfTheHubs(@TempDir Path site) throws IOException {
    Files.writeString(Files.createDirectory(site.resolve("a")).resolve("b.html"), "<p>file</p>");
    HubServer hub = hubs.start(config -> config.site(site));
    hub.view("/a/b", saying(tab -> "fixed"));
    List<String> targets = List.of("/a%2Fb.html", "/a%5Cb.html", "/a%2Fb", "/inspect%2Fstate");
    assertThat(targets).map(target -> Http.get(hub.uri(), target).status()).containsOnly(400);
    hub.view("/{name}", saying(tab -> "parameter"));
    assertThat(targets)
        .map(target -> paragraph(Http.get(hub.uri(), target)))
        .containsOnly("parameter");
    assertThat(Http.get(hub.uri(), "/hub/download/a%2Fb").status()).isEqualTo(400);
  }

  @Test
  void aRedirectIsA303AndItsUrlStaysInItsHeader() {
    HubServer hub = hubs.start();
    hub.view("/", tab -> View.redirect("/login?to=" + tab.query("to")));
    Http response = Http.get(hub.uri(), "/?to=%C3%BC+%F0%9F%98%80%0D%0AX:1");
    assertThat(response.status()).isEqualTo(303);
    assertThat(response.header("Location")).isEqualTo("/login?to=%C3%BC%20%F0%9F%98%80%0D%0AX:1");
  }

  @ParameterizedTest
  @CsvSource({
    "NOT_FOUND,404",
    "FORBIDDEN,403",
    "BAD_DATA,500",
    "UNAUTHORIZED,500",
    "NO_LISTENER,500",
    "other,500"
  })
  void onlyARefusalsMessageReachesTheVisitor(String code, int status) {
    HubServer hub = hubs.start();
    View failing =
        () -> {
          throw code.equals("other")
              ? new IOException("the reason")
              : new HubException(code, "the reason");
        };
    hub.view("/render", tab -> failing);
    hubs.module(hub).view("/factory", tab -> View.redirect(failing.render().markup()));
    for (String path : List.of("/render", "/factory")) {
      Http response = Http.get(hub.uri(), path);
      assertThat(response.status()).isEqualTo(status);
      assertThat(response.header("Content-Type")).startsWith("text/plain");
      assertThat(response.text().contains("the reason")).isEqualTo(status != 500);
    }
    assertThat(log.text().contains("the reason")).isEqualTo(status == 500);
  }

  @Test
  void aDocumentThatIsTooLargeSaysSoInTheLog() {
    HubServer hub = hubs.start();
    hub.view("/", saying(tab -> "x".repeat(600_000)));
    assertThat(Http.get(hub.uri(), "/").status()).isEqualTo(500);
    assertThat(log.text()).contains("A view of /", "--max-message");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/hub",
        "/health",
        "/status",
        "/metrics",
        "/drain",
        "/inspect",
        "/inspect/state",
        "/bridge.js",
        "/bridge.mjs",
        "/bridge.d.ts",
        "/jquery.js",
        "/yui3.js",
        "/emit/a",
        "/request/a",
        "/update/a",
        "/callback/a",
        "/link/a"
      })
  void theHubsOwnRoutesCannotBeShadowed(String path) {
    HubServer hub = hubs.start();
    assertThatThrownBy(() -> hub.view(path, saying(tab -> ""))).hasMessageContaining("hub's own");
    hub.view("/{a}", saying(tab -> "shadow"));
    hub.view("/{a}/{b}", saying(tab -> "shadow"));
    assertThat(Http.get(hub.uri(), path).text()).doesNotContain("<p>shadow");
  }

  @Test
  void aFixedRouteComesBeforeAFileAndAFileBeforeAParameter(@TempDir Path site) throws IOException {
    Files.writeString(site.resolve("index.html"), "<p>file</p>");
    Files.writeString(site.resolve("a.css"), "<p>file</p>");
    HubServer hub = hubs.start(config -> config.site(site));
    hub.view("/{name}", saying(tab -> "parameter"));
    hub.view("/{kind}/b", saying(tab -> "second fixed"));
    hub.view("/a/{name}", saying(tab -> "first fixed"));
    Subscription home = hub.view("/", saying(tab -> "fixed"));
    assertThat(List.of("/", "/a.css", "/b.css", "/a/b", "/c/b"))
        .map(path -> paragraph(Http.get(hub.uri(), path)))
        .containsExactly("fixed", "file", "parameter", "first fixed", "second fixed");
    home.close();
    await().untilAsserted(() -> assertThat(paragraph(Http.get(hub.uri(), "/"))).isEqualTo("file"));
  }

  @Test
  void aMountedHubServesViewsBelowItsPath() {
    HubServer hub = hubs.create(config -> {});
    hub.view("/t/{id}", saying(tab -> tab.param("id")));
    Http paint = Http.get(hubs.serve(hub.handler(), "/app"), "/app/t/7");
    assertThat(paragraph(paint)).isEqualTo("7");
    assertThat(paint.header("Set-Cookie")).contains("Path=/app");
  }

  @Test
  void aMountedViewsRedirectsAndUrlsGainTheMountPathAndItsAddressDoesNot() {
    HubServer hub = hubs.create(config -> {});
    hub.view("/t", saying(tab -> tab.address() + " " + tab.url("/bridge.js") + " " + tab.url("a")));
    hub.view("/go", tab -> View.redirect(tab.query("to")));
    URI server = hubs.serve(hub.handler(), "/app");

    assertThat(paragraph(Http.get(server, "/app/t?a=1"))).isEqualTo("/t?a=1 /app/bridge.js a");
    assertThat(Stream.of("/t", "t", "//example.com/t", "https://example.com/t"))
        .map(to -> Http.get(server, "/app/go?to=" + to).header("Location"))
        .containsExactly("/app/t", "t", "//example.com/t", "https://example.com/t");
  }

  @Test
  void theAuthenticatorDecidesWhoIsPainted() {
    HubServer hub =
        hubs.start(
            config ->
                config.authenticate(
                    handshake ->
                        handshake.cookie("who") == null
                            ? Admission.refused("Log in.")
                            : Admission.as(handshake.cookie("who"))));
    hub.view("/", saying(Tab::user));
    assertThat(paragraph(Http.get(hub.uri(), "/", "Cookie: who=ada"))).isEqualTo("ada");
    assertThat(Http.get(hub.uri(), "/").status()).isEqualTo(401);
  }
}
