package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.hub.Subscription;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InterestIT {
  @RegisterExtension final Stage stage = new Stage();

  private static final String BUTTONS =
      "<button id=a rel='dombridge a'>a</button><button id=b rel='dombridge b'>b</button>";

  @Test
  void onlyWhatAListenerAskedForLeavesThePage() {
    stage.on("do", "a");
    Page page = stage.open("data-bridge data-debug", BUTTONS);
    page.click("#b");
    page.click("#a");
    assertThat(stage.names()).containsExactly("do:a");
    assertThat(stage.logged())
        .contains("dombridge: sent dombridge:do:a", "dombridge: no listener for dombridge:do:b");
    assertThat(page.getAttribute("#b", "data-dombridge-error")).isNull();
  }

  @Test
  void eachTypeGoesOutWhateverItsCharacters() {
    stage.keep(stage.hub().dom().on("do", event -> {}));
    Page page =
        stage.open("<p id=p rel='dombridge user:add Größe a.b/\"c'>p</p><a rel=dombridge>a");
    page.click("#p");
    page.click("a");
    assertThat(stage.names())
        .containsExactly("do:user:add", "do:Größe", "do:a.b/\"c", "do:dombridge");
    assertThat(stage.logged()).isEmpty();
  }

  @Test
  void aTypeThatCannotBeANameFailsOnItsElement() {
    stage.keep(stage.hub().dom().on("do", event -> {}));
    Page page = stage.open("<button rel='dombridge a*'>a</button>");
    page.click("button");
    assertThat(page.locator("button")).hasAttribute("data-dombridge-error", "BAD_NAME");
  }

  @Test
  void hoversRegisteredTypesAndAnyDomEventThatTheHubNamesAreRelayed() {
    Page page = stage.open("<input rel='dombridge a'>");
    for (String kind : List.of("start-hover", "keydown", "my:event", "tracking")) {
      stage.on(kind, "a");
    }
    stage.patchRaw("[]");
    page.press("input", "x");
    page.dispatchEvent("input", "my:event");
    page.evaluate(
        """
        EventHub.DOMBridge.registerBridgeEventType("dombridge:tracking");
        void EventHub.emit("dombridge:tracking", document.querySelector("input"), "a");""");
    assertThat(stage.names())
        .containsExactly("start-hover:a", "keydown:a", "my:event:a", "tracking:a");
  }

  @Test
  void dataBridgeMayNameItsContainer() {
    stage.on("do", "a b");
    Page page = stage.open("data-bridge=main", "<main><i rel='dombridge a'>a</i></main>" + BUTTONS);
    page.click("#b");
    page.click("i");
    assertThat(stage.names()).containsExactly("do:a");
  }

  @Test
  void withoutDataBridgeTheFirstConnectionRelaysWhatThePageBridged() {
    stage.on("do", "a b");
    Page page = stage.openUnconnected("", BUTTONS);
    page.evaluate("void EventHub.DOMBridge.bridgeFrom('body', '#a')");
    page.click("#a");
    assertThat(page.getAttribute("html", "data-dombridge-state")).isNull();
    page.evaluate("void EventHub.connect()");
    stage.connect();
    page.click("#a");
    page.click("#b");
    assertThat(stage.names()).containsExactly("do:a");
  }

  @Test
  void actionsMadeBeforeTheFirstListWaitForItInOrder() {
    stage.on("do", "a join");
    stage.keep(stage.hub().dom().on("dom-ready", event -> {}));
    Page page =
        stage.openUnconnected(
            "data-bridge", BUTTONS + "<form rel='dombridge join'><input name=n></form>");
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "connecting");
    page.click("#a");
    page.click("#b");
    page.fill("input", "then");
    page.press("input", "Enter");
    page.fill("input", "later");
    page.click("#a");
    stage.connect();
    assertThat(stage.names()).containsExactly("dom-ready", "do:a", "do:join", "do:a");
    assertThat(stage.sent("form").get(2)).isEqualTo(json("{'n':'then'}"));
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "open");
  }

  @Test
  void thePageKeepsAllItWasTold() {
    Subscription listener = stage.on("do", "a");
    Page page = stage.open(BUTTONS);
    listener.close();
    stage.patchRaw("[]");
    page.click("#a");
    assertThat(page.locator("#a")).hasAttribute("data-dombridge-error", "NO_LISTENER");
  }

  @Test
  void domReadyGoesOutOnceAsSoonAsTheHubAsks() {
    Page page = stage.open("");
    assertThat(stage.names()).isEmpty();
    stage.keep(stage.hub().dom().on("dom-ready", event -> {}));
    stage.on("do", "another-change-of-interest");
    stage.patchRaw("[]");
    assertThat(stage.names()).containsExactly("dom-ready");
    assertThat(stage.sent("url").get(0).asText()).isEqualTo(page.url());
  }

  @Test
  void andAgainAfterAGapThatLeavesTheConnectionOpen() {
    stage.keep(stage.hub().dom().on("dom-ready", event -> {}));
    Page page = stage.open("");
    page.evaluate(
        """
        const data = JSON.stringify({op: "emit", event: "eventClient:gap"});
        socket.dispatchEvent(new MessageEvent("message", {data}));""");
    assertThat(stage.awaitSent(2)).map(Stage.Sent::name).containsExactly("dom-ready", "dom-ready");
  }
}
