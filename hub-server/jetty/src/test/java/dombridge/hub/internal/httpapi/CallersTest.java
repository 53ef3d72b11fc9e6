package dombridge.hub.internal.httpapi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Admission;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may call, and as whom. */
class CallersTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @TempDir Path site;

  @Test
  void theTrustRulesApplyAndAWrongSecretIsNoDowngrade() {
    HubServer hub = hubs.start(config -> config.publicEvents("price").internalEvents("admin"));
    Api api = Api.of(hub);
    RawClient module = hubs.trusted(hub).on("**");

    api.with("Authorization", "Bearer wrong").get("emit/a").refusal(401, "UNAUTHORIZED");
    for (String name : List.of("price", "admin", "eventHub:patch", "eventClient:done")) {
      api.get("emit/" + name).refusal(403, "FORBIDDEN");
    }
    for (String route : List.of("callback/a/", "link/")) {
      api.get(route + Api.base64(hub.uri())).refusal(401, "UNAUTHORIZED");
    }
    api.get("emit/a");
    api.trusted().get("emit/admin");

    assertThat(module.takeEvents())
        .map(event -> event.get("event").asText() + " " + event.get("trusted"))
        .containsExactly("a false", "admin true");
  }

  @ParameterizedTest
  @CsvSource({
    "price:tea, 200",
    "*, 200",
    "pri*, 200",
    "*:tea, 200",
    "admin*, 200",
    "staff:*, 200",
    "user:add, 403",
    "user:*, 403",
    "admin:*, 403",
    "admin:a*, 403",
    "staff:a, 403",
    "dombridge:*, 403",
    "eventHub:*, 403"
  })
  void aMaskThatCouldNeverBeHeardIsRefused(String mask, int status) throws IOException {
    HubServer hub =
        hubs.start(
            config ->
                config
                    .publicEvents("price:*")
                    .openEvents("admin**", "staff:**", "dombridge:**")
                    .internalEvents("admin:**", "staff:*"));
    var socket = hubs.closeLater(new PlainSocket(hub.uri()));

    assertThat(socket.write("GET /listen/" + mask + " HTTP/1.0\r\n\r\n").readThrough("}"))
        .startsWith("HTTP/1.1 " + status)
        .contains(status == 200 ? "listening" : "--public");
  }

  @Test
  void byDefaultAStrangerCanHearNothing() {
    assertThat(Api.of(hubs.start()).get("listen/*").refusal(403, "FORBIDDEN")).contains("--open");
  }

  @Test
  void aBrowsersCrossSiteRequestNeedsAnAllowedOrigin() {
    HubServer hub = hubs.start(config -> config.allowOrigin("https://shop.example"));
    RawClient module = hubs.trusted(hub).on("a");
    for (String header :
        List.of(
            "Origin: https://evil.example",
            "Origin: null",
            "Sec-Fetch-Site: cross-site",
            "Sec-Fetch-Site: same-site",
            "Referer: https://evil.example/page")) {
      assertThat(Http.get(hub.uri(), "/emit/a", header).status()).as(header).isEqualTo(403);
    }
    assertThat(Http.send(hub.uri(), "HEAD", "/emit/a").status()).isEqualTo(405);

    String allowed = "Origin: https://shop.example";
    Http preflight =
        Http.send(hub.uri(), "OPTIONS", "/emit/a", allowed, "Access-Control-Request-Headers: x-a");
    assertThat(preflight.header("Access-Control-Allow-Headers")).isEqualTo("x-a");
    assertThat(module.takeEvents()).isEmpty();
    assertThat(Http.get(hub.uri(), "/emit/a", allowed).header("Access-Control-Allow-Origin"))
        .isEqualTo("https://shop.example");
    Http.get(hub.uri(), "/emit/a", "Sec-Fetch-Site: same-origin");
    assertThat(module.takeEvents()).hasSize(2);
  }

  @Test
  void theAuthenticatorSeesHeadersButNoCookie() {
    HubServer hub =
        hubs.start(
            config ->
                config.authenticate(
                    handshake -> {
                      String user =
                          handshake.header("X-User") != null
                              ? handshake.header("X-User")
                              : handshake.cookie("user");
                      return user == null ? Admission.refused("Log in.") : Admission.as(user);
                    }));
    hub.handle("who", Void.class, (none, event) -> event.user());
    Api api = Api.of(hub);

    assertThat(api.with("X-User", "ada").post("request/who", "").body()).contains("ada");
    api.with("Cookie", "user=ada").post("request/who", "").refusal(401, "UNAUTHORIZED");
  }

  @Test
  void aSessionCookieCountsForNothing() {
    HubServer hub = hubs.start();
    hub.handle("who", Void.class, (none, event) -> event.session());
    RawClient page = hubs.page(hub);
    String session = page.request("who", "null").get("data").asText();

    assertThat(Http.send(hub.uri(), "POST", "/request/who", page.cookieHeader()).text())
        .matches("\".+\"\n")
        .doesNotContain(session);
  }

  @Test
  void strangersAreRateLimitedAndTheSecretIsNot() {
    Api api = Api.of(hubs.start(config -> config.maxRate(1)));

    assertThat(IntStream.range(0, 40).map(i -> api.get("emit/a").status())).contains(200, 429);
    assertThat(IntStream.range(0, 40).map(i -> api.trusted().get("emit/a").status()))
        .containsOnly(200);
  }

  @Test
  void aStrangersOpenRequestsAndTheirTimeoutsAreBounded() throws IOException {
    HubServer hub = hubs.start(config -> config.maxRate(0));
    RawClient module = hubs.trusted(hub).on("slow");
    Api api = Api.of(hub);
    api.post("request/slow?timeout=300001", "").refusal(400, "OVERLOADED");
    JsonNode held = null;
    for (int i = 0; i < 1000; i++) {
      hubs.closeLater(new PlainSocket(hub.uri()))
          .write("POST /request/slow?timeout=300000 HTTP/1.0\r\n\r\n");
      held = module.event("slow");
    }

    api.post("request/nobody", "").refusal(503, "OVERLOADED");
    module.answer(held, "1");
    await().until(() -> api.post("request/nobody", "").status() == 404);
    module.leave();
  }

  @Test
  void theRoutesWorkUnderAPathAndLeaveASitesFilesAlone() throws Exception {
    Files.writeString(site.resolve("request.html"), "a page");
    URI server = hubs.serve(hubs.create(config -> config.site(site)).handler(), "/my/app");
    Api api = new Api(server.resolve("/my/app/"), List.of()).trusted();
    var lines = api.listen("*");

    api.get("emit/a%20b:%E2%9C%93");

    assertThat(lines.next()).startsWith("{\"event\":\"a b:✓\"");
    assertThat(api.get("request.html").body()).isEqualTo("a page");
  }
}
