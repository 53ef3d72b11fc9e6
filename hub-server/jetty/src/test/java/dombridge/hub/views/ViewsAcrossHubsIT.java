package dombridge.hub.views;

import static dombridge.hub.views.ViewClient.cookieOf;
import static dombridge.hub.views.ViewClient.tokenOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.View;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class ViewsAcrossHubsIT {
  @RegisterExtension final Hubs hubs = new Hubs();
  private NatsServer nats;
  private HubServer first;
  private HubServer second;

  @BeforeEach
  void twoHubs(@TempDir Path store) {
    nats = hubs.closeLater(NatsServer.withJetStream(store));
    first = hubs.start(config -> config.nats(nats.url()));
    second = hubs.start(config -> config.nats(nats.url()));
  }

  private static View.Factory labelled(String label) {
    return tab -> {
      int[] count = {0};
      tab.dom("add").on("do", event -> count[0]++);
      return () -> Html.of("<b rel='dombridge add'>{} {}</b>", label, count[0]);
    };
  }

  @Test
  void aPageKeepsItsObjectOnAnyHubAndMovesWhenThatGoes() {
    first.view("/", labelled("first"));
    assertThat(Http.get(second.uri(), "/").text()).contains("first");
    second.view("/", labelled("second"));
    assertThat(Http.get(second.uri(), "/").text()).contains("second");

    Http paint = Http.get(first.uri(), "/");
    var page = new ViewClient(hubs.page(second, cookieOf(paint)));
    page.open(tokenOf(paint));
    page.click("add");
    assertThat(page.markup()).contains("first 1");
    first.close();
    page.awaitReopening();
    page.open(tokenOf(paint));
    assertThat(page.markup()).contains("second 0");
  }

  @Test
  void savedStateMovesWithThePageToAnotherHubsView() {
    first.view("/", SavedStateOnTheWireTest::counters);
    Http paint = Http.get(first.uri(), "/");
    var page = new ViewClient(hubs.page(second, cookieOf(paint)));
    page.open(tokenOf(paint), "'saved':''");
    page.click("left");
    second.view("/", SavedStateOnTheWireTest::counters);
    String saved = page.saved();
    first.close();
    page.awaitReopening();
    page.open(tokenOf(paint), "'saved':'" + saved + "'");
    assertThat(page.markup().replaceAll("<[^>]*>", "")).isEqualTo("010");
  }

  @Test
  void aModuleOnOneHubServesTheOtherUntilItIsReplaced() {
    var closed = new Heard<String>();
    hubs.module(first)
        .view(
            "/",
            tab -> {
              tab.onClose(() -> closed.add("closed"));
              return labelled("old").create(tab);
            });
    ViewClient.visit(hubs, second, "/").socket.leave();
    closed.next();
    ViewClient page = ViewClient.visit(hubs, second, "/");
    hubs.module(second).view("/", labelled("new"));
    page.awaitReopening();
    closed.next();
    assertThat(Http.get(first.uri(), "/").text()).contains("new");
  }

  @Test
  void aSignInAndItsEndHoldOnEveryHub() {
    SignInTest.listen(first);
    RawClient page = hubs.page(second);
    String ticket = SignInTest.ticket(page, "ada");
    String cookie = cookieOf(SignInTest.post(first, "sign-in=" + ticket, page.cookieHeader()));
    SignInTest.post(first, "signed-in=" + ticket);
    assertThat(page.closeCode()).isEqualTo("DISCONNECTED");
    RawClient onFirst = hubs.page(first, cookie);
    RawClient onSecond = hubs.page(second, cookie);
    assertThat(SignInTest.who(onSecond)).isEqualTo("ada");
    onFirst.emit("out", "null");
    assertThat(onSecond.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(SignInTest.who(hubs.page(second, cookie))).isEqualTo("null");
    assertThat(SignInTest.post(second, "sign-in=" + ticket, page.cookieHeader()).status())
        .isEqualTo(403);

    first.on(
        "bye",
        event -> {
          event.page().signOut("/");
          event.page().notice("Bye");
          event.reply(null);
        });
    RawClient leaving = hubs.page(second).send("{'op':'emit','id':1,'event':'bye'}");
    leaving.next("the notice after the sign-out", frame -> frame.toString().contains("Bye"));
    assertThat(leaving.closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void aReplacedSignInHasEndedOnEveryHubWhenItsTabsReconnect() {
    SignInTest.listen(first);
    RawClient anonymous = hubs.page(first);
    String asAda = "sign-in=" + SignInTest.ticket(anonymous, "ada");
    String ada = cookieOf(SignInTest.post(first, asAda, anonymous.cookieHeader()));
    RawClient onFirst = hubs.page(first, ada);
    RawClient onSecond = hubs.page(second, ada);

    SignInTest.post(first, "sign-in=" + SignInTest.ticket(onFirst, "bob"), ada);

    assertThat(onFirst.closeCode()).isEqualTo("DISCONNECTED");
    assertThat(SignInTest.who(hubs.page(second, ada))).isEqualTo("null");
    assertThat(onSecond.closeCode()).isEqualTo("DISCONNECTED");
  }

  @Test
  void anExceptionReachesAPageOnlyIfItsOwnHubIsInDevelopmentMode() {
    HubServer throwing = hubs.start(config -> config.nats(nats.url()).development(true));
    HubServer showing = hubs.start(config -> config.nats(nats.url()).development(true));
    throwing.dom("add").on("do", event -> Integer.parseInt("secret"));
    RawClient inPublic = hubs.page(first);
    RawClient inDevelopment = hubs.page(showing);

    JsonNode reply = inPublic.request("dombridge:do:add", "{}");
    inDevelopment.request("dombridge:do:add", "{}");

    inDevelopment.next("the exception", frame -> frame.toString().contains("secret"));
    assertThat(RawClient.code(reply)).isEqualTo("LISTENER_FAILED");
    assertThat(inPublic.sync().messages.toString()).doesNotContain("secret");
  }
}
