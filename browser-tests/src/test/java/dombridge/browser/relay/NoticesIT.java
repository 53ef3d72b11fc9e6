package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitUntilState;
import dombridge.browser.harness.Site;
import dombridge.hub.Admission;
import dombridge.hub.HubException;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Manual;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoticesIT {
  private static final String BUTTON = "<button rel='dombridge a'>go</button>";
  private static final String GENERAL = "Something went wrong. Please try again.";

  @RegisterExtension final Stage stage = new Stage(new Site());

  private void failWith(RuntimeException failure) {
    stage.on(
        "do",
        "a",
        event -> {
          throw failure;
        });
  }

  private static Locator alert(Page page) {
    return page.getByRole(AriaRole.ALERT);
  }

  private Page openWith(String scriptAttributes) {
    return stage.site.open("data-bridge " + scriptAttributes, BUTTON);
  }

  @Test
  void aNoticeIsStyledTextUnderAStrictPolicyOutlastsAMorphAndGoesByItself() {
    failWith(new HubException("TAKEN", "That seat is <b>taken</b>."));
    stage.site.serve(
        "/strict.html",
        "<!doctype html><meta http-equiv=Content-Security-Policy content=\"default-src 'self'\">"
            + "<script src=/bridge.js data-bridge></script><h1>Seats</h1>"
            + BUTTON);
    Page page = stage.site.tab();
    page.clock().install();
    page.navigate(stage.site.url("/strict.html"));
    page.dblclick("button");
    assertThat(alert(page)).hasText("That seat is <b>taken</b>.");
    stage.patchRaw(
        """
        [{'do':'notice','value':'Saved'}, {'do':'html','selector':'body','value':'<dialog>Edit</dialog>'},
         {'do':'showModal','selector':'dialog'}]""");
    assertThat(page.locator("dialog :popover-open [role=status]")).hasText("Saved");
    assertThat(alert(page)).hasCSS("color", "rgb(255, 255, 255)");
    page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/notices.png")));
    page.keyboard().press("Escape");
    assertThat(page.locator("body > * > [role=status]")).isVisible();
    page.clock().runFor(10_000);
    assertThat(page.locator("dombridge-notices")).hasCount(0);
  }

  @Test
  void anotherExceptionsTextIsNeverShownAndThePageMayChangeWordsAndStyle() {
    failWith(new IllegalStateException("jdbc:secret"));
    Page page = openWith("");
    page.click("button");
    assertThat(alert(page)).hasText(GENERAL);

    page = openWith("data-text-failed=Oops");
    page.addStyleTag(
        new Page.AddStyleTagOptions()
            .setContent(Manual.page("docs/pages.md").samples("css").get(0)));
    page.click("button");
    assertThat(alert(page)).hasText("Oops");
    assertThat(alert(page)).hasCSS("background-color", "rgb(255, 140, 0)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void preventDefaultOrDataQuietSuppressesIt(boolean quiet) {
    failWith(new HubException("TAKEN", "Taken"));
    Page page = openWith(quiet ? "data-quiet" : "");
    if (!quiet) {
      page.evaluate("addEventListener('dombridge:error', event => event.preventDefault())");
    }
    page.click("button");
    assertThat(page.locator("button")).hasAttribute("data-dombridge-error", "TAKEN");
    assertThat(alert(page)).hasCount(0);
  }

  @Test
  void aFailedDomReadyIsShown() {
    stage
        .hub()
        .dom()
        .on(
            "dom-ready",
            event -> {
              throw new IllegalStateException("no database");
            });
    Page page = openWith("");
    assertThat(alert(page)).hasText(GENERAL);
    assertThat(page.locator("html")).hasAttribute("data-dombridge-error", "LISTENER_FAILED");
  }

  @Test
  void aConnectionThatStaysDownIsShownUntilItIsBack() throws Exception {
    try (var proxy = new CuttingProxy(stage.hub().port())) {
      Page page = stage.openAt(proxy.uri().toString(), BUTTON);
      page.clock().install();
      proxy.goOffline();
      assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "reconnecting");
      assertThat(page.getByRole(AriaRole.STATUS).count()).isZero();
      page.clock().runFor(3000);
      assertThat(page.getByRole(AriaRole.STATUS)).containsText("No connection");
      proxy.goOnline();
      page.clock().runFor(10_000);
      assertThat(page.getByRole(AriaRole.STATUS)).hasCount(0);
    }
  }

  @Test
  void aRefusedPageSaysSoAndItsClicksFailAtOnce() {
    stage.site.configure(config -> config.authenticate(handshake -> Admission.refused("No")));
    Page page = openWith("");
    assertThat(alert(page)).containsText("no longer connected");
    page.click("button");
    assertThat(page.locator("button")).hasAttribute("data-dombridge-error", "UNAUTHORIZED");
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    assertThat(alert(page)).hasCount(1);
  }

  @Test
  void dataLoginSendsItToTheLoginPageButNotRoundInCircles() {
    stage.site.configure(config -> config.authenticate(handshake -> Admission.refused("No")));
    String html = "<script src=/bridge.js data-bridge data-login=/login.html></script><body>";
    stage.site.serve("/app.html", html);
    stage.site.serve("/login.html", html);
    Page page = stage.site.tab();
    page.navigate(
        stage.site.url("/app.html"),
        new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
    assertThat(page).hasURL(stage.site.url("/login.html"));
    assertThat(alert(page)).isVisible();
  }
}
