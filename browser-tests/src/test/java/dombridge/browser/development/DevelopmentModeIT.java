package dombridge.browser.development;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DevelopmentModeIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @RegisterExtension final Site site = new Site();
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final List<String> console = new ArrayList<>();

  private Page open(String path) {
    Page page = site.newPage();
    page.onConsoleMessage(message -> console.add(message.text()));
    page.navigate(site.url(path));
    return page;
  }

  private static Locator entries(Page page) {
    return page.locator("dombridge-development article");
  }

  @Test
  void aModulesViewShowsItsProblemsAsTextUnderAStrictPolicyAndAboveAModal() {
    site.configure(config -> config.development(true));
    hubs.module(site.hub())
        .view(
            "/",
            tab -> {
              tab.dom("save").on("keydwon", event -> {});
              tab.dom("save").on("do", event -> Integer.parseInt(MARKUP));
              tab.dom("add")
                  .on(
                      "do",
                      event ->
                          event
                              .page()
                              .append("dialog", Html.of("<b id=new rel='dombridge add'>New</b>")));
              return () ->
                  Html.of(
                      """
                      <!doctype html><link rel=icon href=data:,>
                      <meta http-equiv="Content-Security-Policy" content="default-src 'self'; script-src 'nonce-abc'; img-src data:">
                      <script src=/bridge.js nonce=abc data-bridge></script>
                      <dialog data-dombridge-modal><button id=save rel="dombridge save">Save</button>
                      <button id=add rel="dombridge add">Add</button> <i rel="dombridge svae"></i></dialog>""");
            });
    Page page = open("/");
    assertThat(entries(page))
        .containsText(new String[] {"marks a <i> as \"svae\"", "did you mean \"keydown\"?"});

    page.click("#save");
    assertThat(entries(page).first())
        .containsText("NumberFormatException: For input string: \"" + MARKUP);
    assertThat(entries(page).locator("pre").first().textContent().lines().skip(1).findFirst())
        .get()
        .asString()
        .contains("DevelopmentModeIT.java");
    assertThat(page.locator("dombridge-development section")).hasCSS("position", "fixed");
    assertThat(page.locator("img")).hasCount(0);

    page.click("text=Dismiss");
    assertThat(entries(page)).hasCount(0);
    page.click("#add");
    page.click("#new");
    assertThat(entries(page)).hasCount(1);
    assertThat(entries(page)).containsText("A view takes events only from what render() has drawn");
    assertThat(console).isEmpty();
  }

  @Test
  void aPlainPageReportsItsOwnSlipsAndForgetsThemWhenTheProgramIsCorrected() {
    site.configure(config -> config.development(true));
    site.hub().dom("save").on("do", event -> {});
    site.serve(
        "/plain.html",
        """
        <!doctype html><link rel=icon href=data:,><script src=/bridge.js data-bridge></script>
        <button rel="dombridge sav">Save</button><p id=more></p>
        <form action=/a><form rel="dombridge save"></form></form>""");

    Page page = open("/plain.html");

    assertThat(entries(page))
        .containsText(new String[] {"Did you mean \"save\"?", "<form> inside another"});
    site.hub().pages().html("#more", Html.of("<i rel='dombridge later'></i>"));
    assertThat(entries(page)).hasCount(3);
    assertThat(log.linesWith("The page \"/plain.html\" marks a <button> as \"sav\"")).hasSize(1);

    site.restartHub().dom("sav later save").on("do", event -> {});
    assertThat(entries(page)).hasCount(1);
  }

  @Test
  void withoutTheModeOnlyTheConsoleSpeaksAndNothingMoreIsLoaded() {
    site.hub().dom("save").on("do", event -> event.page().text("count", "1"));
    String body = "<button rel='dombridge save'><b>Save</b></button><p id=count>0</p>";
    site.serve("/idle.html", "<link rel=icon href=data:,><script src=/bridge.js></script>" + body);
    site.serve(
        "/live.html",
        "<link rel=icon href=data:,><script src=/bridge.js data-bridge></script>" + body);

    Page idle = open("/idle.html");
    idle.click("p");
    idle.waitForConsoleMessage(() -> idle.click("b"));
    Page live = open("/live.html?development");
    live.waitForConsoleMessage(() -> live.click("b"));

    assertThat(console)
        .satisfiesExactly(
            line -> assertThat(line).contains("lacks data-bridge", "Add that attribute"),
            line ->
                assertThat(line).contains("nothing matches count", "CSS selector, such as #id"));
    assertThat(live.evaluate("performance.getEntriesByType('resource').map(it => it.name).join()"))
        .asString()
        .doesNotContain("development");
  }
}
