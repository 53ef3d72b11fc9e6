package dombridge.hub.protocol;

import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub =
      hubs.start(config -> config.openEvents("**").allowOrigin("https://App.example:443/"));

  private String sessionOf(RawClient page, HubServer on) {
    RawClient module = hubs.trusted(on).on("who");
    page.emit("who", "1");
    return module.event("who").get("session").asText();
  }

  @Test
  void theCookieIsHiddenFromScriptsAndFromOtherSites() {
    assertThat(hubs.page(hub).header("Set-Cookie"))
        .contains("HttpOnly", "SameSite=Lax", "Path=/")
        .doesNotContain("Secure");
    assertThat(hubs.page(hub, "X-Forwarded-Proto: https").header("Set-Cookie")).contains("Secure");
    assertThat(hubs.page(hub, "Forwarded: proto=https").header("Set-Cookie")).contains("Secure");
  }

  @Test
  void tabsWithTheCookieShareASessionAndOthersDoNot() {
    RawClient first = hubs.page(hub);
    RawClient second =
        hubs.page(
            hub,
            "Cookie: other=1; dombridge_session=stale.x; " + first.cookieHeader().substring(8));

    assertThat(sessionOf(second, hub))
        .isEqualTo(sessionOf(first, hub))
        .isNotEqualTo(sessionOf(hubs.page(hub), hub));
    assertThat(second.header("Set-Cookie")).isNull();
  }

  @Test
  void aSessionHoldsOnAnyHubWithTheSameSecretOnly() {
    RawClient page = hubs.page(hub);
    HubServer restarted = hubs.start();
    HubServer foreign = hubs.start(config -> config.secret("somebody-elses-secret"));

    assertThat(sessionOf(hubs.page(restarted, page.cookieHeader()), restarted))
        .isEqualTo(sessionOf(page, hub));
    assertThat(hubs.page(foreign, page.cookieHeader()).header("Set-Cookie")).isNotNull();
  }

  @Test
  void theHubAdoptsNoKeyThatItDidNotSign() {
    RawClient victim = hubs.page(hub);
    String key = sessionOf(victim, hub);
    String ownSignature = hubs.page(hub).cookieHeader().replaceFirst(".*\\.", "");

    for (String forged : List.of(key, key + ".", key + "." + ownSignature, "." + key, "\"")) {
      assertThat(sessionOf(hubs.page(hub, "Cookie: dombridge_session=" + forged), hub))
          .isNotEqualTo(key);
    }
  }

  @Test
  void noFrameToAPageHoldsASessionKey() {
    RawClient sender = hubs.page(hub).on("**");
    RawClient listener = hubs.page(hub).on("**").on("eventHub:**");
    String key = sessionOf(sender, hub);

    hubs.trusted(hub).send("{'op':'emit','event':'a','to':{'session':'" + key + "'}}").sync();
    hubs.page(hub, sender.cookieHeader()).leave();

    assertThat(listener.takeEvents()).containsExactly(json("{'op':'emit','event':'who','data':1}"));
    assertThat(sender.takeEventNames()).containsExactly("who", "a");
    assertThat(sender.messages).noneMatch(text -> text.contains(key));
  }

  @ParameterizedTest
  @CsvSource({
    "http://hub.example:81,   hub.example:81, http,  101",
    "http://hub.example,      hub.example:80, http,  101",
    "https://hub.example,     hub.example,    https, 101",
    "http://[::1]:81,         [::1]:81,       http,  101",
    "https://app.example,     hub.example,    http,  101",
    "http://app.example,      hub.example,    http,  403",
    "https://app.example:444, hub.example,    http,  403",
    "http://hub.example,      hub.example,    https, 403",
    "http://hub.example:82,   hub.example:81, http,  403",
    "http://hub.example.evil, hub.example,    http,  403",
    "null,                    hub.example,    http,  403",
  })
  void onlyTheHubsOwnOriginAndAllowedOnesMayConnect(
      String origin, String host, String scheme, int status) {
    RawClient client =
        hubs.socket(hub, "Origin: " + origin, "Host: " + host, "X-Forwarded-Proto: " + scheme);

    assertThat(client.status()).isEqualTo(status);
    assertThat(log.linesWith("--allow-origin")).hasSize(status == 403 ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          101 | http://hub.example:8080  | X-Forwarded-Port: 8080
          101 | https://a.example:8443   | X-Forwarded-Host: a.example & X-Forwarded-Proto: https & X-Forwarded-Port: 8443, 80
          101 | https://hub.example      | X-Forwarded-Proto: https & X-Forwarded-Port: 80
          403 | http://hub.example:8081  | X-Forwarded-Port: 8080
          403 | http://a.example:8080    | X-Forwarded-Port: 8080
          101 | https://hub.example      | Forwarded: for=192.0.2.1;proto=https
          101 | https://a.example:8443   | Forwarded: for="[2001:db8::1]:1"; Host="a.example:8443"; Proto=https
          101 | https://a.example        | Forwarded: host=a.example;proto=https, host=inner;proto=http
          403 | http://inner             | Forwarded: host=a.example & Forwarded: host=inner
          403 | http://hub.example       | Forwarded: proto=https
          403 | http://a.example         | Forwarded: for="x;host=a.example";xhost=a.example
          403 | http://a.example         | Forwarded: host=a.example & X-Forwarded-Host: b.example
          101 | http://hub.example       | Forwarded: ;=,"
          """)
  void aProxyMayNameTheOriginInAnyOfTheUsualHeaders(int status, String origin, String headers) {
    String all = "Origin: " + origin + " & Host: hub.example & " + headers;

    assertThat(hubs.socket(hub, all.split(" & ", -1)).status()).isEqualTo(status);
  }

  @Test
  void aRefusedOriginIsLoggedOnce() {
    hubs.socket(hub, "Origin: http://a.example");
    hubs.socket(hub, "Origin: http://a.example");

    assertThat(log.linesWith("--allow-origin"))
        .singleElement()
        .asString()
        .contains("http://a.example");
  }
}
