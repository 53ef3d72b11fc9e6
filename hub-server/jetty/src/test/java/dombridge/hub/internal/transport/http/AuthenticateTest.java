package dombridge.hub.internal.transport.http;

import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Admission;
import dombridge.hub.Handshake;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AuthenticateTest {
  record Ticket(String user) {}

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  private final Set<String> loggedOut = ConcurrentHashMap.newKeySet();
  private final HubServer hub = hubs.start(config -> config.authenticate(this::decide));

  private Admission decide(Handshake handshake) throws IOException {
    Ticket ticket = handshake.auth(Ticket.class);
    String user = ticket != null ? ticket.user() : handshake.cookie("login");
    if (handshake.header("x-guest") != null) {
      return Admission.anonymous();
    }
    if ("broken".equals(user)) {
      throw new IOException("the database is down");
    }
    return user == null || loggedOut.contains(user)
        ? Admission.refused("Log in first.")
        : Admission.as(user);
  }

  private String userOf(RawClient page) {
    hub.handle("who", Void.class, (none, event) -> String.valueOf(event.user()));
    return page.request("who", "1").get("data").asText();
  }

  @Test
  void itSeesCookiesHeadersAndAuth() {
    assertThat(userOf(hubs.page(hub, "Cookie: a=b; login=ada"))).isEqualTo("ada");
    assertThat(userOf(hubs.socket(hub).hello(",'auth':{'user':'bob'}"))).isEqualTo("bob");
    assertThat(userOf(hubs.page(hub, "X-Guest: yes"))).isEqualTo("null");
  }

  @Test
  void nothingSentByARefusedClientCounts() {
    RawClient module = hubs.trusted(hub).on("a");

    RawClient refused =
        hubs.socket(hub).send("{'op':'hello','v':1}\n{'op':'emit','event':'a','data':'refused'}");
    assertThat(refused.next("close"))
        .isEqualTo(json("{'op':'close','code':'UNAUTHORIZED','message':'Log in first.'}"));
    hubs.socket(hub, "Cookie: login=ada")
        .send("{'op':'hello','v':1}\n{'op':'emit','event':'a','data':'admitted'}");

    assertThat(module.event("a").get("data").asText()).isEqualTo("admitted");
  }

  @Test
  void itIsAskedAgainOnResumption() {
    RawClient page = hubs.page(hub, "Cookie: login=ada");
    String resume = ",'n':0,'resume':" + page.welcome().get("resume");

    assertThat(
            hubs.socket(hub, "Cookie: login=bob")
                .hello(resume)
                .welcome()
                .get("resumed")
                .asBoolean())
        .isFalse();
    assertThat(
            hubs.socket(hub, "Cookie: login=ada")
                .hello(resume)
                .welcome()
                .get("resumed")
                .asBoolean())
        .isTrue();
    loggedOut.add("ada");
    assertThat(
            hubs.socket(hub, "Cookie: login=ada")
                .send("{'op':'hello','v':1" + resume + "}")
                .closeCode())
        .isEqualTo("UNAUTHORIZED");
  }

  @Test
  void aFailingCheckAdmitsNobodyAndLetsThemTryAgain() {
    RawClient page = hubs.socket(hub, "Cookie: login=broken").send("{'op':'hello','v':1}");

    assertThat(page.closeCode()).isEqualTo("LISTENER_FAILED");
    assertThat(page.messages).noneMatch(text -> text.contains("database"));
    hubs.socket(hub, "Cookie: login=broken").send("{'op':'hello','v':1}").closeCode();
    assertThat(log.text()).containsOnlyOnce("the database is down");
    assertThat(hubs.socket(hub).send("{'op':'hello','v':1,'auth':7}").closeCode())
        .isEqualTo("UNAUTHORIZED");
  }
}
