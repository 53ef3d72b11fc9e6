package dombridge.hub.views;

import static dombridge.hub.views.ViewClient.cookieOf;
import static dombridge.hub.views.ViewClient.tokenOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a page can and cannot do with the state that it holds, and with the name of its zone. */
class SavedStateOnTheWireTest {
  /** Sealed by the first release with saved state, for ada at /n/1. Never change it. */
  private static final String VERSION_1 =
      "1.mYPJz0LClsfAMNh4f7Hb2-mW_0NYT4bmd2f7jPHb3X6dDzZ-VMvwqiDzwXtdX8zpVGUxIo84N1-lLPsck0ld";

  private static final String ADA = "X-User: ada";
  private static final String BOB = "X-User: bob";
  private static final String NOBODY = "Accept: */*";

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  private HubServer hub;

  @BeforeEach
  void serveFromAModule() {
    hub = start();
    hubs.module(hub).view("/n/{id}", SavedStateOnTheWireTest::counters);
  }

  private HubServer start() {
    return hubs.start(
        config ->
            config.authenticate(
                handshake ->
                    handshake.header("X-User") == null
                        ? Admission.anonymous()
                        : Admission.as(handshake.header("X-User"))));
  }

  /** Draws its own count, and those of two components that use the same name. */
  static View counters(Tab tab) {
    View own = counter(tab, "view");
    return () ->
        Html.of(
            "{}{}{}",
            own.render(),
            tab.component("left", left -> counter(left, "left")),
            tab.component("right", right -> counter(right, "right")));
  }

  private static View counter(Tab tab, String type) {
    Saved<Integer> count = tab.saved("count", int.class, 0);
    tab.dom(type).on("do", event -> count.set(count.get() + 1));
    return () -> Html.of("<b rel='dombridge {}'>{}</b>", type, count.get());
  }

  /** A first paint, and the headers of the browser that got it. */
  private record Load(String token, String who, String cookie) {}

  private Load load(String path, String who) {
    Http paint = Http.get(hub.uri(), path, who);
    return new Load(tokenOf(paint), who, cookieOf(paint));
  }

  private ViewClient open(Load load, String saved) {
    var page = new ViewClient(hubs.page(hub, load.who, load.cookie));
    assertThat(page.open(load.token, "'saved':'" + saved + "'").get("error")).isNull();
    return page;
  }

  private String countOnce(Load load) {
    ViewClient page = open(load, "");
    page.click("view");
    return page.saved();
  }

  private static String text(ViewClient page) {
    return page.markup().replaceAll("<[^>]*>", "");
  }

  @Test
  void theFirstVersionOfTheFormatOpens() {
    assertThat(text(open(load("/n/1", ADA), VERSION_1))).isEqualTo("120");
  }

  @Test
  void anyHubWithTheSecretOpensIt() {
    Load load = load("/n/1", NOBODY);
    String saved = countOnce(load);
    hub = start();
    hub.view("/n/{id}", SavedStateOnTheWireTest::counters);
    assertThat(text(open(load, saved))).isEqualTo("100");
  }

  @Test
  void itComesBeforeTheDrawingAndTheAnswerAndOnlyWhenItHasChanged() {
    hub.view(
        "/same",
        tab -> {
          Saved<String> word = tab.saved("word", String.class, "");
          tab.dom("say").on("do", event -> word.set("confidential"));
          return () -> Html.of("<b rel='dombridge say'>{}</b>", word.get().length());
        });
    ViewClient page = open(load("/same", ADA), "");
    page.takePatches();
    page.socket.messages.clear();

    page.click("say");

    assertThat(String.join("", page.socket.messages))
        .containsSubsequence("\"do\":\"saved\"", "\"do\":\"view\"", "\"op\":\"reply\"");
    JsonNode patch = page.takePatches().get(0);
    byte[] sealed = Base64.getUrlDecoder().decode(patch.get("value").asText().substring(2));
    assertThat(new String(sealed, ISO_8859_1)).doesNotContain("confidential", "word");
    page.click("say");
    assertThat(page.takePatches()).isEmpty();
  }

