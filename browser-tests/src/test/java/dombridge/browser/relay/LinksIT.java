package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.KeyboardModifier;
import dombridge.hub.support.CuttingProxy;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinksIT {
  @RegisterExtension final Stage stage = new Stage();

  private static final String LINK = "<a href=next.html rel='dombridge l'><b>go</b></a>";

  @BeforeEach
  void listen() {
    stage.site.serve("/next.html", "next");
    stage.on("do", "l");
  }

  private void assertFollowedAndSent(Page page) {
    assertThat(page).hasURL(Pattern.compile("/next.html$"));
    assertThat(stage.awaitSent(1)).map(Stage.Sent::name).containsExactly("do:l");
  }

  @Test
  void aLinkNavigatesAndItsClickArrives() {
    Page page = stage.open(LINK);
    page.click("b");
    assertFollowedAndSent(page);
    assertThat(stage.awaitSent(1).get(0).data().get("href").asText()).isEqualTo(page.url());
  }

  @Test
  void aClickBeforeTheFirstListIsSentBeforeTheLinkIsFollowed() {
    Page page = stage.openUnconnected("data-bridge", LINK);
    page.click("b");
    stage.connect();
    assertFollowedAndSent(page);
  }

  @Test
  void soIsOneWhileReconnecting() throws Exception {
    try (var proxy = new CuttingProxy(stage.hub().port())) {
      Page page = stage.openAt(proxy.uri().toString(), LINK);
      proxy.goOffline();
      assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "reconnecting");
      page.click("b");
      proxy.goOnline();
      page.evaluate("dispatchEvent(new Event('online'))");
      assertFollowedAndSent(page);
    }
  }

  @Test
  void aLinkStillWorksIfTheHubNeverAnswers() {
    Page page = stage.openUnconnected("data-bridge", LINK);
    page.click("b");
    assertThat(page).hasURL(stage.site.url("/next.html"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"href=#", "href=next.html data-dombridge-prevent"})
  void theseLinksStay(String attributes) {
    Page page = stage.open("<a rel='dombridge l' " + attributes + ">go</a>");
    String url = page.url();
    page.click("a");
    page.press("a", "Enter");
    assertThat(stage.names()).containsExactly("do:l", "do:l");
    assertThat(page).hasURL(url);
  }

  @Test
  void soDoesOneInsideTheMarkedElement() {
    Page page = stage.open("<p rel='dombridge l'><a href=next.html data-dombridge-prevent>go</a>");
    String url = page.url();
    page.click("a");

    assertThat(stage.names()).containsExactly("do:l");
    assertThat(page).hasURL(url);
  }

  @Test
  void aCtrlClickOpensATabAndSendsNothing() {
    stage.on("click", "l");
    Page page = stage.open("<a href=next.html rel='dombridge l' data-dombridge-prevent>go</a>");
    var ctrl = new Page.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROLORMETA));
    try (Page tab = page.context().waitForPage(() -> page.click("a", ctrl))) {
      assertThat(tab).hasURL(stage.site.url("/next.html"));
    }
    assertThat(stage.names()).isEmpty();
  }
}
