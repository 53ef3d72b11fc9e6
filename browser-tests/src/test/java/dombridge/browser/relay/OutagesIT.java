package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.support.CuttingProxy;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class OutagesIT {
  @RegisterExtension final Stage stage = new Stage(new Site());

  private static final String FORM = "<form rel='dombridge f'><button id=send>go</button></form>";

  private static void assertState(Page page, String state) {
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", state);
  }

  private static void assertFailed(Page page, String code) {
    assertThat(page.locator("form")).hasAttribute("data-dombridge-error", code);
    assertThat(page.locator("[aria-busy]")).hasCount(0);
  }

  @Test
  void actionsWhileReconnectingArriveOnceAndAResumptionIsNoNewPage() throws Exception {
    stage.on("do", "a f");
    stage.hub().dom().on("dom-ready", event -> {});
    try (var proxy = new CuttingProxy(stage.hub().port())) {
      Page page = stage.openAt(proxy.uri().toString(), FORM + "<p rel='dombridge a'>a");
      proxy.stall();
      page.click("p");
      proxy.goOffline();
      assertState(page, "reconnecting");
      page.click("#send");
      page.click("#send");
      page.click("p");
      proxy.goOnline();
      assertState(page, "open");
      assertThat(stage.names()).containsExactly("dom-ready", "do:a", "do:f", "do:a");
      page.evaluate("void EventHub.connect().close()");
      assertState(page, "closed");
      page.click("#send");
      assertFailed(page, "DISCONNECTED");
    }
  }

  @Test
  void aGapClearsBusyAndThePageAsksToBeDrawnAgain() throws Exception {
    stage.on("do", "f");
    stage.hub().dom().on("dom-ready", event -> {});
    try (var proxy = new CuttingProxy(stage.hub().port())) {
      Page page = stage.openAt(proxy.uri().toString(), FORM);
      proxy.stall();
      page.click("#send");
      proxy.goOffline();
      stage.site.restartHub();
      stage.record();
      proxy.goOnline();
      assertFailed(page, "DISCONNECTED");
      assertThat(stage.names()).containsExactly("dom-ready");
      stage.hub().dom().on("dom-ready", event -> {});
      stage.awaitSent(2);
      assertThat(stage.names()).containsExactly("dom-ready", "dom-ready");
    }
  }

  @Test
  void aClickMadeWhileTheServerIsDownWaitsForItsListenerAndFollowsDomReady() throws Exception {
    stage.on("do", "f");
    stage.hub().dom().on("dom-ready", event -> {});
    try (var proxy = new CuttingProxy(stage.hub().port())) {
      Page page = stage.openAt(proxy.uri().toString(), FORM);
      proxy.goOffline();
      assertState(page, "reconnecting");
      page.click("#send");
      stage.site.restartHub();
      stage.record();
      proxy.goOnline();
      assertState(page, "open");
      stage.on("do", "f");
      stage.hub().dom().on("dom-ready", event -> {});
      assertThat(stage.names()).containsExactly("dom-ready", "dom-ready", "do:f");
      // The outage may cut off the reply to the stage's own marker, which comes from the body.
      assertThat(page.locator("[aria-busy],[data-dombridge-error]:not(body)")).hasCount(0);
    }
  }

  @Test
  void aClickTimesOutTenSecondsIntoAnOutage() throws Exception {
    stage.on("do", "f");
    try (var proxy = new CuttingProxy(stage.hub().port())) {
      Page page = stage.openAt(proxy.uri().toString(), FORM);
      proxy.goOffline();
      assertState(page, "reconnecting");
      page.clock().install();
      page.click("#send");
      page.clock().runFor(10_000);
      assertFailed(page, "TIMEOUT");
    }
  }

  @Test
  void aTimeoutClearsBusy() {
    CompletableFuture<Void> answer = stage.onSlowly("do", "f");
    Page page = stage.open(FORM);
    page.clock().install();
    page.click("#send");
    stage.awaitSent(1);
    page.clock().runFor(11_500);
    assertFailed(page, "TIMEOUT");
    answer.complete(null);
  }

  @Test
  void anActionDoesNotWaitForEverForTheFirstList() {
    stage.on("do", "f");
    Page page = stage.openUnconnected("data-bridge", FORM);
    page.clock().pauseAt(System.currentTimeMillis());
    page.click("#send");
    page.clock().runFor(29_000);
    assertThat(page.locator("form")).hasAttribute("aria-busy", "true");
    page.clock().runFor(1_000);
    assertFailed(page, "TIMEOUT");
  }
}