  @Test
  void itReachesNoOtherUserBrowserOrPath() {
    String adas = countOnce(load("/n/1", ADA));
    String nobodys = countOnce(load("/n/1", NOBODY));

    assertThat(text(open(load("/n/1", BOB), adas))).isEqualTo("000");
    assertThat(text(open(load("/n/1", NOBODY), adas))).isEqualTo("000");
    assertThat(text(open(load("/n/2", ADA), adas))).isEqualTo("000");
    assertThat(text(open(load("/n/1", NOBODY), nobodys))).isEqualTo("000");
    assertThat(text(open(load("/n/1", ADA), nobodys))).isEqualTo("000");
    assertThat(log.linesWith("Cannot read the state of /n/{id}")).hasSize(1);

    var bob = new ViewClient(hubs.page(hub, BOB));
    assertThat(RawClient.code(bob.open(load("/n/1", ADA).token, "'saved':'" + adas + "'")))
        .isEqualTo("FORBIDDEN");
  }

  @Test
  void aUserCanBringBackAnEarlierValueOfTheirOwnButOnlyWhole() {
    ViewClient page = open(load("/n/1", ADA), "");
    page.click("left");
    String earlier = page.saved();
    page.click("right");
    page.click("right");
    String later = page.saved();
    String spliced = earlier.substring(0, 40) + later.substring(40);

    assertThat(text(open(load("/n/1", ADA), earlier))).isEqualTo("010");
    assertThat(text(open(load("/n/1", ADA), later))).isEqualTo("012");
    assertThat(text(open(load("/n/1", ADA), spliced))).isEqualTo("000");
  }

  @Test
  void aForgeryGivesTheInitialValues() {
    Load load = load("/n/1", ADA);
    String real = countOnce(load);
    String plain = Base64.getUrlEncoder().encodeToString("{\" count\":7}".getBytes(ISO_8859_1));
    String flipped =
        real.substring(0, 20) + (real.charAt(20) == 'A' ? 'B' : 'A') + real.substring(21);
    for (String forged :
        List.of(
            flipped,
            real.substring(0, real.length() - 4),
            "2" + real.substring(1),
            "1.",
            "1.%",
            "1." + plain,
            "1." + "A".repeat(400_000))) {
      ViewClient page = open(load, forged);
      page.click("right");
      assertThat(text(page)).isEqualTo("001");
    }
  }

  @Test
  void whatTheFirstPaintSavedReachesAViewThatIsMadeLater() {
    var serial = new AtomicInteger();
    View.Factory numbered =
        tab -> {
          Saved<Integer> number = tab.saved("number", Integer.class, null);
          if (number.get() == null) {
            number.set(serial.incrementAndGet());
          }
          return () -> Html.of("<p>{}</p>", number.get());
        };
    hub.view("/order", numbered);
    Load prompt = load("/order", NOBODY);
    Load late = load("/order", NOBODY);
    String held = open(prompt, "").saved();
    hub = start();
    hub.view("/order", numbered);

    assertThat(text(open(prompt, held))).isEqualTo("1");
    assertThat(text(open(late, ""))).isEqualTo("2");
    assertThat(serial).hasValue(2);
  }

  @Test
  void anOlderPageIsSentNone() {
    ViewClient page = ViewClient.visit(hubs, hub, "/n/1");
    page.click("view");
    assertThat(text(page)).isEqualTo("100");
    assertThat(page.saved()).isEmpty();
  }

  @Test
  void theZoneIsTheCookiesAndThenThePagesUnlessThatIsNoZone() {
    hubs.module(hub).view("/zone", tab -> () -> Html.of("<p>{}</p>", tab.zone()));
    String servers = "<p>" + ZoneId.systemDefault() + "</p>";
    assertThat(Http.get(hub.uri(), "/zone").text()).contains(servers);
    Http paint = Http.get(hub.uri(), "/zone", "Cookie: dombridge_zone=Etc/GMT+5");
    assertThat(paint.text()).contains("<p>Etc/GMT+5</p>");
    var page = new ViewClient(hubs.page(hub, cookieOf(paint)));
    page.open(tokenOf(paint), "'zone':'Asia/Tokyo'");

    for (String bad : List.of("", "Mars/Olympus", "../etc", "+99:00", "<b>", "Z".repeat(4000))) {
      assertThat(Http.get(hub.uri(), "/zone", "Cookie: dombridge_zone=" + bad).text())
          .contains(servers);
      page.open(tokenOf(paint), "'zone':'" + bad + "'");
      assertThat(text(page)).isEqualTo("Asia/Tokyo");
    }
  }
}
