package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import dombridge.hub.Subscription;
import dombridge.hub.support.Hubs;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubmitIT {
  @RegisterExtension final Stage stage = new Stage();

  private static String form(String attributes) {
    return "<form rel='dombridge f' "
        + attributes
        + "><input name=q value=1 required><button name=go value=b>go</button></form>";
  }

  private void assertSubmitsAsUsual(Page page) {
    assertThat(page).hasURL(stage.site.url("/next.html?q=1&go=b"));
  }

  @BeforeEach
  void serveTheAction() {
    stage.site.serve("/next.html", "next");
  }

  @ParameterizedTest
  @ValueSource(strings = {"do", "submit"})
  void aRelayedSubmitIsValidatedFirstAndDoesNotNavigate(String kind) {
    stage.on(kind, "f");
    Page page = stage.open(form("action=next.html"));
    String url = page.url();
    page.fill("input", "");
    page.click("button");
    assertThat(stage.names()).isEmpty();
    page.fill("input", "2");
    page.press("input", "Enter");
    assertThat(stage.names()).containsExactly(kind + ":f");
    assertThat(page).hasURL(url);
  }

  @Test
  void unheardAFormWithAnActionSubmitsAsUsual() {
    Page page = stage.open(form("action=next.html"));
    page.click("button");
    assertSubmitsAsUsual(page);
  }

  @Test
  void itDoesSoOnceAlsoIfSubmittedBeforeTheFirstList() {
    Page page = stage.openUnconnected("data-bridge", form("action=next.html"));
    page.evaluate("void EventHub.on('dombridge:do', () => sessionStorage.fired += 'x')");
    page.evaluate("sessionStorage.fired = ''");
    page.click("button");
    stage.connect();
    assertSubmitsAsUsual(page);
    assertThat(page.evaluate("sessionStorage.fired")).isEqualTo("x");
  }

  @Test
  void itDoesSoAlsoIfItsListenerHasLeft() {
    Subscription listener = stage.on("do", "f");
    Page page = stage.open(form("action=next.html"));
    listener.close();
    page.click("button");
    assertSubmitsAsUsual(page);
  }

  @Test
  void aListenersOwnNoListenerIsAFailureAndNoSecondSubmit() {
    stage.on("do", "f", event -> event.reply(stage.hub().request("nobody", null, Void.class)));
    Page page = stage.open(form("action=next.html"));
    page.click("button");
    assertThat(page.locator("form")).hasAttribute("data-dombridge-error", "NO_LISTENER");
    assertThat(stage.names()).containsExactly("do:f");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "action=''", "action=#"})
  void unheardAFormWithoutAnActionFailsAndKeepsItsFieldsOutOfTheUrl(String attributes) {
    Page page = stage.open(form(attributes));
    String url = page.url();
    page.click("button");
    assertThat(page.locator("form")).hasAttribute("data-dombridge-error", "NO_LISTENER");
    assertThat(page.getAttribute("form", "aria-busy")).isNull();
    assertThat(stage.names()).isEmpty();
    assertThat(page).hasURL(url);
  }

  @Test
  void aMarkedButtonCountsAsItsUnmarkedFormsSubmit() {
    stage.on("do", "b");
    Page page =
        stage.open(
            """
            <form id=f action=next.html><input name=q required>
            <button id=marked rel='dombridge b'>a</button><button id=plain name=go value=b>b</button></form>
            <button id=outside form=f rel='dombridge b'>c</button>""");
    page.click("#marked");
    page.fill("input", "1");
    for (Runnable submit :
        List.<Runnable>of(
            () -> page.click("#marked"),
            () -> page.press("input", "Enter"),
            () -> page.click("#outside"))) {
      submit.run();
      assertThat(page.locator("[aria-busy]")).hasCount(0);
    }
    assertThat(stage.sent("id"))
        .map(JsonNode::asText)
        .containsExactly("marked", "marked", "outside");
    assertThat(stage.sent("form")).containsOnly(json("{'q':'1'}"));
    page.click("#plain");
    assertSubmitsAsUsual(page);
  }

  @Test
  void aDoubleClickSubmitsOnceHoweverQuickTheReply() {
    stage.on("do", "f");
    Page page = stage.open(form(""));
    page.click("button");
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    page.mouse().down(new Mouse.DownOptions().setClickCount(2));
    page.mouse().up(new Mouse.UpOptions().setClickCount(2));
    assertThat(stage.names()).containsExactly("do:f");
    page.click("button");
    assertThat(stage.names()).containsExactly("do:f", "do:f");
  }

  @Test
  void aFormDoesNotSubmitAgainWhileUnanswered() {
    CompletableFuture<Void> answer = stage.onSlowly("do", "f");
    Page page = stage.open(form(""));
    page.dblclick("button");
    page.press("input", "Enter");
    assertThat(page.locator("form")).hasAttribute("aria-busy", "true");
    answer.complete(null);
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    assertThat(stage.names()).containsExactly("do:f");
  }

  @Test
  void aDialogsFormStillClosesIt() {
    stage.on("do", "f");
    Page page = stage.open("<dialog open>" + form("method=dialog") + "</dialog>");
    page.click("button");
    assertThat(page.locator("dialog")).isHidden();
    assertThat(stage.sent("form")).containsExactly(json("{'q':'1','go':'b'}"));
  }

  @Test
  void soDoesAButtonWithThatMethod() {
    stage.on("do", "f");
    Page page =
        stage.open(
            "<dialog open><form rel='dombridge f'><button formmethod=dialog>Cancel</button>");
    page.click("button");
    assertThat(page.locator("dialog")).isHidden();
  }

  @Test
  void aMarkedButtonsSubmitListenerHearsItsUnmarkedForm() {
    stage.on("submit", "b");
    stage.open("<form><input name=q value=1><button rel='dombridge b'>go</button>").click("button");
    assertThat(stage.sent("form")).containsExactly(json("{'q':'1'}"));
  }

  @Test
  void aBridgedButtonSubmitsToTheFirstConnectionWithNoTokenThoughItsFormIsNotBridged() {
    stage.on("do", "b");
    Page page =
        stage.open(
            "",
            """
            <form rel='dombridge f'><input name=q value=1><button rel='dombridge b'>go</button></form>
            <script>EventHub.DOMBridge.bridgeFrom();
            EventHub.connect('/?token=%s'); EventHub.connect()</script>"""
                .formatted(Hubs.SECRET));
    String url = page.url();
    page.click("button");

    assertThat(stage.names()).containsExactly("do:b");
    assertThat(page).hasURL(url);
  }
}
