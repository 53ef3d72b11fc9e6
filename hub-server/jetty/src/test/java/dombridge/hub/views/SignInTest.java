package dombridge.hub.views;

import static dombridge.hub.views.ViewClient.cookieOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Admission;
import dombridge.hub.Hub;
import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SignInTest {
  @RegisterExtension final Hubs hubs = new Hubs();

  private HubServer start(Consumer<HubConfig> configure) {
    HubServer hub = hubs.start(configure);
    listen(hub);
    return hub;
  }

  static void listen(Hub hub) {
    hub.on("in", String.class, (user, event) -> event.page().signIn(user, "/home"));
    hub.on("out", event -> event.page().signOut("/login"));
    hub.on("who", event -> event.reply(String.valueOf(event.user())));
  }

  static Http post(HubServer hub, String query, String... headers) {
    return Http.send(hub.uri(), "POST", "/hub/session?" + query, headers);
  }

  static String ticket(RawClient page, String user) {
    return page.emit("in", "'" + user + "'").event("eventHub:patch").at("/data/0/ticket").asText();
  }

  static String who(RawClient page) {
    return page.request("who", "null").get("data").asText();
  }

  private String signIn(HubServer hub, String user) {
    RawClient page = hubs.page(hub);
    return cookieOf(post(hub, "sign-in=" + ticket(page, user), page.cookieHeader()));
  }

  @Test
  void aSignInIsANewSessionThatOutlastsARestart() {
    HubServer hub = start(config -> {});
    RawClient page = hubs.page(hub);
    RawClient otherTab = hubs.page(hub, page.cookieHeader());
    String ticket = ticket(page, "ada");
    Http response = post(hub, "sign-in=" + ticket, page.cookieHeader());
    assertThat(response.header("Set-Cookie"))
        .contains("HttpOnly", "SameSite=Lax", "Max-Age=1209600");
    post(hub, "signed-in=" + ticket, cookieOf(response));
    assertThat(otherTab.closeCode()).isEqualTo("DISCONNECTED");
    assertThat(who(hubs.page(hub, page.cookieHeader()))).isEqualTo("null");
    hub.close();
    assertThat(who(hubs.page(start(config -> {}), cookieOf(response)))).isEqualTo("ada");
  }

  @Test
  void aModuleElsewhereSignsInGuardsAndSignsOut() {
    HubServer hub = hubs.start();
    Hub module = hubs.module(hub);
    listen(module);
    module.dom("delete").require(event -> "ada".equals(event.user())).on("do", event -> {});
    RawClient ada = hubs.page(hub, signIn(hub, "ada"));
    assertThat(ada.request("dombridge:do:delete", "{}").get("error")).isNull();
    assertThat(RawClient.code(hubs.page(hub).request("dombridge:do:delete", "{}")))
        .isEqualTo("FORBIDDEN");
    assertThat(ada.emit("out", "null").closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void aTicketIsGoodOnlyInItsBrowserAndFromItsSite() {
    HubServer hub = start(config -> {});
    RawClient page = hubs.page(hub);
    String query = "sign-in=" + ticket(page, "eve");
    for (Http response :
        List.of(
            post(hub, query),
            post(hub, query, hubs.page(hub).cookieHeader()),
            post(hub, query + "x", page.cookieHeader()),
            post(hub, query, page.cookieHeader(), "Origin: http://other.example"),
            post(hub, "sign-out", page.cookieHeader(), "Origin: http://other.example"),
            post(hub, "signed-in=x", page.cookieHeader()))) {
      assertThat(response.status()).isEqualTo(403);
      assertThat(response.header("Set-Cookie")).isNull();
    }
  }

  @Test
  void signingInAsAnotherEndsTheFirstSignInEvenIfThePageSaysNoMore() {
    HubServer hub = start(config -> {});
    String ada = signIn(hub, "ada");
    RawClient page = hubs.page(hub, ada);
    post(hub, "sign-in=" + ticket(page, "bob"), ada);
    assertThat(page.closeCode()).isEqualTo("DISCONNECTED");
    assertThat(who(hubs.page(hub, ada))).isEqualTo("null");
  }

  @Test
  void aUsedTicketDoesNotUndoASignOutEvenAfterARestart() {
    HubServer hub = start(config -> {});
    RawClient page = hubs.page(hub);
    String used = "sign-in=" + ticket(page, "ada");
    String cookie = cookieOf(post(hub, used, page.cookieHeader()));
    assertThat(hubs.page(hub, cookie).emit("out", "null").closeCode()).isEqualTo("UNAUTHORIZED");

    assertThat(post(hub, used, page.cookieHeader()).status()).isEqualTo(403);
    hub.close();
    hub = start(config -> {});
    Http again = post(hub, used, page.cookieHeader());
    assertThat(again.status()).isEqualTo(403);
    assertThat(again.header("Set-Cookie")).isNull();

    String fresh = "sign-in=" + ticket(hubs.page(hub, page.cookieHeader()), "ada");
    assertThat(who(hubs.page(hub, cookieOf(post(hub, fresh, page.cookieHeader())))))
        .isEqualTo("ada");
  }

  @Test
  void aNameThatNoCookieCouldCarryIsRefused() {
    HubServer hub = start(config -> {});
    String connection = hubs.page(hub).connection();
    assertThatThrownBy(() -> hub.page(connection).signIn("ada\ud800", "/"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("unpaired surrogate");
    String data = "{'connection':'" + connection + "','user':'ada\\udc00','url':'/'}";
    assertThat(hubs.trusted(hub).request("eventHub:sign-in", data).at("/error/message").asText())
        .contains("unpaired surrogate");
    assertThat(who(hubs.page(hub, signIn(hub, "ada😀")))).isEqualTo("ada😀");
  }

  @Test
  void theAuthenticatorSeesTheUserAndHasTheLastWord() {
    HubServer hub =
        start(
            config ->
                config.authenticate(
                    handshake ->
                        switch (String.valueOf(handshake.user())) {
                          case "ada" -> Admission.as("Ada L.");
                          case "eve" -> Admission.refused("Locked.");
                          default -> Admission.anonymous();
                        }));
    assertThat(who(hubs.page(hub, signIn(hub, "ada")))).isEqualTo("Ada L.");
    assertThat(who(hubs.page(hub, signIn(hub, "bob")))).isEqualTo("null");
    assertThat(hubs.socket(hub, signIn(hub, "eve")).send("{'op':'hello','v':1}").closeCode())
        .isEqualTo("UNAUTHORIZED");
  }

  @Test
  void theHttpApiNeverActsAsTheCookiesUser() {
    HubServer hub = start(config -> {});
    assertThat(
            Http.send(hub.uri(), "POST", "/request/who", signIn(hub, "ada"), "Content-Length: 0")
                .text())
        .contains("null");
  }

  @Test
  void anOpenTabLosesItsUserAtTheSignInsAge() {
    HubServer hub = start(config -> config.maxSignInAge(Duration.ofSeconds(2)));
    String cookie = signIn(hub, "ada");
    assertThat(hubs.page(hub, cookie).closeCode()).isEqualTo("DISCONNECTED");
    assertThat(who(hubs.page(hub, cookie))).isEqualTo("null");
    assertThatThrownBy(() -> hubs.start(config -> config.maxSignInAge(Duration.ZERO)))
        .hasMessageContaining("sign-in age");
  }

  @Test
  void aSignOutEndsEveryTabAndEvenACopiedCookieAfterARestart() {
    HubServer hub = start(config -> {});
    String cookie = signIn(hub, "ada");
    RawClient page = hubs.page(hub, cookie);
    RawClient otherTab = hubs.page(hub, cookie);
    assertThat(page.emit("out", "null").event("eventHub:patch").get("data"))
        .isEqualTo(RawClient.json("[{'do':'signOut','value':'/login'}]"));
    assertThat(List.of(page.closeCode(), otherTab.closeCode())).containsOnly("UNAUTHORIZED");
    assertThat(post(hub, "sign-out", cookie).header("Set-Cookie"))
        .startsWith("dombridge_session=; Max-Age=0");
    hub.close();
    assertThat(who(hubs.page(start(config -> {}), cookie))).isEqualTo("null");
  }

  @Test
  void aPageThatSignsOutGetsTheRestOfItsAnswerAndCanDoNoMore() {
    HubServer hub = start(config -> {});
    String cookie = signIn(hub, "ada");
    var heard = new AtomicInteger();
    var goOn = new CountDownLatch(1);
    hub.on("act", event -> heard.incrementAndGet());
    hub.on(
        "bye",
        event -> {
          event.page().signOut("/");
          goOn.await();
          hub.pages().notice("For those who are signed in");
          event.page().notice("Bye");
          event.reply(null);
        });
    RawClient otherTab = hubs.page(hub, cookie);
    RawClient page = hubs.page(hub, cookie);
    page.send("{'op':'emit','id':1,'event':'bye'}");
    assertThat(page.event("eventHub:patch").at("/data/0/do").asText()).isEqualTo("signOut");
    assertThat(otherTab.closeCode()).isEqualTo("UNAUTHORIZED");
    page.emit("act", "null");
    goOn.countDown();

    assertThat(page.event("eventHub:patch").at("/data/0/value").asText()).isEqualTo("Bye");
    assertThat(page.closeCode()).isEqualTo("UNAUTHORIZED");
    hub.close();
    assertThat(heard).hasValue(0);
  }

  @Test
  void aPageThatLeavesWhileItsListenerRunsIsSignedOutAllTheSame() {
    HubServer hub = start(config -> {});
    String cookie = signIn(hub, "ada");
    var left = new CountDownLatch(1);
    hub.on(
        "slow-out",
        event -> {
          left.await();
          event.page().signOut("/");
        });
    RawClient otherTab = hubs.page(hub, cookie);
    RawClient page = hubs.page(hub, cookie).emit("slow-out", "null");
    page.leave();
    await().until(() -> !Hubs.liveConnections(hub).contains(page.connection()));
    left.countDown();
    assertThat(otherTab.closeCode()).isEqualTo("UNAUTHORIZED");
  }
}
