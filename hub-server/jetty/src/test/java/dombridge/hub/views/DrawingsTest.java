package dombridge.hub.views;

import static dombridge.hub.views.ViewClient.cookieOf;
import static dombridge.hub.views.ViewClient.tokenOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.Listener;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.util.Secret;
import dombridge.hub.internal.view.protocol.DiffReader;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The patches that keep a page in step with its view, and their order. */
class DrawingsTest {
  private static final String BUTTON = "<button rel='dombridge go'>Go</button>";

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final AtomicInteger clicks = new AtomicInteger();
  private volatile Supplier<String> drawing = () -> BUTTON;
  private volatile Listener<DomEvent> onClick = event -> clicks.incrementAndGet();
  private HubServer hub;

  @BeforeEach
  void serve() {
    hub = hubs.start();
    hub.view(
        "/",
        tab -> {
          tab.dom("go").on("do", event -> onClick.on(event));
          tab.on("news", event -> event.reply(true));
          return () -> Html.raw(drawing.get());
        });
  }

  private static String fail() {
    throw new IllegalStateException("The database is away");
  }

  private List<JsonNode> open(String token, String... headers) {
    var page = new ViewClient(hubs.page(hub, headers));
    assertThat(page.open(token).get("error")).isNull();
    return page.takePatches();
  }

  private ViewClient visit() {
    ViewClient page = ViewClient.visit(hubs, hub, "/");
    page.takePatches();
    return page;
  }

  /** Has a hub event ask for a redraw, and waits until its patches are on their way. */
  private void announce(Supplier<String> next) {
    drawing = next;
    Heard.result(hub.request("news", null, Boolean.class));
    Heard.result(((DefaultHubServer) hub).whenIdle());
    hub.on("unused", event -> {}).close();
  }

  /** Returns each patch as its action, and then its number or its value. */
  private static List<String> outline(List<JsonNode> patches) {
    return patches.stream()
        .map(
            patch ->
                patch.get("do").asText()
                    + " "
                    + patch.path(patch.has("after") ? "after" : "value").asText()
                    + (patch.path("firstPaint").asBoolean() ? " firstPaint" : ""))
        .toList();
  }

  @Test
  void aTakeoverSendsTheFirstPaintAndThenOnlyWhatHasChanged() {
    Http unchanged = Http.get(hub.uri(), "/");
    Http changed = Http.get(hub.uri(), "/");
    assertThat(outline(open(tokenOf(unchanged), cookieOf(unchanged))))
        .containsExactly("view 0 firstPaint");

    announce(() -> BUTTON + "<p>New");
    List<JsonNode> patches = open(tokenOf(changed), cookieOf(changed));

    assertThat(outline(patches)).containsExactly("view 0 firstPaint", "view 1");
    assertThat(DiffReader.apply("", patches.get(0).get("value").toString())).isEqualTo(BUTTON);
    assertThat(DiffReader.apply(BUTTON, patches.get(1).get("value").toString()))
        .isEqualTo(BUTTON + "<p>New");
  }

  @Test
  void aViewThatIsMadeAgainSaysWhetherItDrawsTheFirstPaint() {
    // Without the cookie, a page cannot take the object over.
    String token = tokenOf(Http.get(hub.uri(), "/"));
    assertThat(outline(open(token))).containsExactly("view 0 firstPaint");
    drawing = () -> BUTTON.replace("Go", "Og");
    assertThat(outline(open(token))).containsExactly("view 0");
  }

  @Test
  void aTokenWithNoDigestStillOpensItsView() {
    Secret secret = ((DefaultHubServer) hub).context().secret();
    String token = tokenOf(Http.get(hub.uri(), "/"));
    ObjectNode fields = JsonBinding.read(secret.unseal("view", token), ObjectNode.class);
    assertThat(fields.remove("digest")).isNotNull();

    assertThat(outline(open(secret.seal("view", fields.toString())))).containsExactly("view 0");
  }

  @Test
  void openingAgainSendsThePresentDrawingAndEndsStaleness() {
    Http paint = Http.get(hub.uri(), "/");
    var page = new ViewClient(hubs.page(hub, cookieOf(paint)));
    page.open(tokenOf(paint));
    announce(DrawingsTest::fail);
    page.takePatches();
    drawing = () -> "<p>Later";

    page.open(tokenOf(paint));

    assertThat(outline(page.takePatches())).containsExactly("view 0", "stale false");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aViewIsStaleFromAFailedRedrawUntilOneSucceeds(boolean tooLarge) {
    Supplier<String> failing = tooLarge ? () -> "x".repeat(600_000) : DrawingsTest::fail;
    ViewClient page = visit();
    announce(failing);
    announce(failing);
    assertThat(outline(page.takePatches())).containsExactly("stale true");

    JsonNode refused = page.click("go");
    assertThat(RawClient.code(refused)).isEqualTo("FORBIDDEN");
    assertThat(refused.at("/error/data"))
        .isEqualTo(JsonBinding.read("{\"undrawn\":true,\"stale\":true}", JsonNode.class));
    assertThat(refused.toString()).doesNotContain("database");
    assertThat(clicks).hasValue(0);

    announce(() -> BUTTON);
    assertThat(outline(page.takePatches())).containsExactly("stale false");
  }

  @Test
  void anEventOfAStaleViewIsCheckedAgainstTheDrawingThatItTriesFirst() {
    ViewClient page = visit();
    announce(DrawingsTest::fail);
    drawing = () -> BUTTON;
    assertThat(page.click("go").get("error")).isNull();
    assertThat(outline(page.takePatches())).containsExactly("stale true", "stale false");

    announce(DrawingsTest::fail);
    drawing = () -> "<p>Withdrawn";
    assertThat(page.click("go").at("/error/data")).hasToString("{\"undrawn\":true}");
    assertThat(outline(page.takePatches())).containsExactly("stale true", "view 1", "stale false");
    assertThat(clicks).hasValue(1);
  }

  @Test
  void anEventWhoseRedrawEndsAStaleViewMayBeRepeated() {
    ViewClient page = visit();
    announce(DrawingsTest::fail);
    drawing =
        () -> {
          throw new HubException("NOT_FOUND", "It was deleted.");
        };

    assertThat(page.click("go").at("/error/data/repeatable").asBoolean()).isTrue();
    assertThat(clicks).hasValue(0);
  }

  @Test
  void navigateFollowsTheRedrawEvenOneThatFails() {
    ViewClient page = visit();
    onClick = event -> event.page().navigate("/next");
    drawing = () -> BUTTON + "<p>Saved";
    page.click("go");
    assertThat(outline(page.takePatches())).containsExactly("view 1", "navigate /next");

    drawing = DrawingsTest::fail;
    assertThat(RawClient.code(page.click("go"))).isEqualTo("LISTENER_FAILED");
    assertThat(outline(page.takePatches())).containsExactly("navigate /next");
  }

  @Test
  void navigateIsNotLostToAKickThatFollowsIt() {
    ViewClient page = visit();
    onClick =
        event -> {
          event.page().navigate("/login");
          hub.session(event.session()).kick();
        };

    page.socket.start("'op':'emit','event':'dombridge:do:go','data':{}");

    assertThat(page.socket.event("eventHub:patch").at("/data/0/value").asText())
        .isEqualTo("/login");
  }
}
