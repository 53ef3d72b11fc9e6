package dombridge.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadingIT {
  private static final String ADD_SCRIPT =
      """
      new Promise(onload => document.head.append(
          Object.assign(document.createElement("script"), { src: "/bridge.js", onload })))""";

  @RegisterExtension final Site site = new Site();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script src=/bridge.js></script><script src=/app.js></script>",
        "<script defer src=/bridge.js></script><script defer src=/app.js></script>",
        "<script type=module src=/bridge.mjs></script><script type=module src=/app.js></script>"
      })
  void worksFromTheHeadUnderAStrictPolicyAndOpensNoSocket(String scripts) {
    site.serve(
        "/app.js",
        """
        window.log = [];
        EventHub.on("dombridge:dom-ready", () => log.push(document.body.textContent));
        EventHub.DOMBridge.bridgeFrom("#app").events.on("do", (element, type) => log.push(type));""");
    site.serve(
        "/strict.html",
        "<!doctype html><meta http-equiv=Content-Security-Policy content=\"default-src 'self';"
            + " require-trusted-types-for 'script'\">"
            + scripts
            + "<p id=app><button rel='dombridge save'>Save</button>");
    Page page = site.newPage();
    List<String> sockets = new ArrayList<>();
    page.onWebSocket(socket -> sockets.add(socket.url()));
    page.navigate(site.url("/strict.html"));
    page.click("button");
    assertThat(page.evaluate("log")).isEqualTo(List.of("Save", "save"));
    assertThat(sockets).isEmpty();
  }

  @Test
  void addedLateItDefinesTwoGlobalsAndFiresDomReady() {
    site.serve("/empty.html", "<script>define = Object.assign(() => {}, { amd: {} })</script>");
    Page page = site.newPage();
    page.navigate(site.url("/empty.html"));
    page.evaluate("window.before = null; before = Reflect.ownKeys(window); 0");
    page.evaluate(ADD_SCRIPT);
    assertThat(page.evaluate("Reflect.ownKeys(window).filter(key => !before.includes(key))"))
        .isEqualTo(List.of("EventHub", "Hub"));
    assertThat(
            page.evaluate(
                "new Promise(ready => EventHub.on('dombridge:dom-ready', () => ready(1)))"))
        .isEqualTo(1);
  }

  @Test
  void aSecondCopyWarnsAndDoesNothing() {
    Page page = site.open("<script>first = EventHub</script>");
    List<String> console = new ArrayList<>();
    page.onConsoleMessage(message -> console.add(message.type() + ": " + message.text()));
    page.evaluate(ADD_SCRIPT);
    assertThat(
            page.evaluate(
                "import('/bridge.mjs').then(m => m.default === first && EventHub === first)"))
        .isEqualTo(true);
    assertThat(console).filteredOn("warning: bridge.js is loaded already"::equals).hasSize(2);
  }

  @Test
  void aWrongArgumentThrowsAnErrorThatQuotesIt() {
    Map<String, String> calls = new LinkedHashMap<>();
    calls.put("EventHub.on(42, () => {})", "a string, not 42");
    calls.put("EventHub.on('a', 'handler')", "a function, not \"handler\"");
    calls.put("EventHub.emit()", "a string, not undefined");
    calls.put("EventHub.preserve({ a: 1 })", "a string, not {\"a\":1}");
    calls.put("bridge.bridgeFrom('##x')", "a selector, not \"##x\"");
    calls.put("bridge.bridgeFrom(7)", "a selector or element, not 7");
    calls.put("bridge.bridgeFrom(null, ['a', '>>'])", "a selector, not \"a,>>\"");
    calls.put("bridge.removeBridge(null, null, [true])", "a string, not true");
    calls.put("bridge.filter({ inSelector: 'p:nope' })", "a selector, not \"p:nope\"");
    calls.put("bridge.filter({ elementType: 'a' })", "or inSelector, not \"elementType\"");
    calls.put("bridge.filter('save')", "options, not \"save\"");
    calls.put("bridge.registerBridgeEventType('a*')", "an event name, not \"a*\"");
    calls.put("EventHub.connect('ftp://127.0.0.1/?token=secret')", "not \"ftp://127.0.0.1/\"");
    Page page = site.open("<script>bridge = EventHub.DOMBridge</script>");
    calls.forEach(
        (call, message) ->
            assertThat(page.evaluate("try { " + call + "; 'no error' } catch (e) { String(e) }"))
                .asString()
                .startsWith("TypeError: Expected ")
                .endsWith(message));
  }

  @Test
  void dataHubNamesAnotherHub() {
    try (HubServer other =
        HubServer.start(config -> config.port(0).secret(Hubs.SECRET).allowOrigin(site.url("/")))) {
      other.dom("a").on("do", event -> event.page().text("button", "from the other"));
      Page page =
          site.open("data-bridge data-hub=" + other.uri(), "<button rel='dombridge a'>a</button>");

      page.click("button");

      page.waitForSelector("text=from the other");
    }
  }

  @Test
  void aPagesOwnHubIsLeftAlone() {
    site.serve("/own.html", "<script>var Hub = 'mine'</script><script src=/bridge.js></script>");
    Page page = site.newPage();
    page.navigate(site.url("/own.html"));

    assertThat(page.evaluate("Hub + ' ' + typeof EventHub.Hub.publish")).isEqualTo("mine function");
  }
}
