package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestKitTest {
  record Order(int count, List<String> tags, boolean gift) {}

  private final TestHub test = TestHub.start(config -> config.publicEvents("news:*"));
  private final Hub hub = test.hub();
  private final TestPage page = test.openPage();

  @AfterEach
  void close() {
    test.close();
  }

  @Test
  void listenersSeeWhatABrowserWouldSend() {
    for (String kind : List.of("do", "input", "start-hover")) {
      hub.dom("a").on(kind, e -> e.reply(e.type() + " " + e.url() + e.dataset() + e.value()));
    }
    hub.dom().on("dom-ready", event -> event.reply(event.url()));
    hub.dom("order").on("do", event -> event.reply(event.form(Order.class)));

    assertThat(page.domReady().data(String.class)).isEqualTo("http://localhost/");
    assertThat(page.at("/x").click("a", Map.of("id", "7")).data(String.class))
        .isEqualTo("click http://localhost/x{id=7}");
    assertThat(page.input("a", "tea").data(String.class))
        .isEqualTo("input http://localhost/x{}tea");
    assertThat(page.fire("start-hover", "a", Map.of()).data(String.class)).startsWith("mouseover");
    assertThat(page.submit("order", Map.of("count", "2", "tags", List.of("t"))).data(Order.class))
        .isEqualTo(new Order(2, List.of("t"), false));
  }

  @Test
  void everyPageHasItsPatchesWhenAnActionReturns() {
    TestPage other = test.openPage();
    hub.dom("say").on("input", event -> hub.pages().text("#out", event.value()));

    for (int i = 0; i < 300; i++) {
      page.input("say", "n" + i);
      assertThat(other.takePatches()).containsExactly(Patch.text("#out", "n" + i));
    }
    assertThat(page.takePatches()).hasSize(300);
  }

  @Test
  void patchesSentFromTheTestItselfAreSeenAtOnce() {
    hub.pages().html("#a", Html.of("<b>{}</b>", "<")).toggleClass("#a", "on", true).navigate("/b");

    assertThat(page.takePatches())
        .containsExactly(
            Patch.html("#a", "<b>&lt;</b>"),
            new Patch("class", "#a", "on", true),
            new Patch("navigate", null, null, "/b"));
  }

  @Test
  void aFailureIsThrownWithItsCode() {
    hub.dom("order").on("do", event -> event.form(Order.class));

    assertFails(() -> page.click("typo"), "NO_LISTENER");
    assertFails(() -> page.submit("order", Map.of("count", "1,5")), "BAD_DATA");
    assertFails(() -> page.request("news:fake", 1), "FORBIDDEN");
  }

  @Test
  void aFailureHasWhatTheListenerThrewAsItsCause() {
    var bug = new IllegalStateException("a bug");
    hub.dom("now")
        .on(
            "do",
            event -> {
              throw bug;
            });
    hub.dom("later").on("do", event -> event.reply(CompletableFuture.failedFuture(bug)));

    assertThatThrownBy(() -> page.click("now"))
        .hasMessageNotContaining("a bug")
        .cause()
        .isSameAs(bug);
    assertThatThrownBy(() -> page.click("later")).cause().isSameAs(bug);
    assertThatThrownBy(() -> page.click("typo")).hasNoCause();
  }

  @Test
  void aClickHasAValueAndAFormsEventsTheirField() {
    hub.dom("vote").on("do", event -> event.reply(event.value() + event.dataset()));
    for (String kind : List.of("input", "change")) {
      hub.dom("order")
          .on(kind, e -> e.reply(e.type() + e.changedField() + e.form(Order.class).tags()));
    }
    Map<String, String> fields =
        Map.of("count", "1", "tags[10]", "c", "tags[2]", "b", "tags[1]", "a");

    assertThat(page.click("vote", "up").data(String.class)).isEqualTo("up{}");
    assertThat(page.click("vote", "up", Map.of("id", "7")).data(String.class))
        .isEqualTo("up{id=7}");
    assertThat(page.input("order", "count", fields).data(String.class))
        .isEqualTo("inputcount[a, b, c]");
    assertThat(page.change("order", "count", fields).data(String.class))
        .isEqualTo("changecount[a, b, c]");
  }

  @Test
  void dialogsAndNoticesCompareWithTheirPatches() {
    hub.dom("a").on("do", event -> event.page().showModal("#d").closeDialog("#d").notice("Saved"));
    page.click("a");

    assertThat(page.takePatches())
        .containsExactly(Patch.showModal("#d"), Patch.closeDialog("#d"), Patch.notice("Saved"));
  }

  @Test
  void aPageHearsOnlyWhatPagesMay() {
    page.listen("**");
    hub.emit("private", 1);
    hub.emit("news:today", 2);
    hub.page(page.connection()).emit("direct", 3);

    List<Received> events = page.takeEvents();
    assertThat(events)
        .containsExactly(new Received("news:today", "2"), new Received("direct", "3"));
    assertThat(events.get(0).data(Integer.class)).isEqualTo(2);
  }

  @Test
  void tabsShareTheirSessionAndUser() {
    hub.handle("who", Void.class, (none, event) -> event.user() + " " + event.session());
    TestPage ada = test.openPageAs("ada");
    TestPage tab = ada.openTab();

    assertThat(tab.request("who", null).data(String.class)).isEqualTo("ada " + ada.session());
    assertThat(page.request("who", null).data(String.class)).isEqualTo("null " + page.session());

    hub.session(ada.session()).kick();
    assertThat(List.of(ada.isOpen(), tab.isOpen(), page.isOpen()))
        .containsExactly(false, false, true);
    tab.close();
  }

  @Test
  void openingAndClosingWaitForPresenceListeners() {
    hub.onConnected(who -> hub.room("r").join(hub.page(page.connection())).text("#who", "came"));
    hub.onDisconnected(who -> hub.room("r").join(hub.page(page.connection())).text("#who", "left"));

    for (int i = 0; i < 50; i++) {
      TestPage other = test.openPage();
      assertThat(page.takePatches()).containsExactly(Patch.text("#who", "came"));
      other.close();
      assertThat(page.takePatches()).containsExactly(Patch.text("#who", "left"));
    }
  }

  @Test
  void awaitsWorkThatOutlastsItsListener() {
    var go = new CompletableFuture<Void>();
    var unused = go.thenRunAsync(() -> hub.pages().text("#a", "half").text("#b", "done"));

    go.complete(null);
    assertThat(page.awaitPatch(patch -> "#b".equals(patch.selector())).value()).isEqualTo("done");
    assertThat(page.takePatches()).isEmpty();
  }

  @Test
  void aClosedHubFailsAtOnce() {
    test.close();

    assertFails(() -> page.click("a"), "DISCONNECTED");
    page.close();
  }

  @Test
  void writesNothingToTheHomeFolder(@TempDir Path home) {
    String real = System.setProperty("user.home", home.toString());
    try (TestHub another = TestHub.start()) {
      another.openPage();
    } finally {
      System.setProperty("user.home", real);
    }
    assertThat(home).isEmptyDirectory();
  }

  private static void assertFails(Runnable action, String code) {
    assertThatThrownBy(action::run)
        .isInstanceOfSatisfying(HubException.class, e -> assertThat(e.code()).isEqualTo(code));
  }
}
