package dombridge.hub.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The session cookie among other cookies, on other sites, and after a restart. */
class CookiesTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  private HubServer start() {
    HubServer hub = hubs.start(config -> config.allowOrigin("*"));
    hub.handle("who", Void.class, (none, event) -> event.session());
    return hub;
  }

  private static String sessionOf(RawClient page) {
    return page.request("who", "1").get("data").asText();
  }

  @Test
  void otherApplicationsCookiesDoNoHarmUpToALimitThatIsNamed() {
    HubServer hub = start();
    RawClient first = hubs.page(hub);
    String own = first.cookieHeader().replace("Cookie: ", "");
    String others =
        "Cookie: big=" + "x".repeat(12_000) + "; json={\"a\": \"b, c\"; flag; =; é=\"; ";

    assertThat(sessionOf(hubs.page(hub, others + own))).isEqualTo(sessionOf(first));

    Http refused = Http.get(hub.uri(), "/hub", "Cookie: big=" + "x".repeat(17_000));
    assertThat(refused.status()).isEqualTo(431);
    assertThat(List.of(refused.text(), log.text())).allMatch(text -> text.contains("cookies"));
  }

  @ParameterizedTest
  @CsvSource({
    "https://shop.example, hub.example, https, Secure; HttpOnly; SameSite=None; Partitioned",
    "http://localhost:3000, 127.0.0.1, http, Secure; HttpOnly; SameSite=None; Partitioned",
    "https://hub.example:8443, hub.example, https, Secure; HttpOnly; SameSite=Lax",
    "http://localhost:3000, localhost:5883, http, HttpOnly; SameSite=Lax",
    "http://shop.example, hub.example, http, HttpOnly; SameSite=Lax"
  })
  void aPageOfAnotherHostGetsACookieThatItsBrowserCanKeep(
      String page, String host, String scheme, String attributes) {
    RawClient socket =
        hubs.socket(
            start(),
            "Origin: " + page,
            "X-Forwarded-Host: " + host,
            "X-Forwarded-Proto: " + scheme);

    assertThat(socket.header("Set-Cookie")).endsWith("; Path=/; " + attributes);
  }

  @Test
  void aKickOutlastsARestartOfALoneHubAndSoDoOtherSessions() {
    HubServer hub = start();
    RawClient kicked = hubs.page(hub);
    RawClient other = hubs.page(hub);
    String kickedSession = sessionOf(kicked);
    String otherSession = sessionOf(other);
    hub.session(kickedSession).kick();
    hub.close();

    HubServer restarted = start();
    assertThat(sessionOf(hubs.page(restarted, kicked.cookieHeader()))).isNotEqualTo(kickedSession);
    assertThat(sessionOf(hubs.page(restarted, other.cookieHeader()))).isEqualTo(otherSession);
  }

  @Test
  void renewingReplacesOnlyACookieThatIsNoLongerValid() {
    HubServer hub = start();
    RawClient page = hubs.page(hub);
    assertThat(
            Http.send(hub.uri(), "POST", "/hub/session", page.cookieHeader()).header("Set-Cookie"))
        .isNull();

    hub.session(sessionOf(page)).kick();
    assertThat(
            Http.send(hub.uri(), "POST", "/hub/session", page.cookieHeader()).header("Set-Cookie"))
        .startsWith("dombridge_session=");
  }

  @Test
  void aSpaceAfterTheSecretLocksNobodyOutAndEndsNoSession(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("secret"), Hubs.SECRET + " \n");
    HubServer hub = hubs.closeLater(HubServer.start(config -> config.port(0).secretFile(file)));
    hub.handle("who", Void.class, (none, event) -> event.session());

    assertThat(hubs.trusted(hub).welcome().get("trusted").asBoolean()).isTrue();
    assertThat(
            Http.get(hub.uri(), "/status", "Authorization: Bearer " + Hubs.SECRET + " ").status())
        .isEqualTo(200);
    // As an older hub signs it, with the space.
    assertThat(
            sessionOf(
                hubs.page(
                    hub,
                    "Cookie: dombridge_session=key.WFDtczulxTIP_PxIYA5aaBtxJocxKOVfegsZs-bu1xw")))
        .isEqualTo("key");
  }
}
