package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a redraw does outside the body's content. */
class HeadIT {
  @RegisterExtension final Site site = new Site();
  private final Sketch sketch = new Sketch(site);

  private static String document(String html, String head, String body) {
    return "<!doctype html><html %s><head>%s%s</head><body>%s"
        .formatted(html, Sketch.HEAD, head, body);
  }

  /** Opens a page whose timers run only when the test says so. */
  private Page openWithClock(String document) {
    Page page = site.newPage();
    page.clock().install();
    sketch.serve(document);
    return Layout.open(page, site.url("/"));
  }

  private static void assertStays(Page page) {
    page.clock().runFor(Duration.ofSeconds(2).toMillis());
    Layout.awaitView(page);
    Layout.assertNotReloaded(page);
  }

  @Test
  void theHtmlElementTheTitleAndMetaElementsFollowTheDrawing() {
    String noscript = "<noscript><img src=pixel.gif></noscript>";
    Page page =
        sketch.open(
            document(
                "lang=en class=a",
                noscript
                    + "<title>One</title><meta name=description content=one><meta name=robots>",
                ""));
    page.evaluate(
        "document.documentElement.classList.add('dark'); document.head.append(document.createElement('style'))");
    sketch.redraw(
        document(
            "lang=ar dir=rtl",
            noscript
                + "<title>Two</title><meta name=description content=two><meta property=og:type>",
            noscript));
    assertThat(page.locator("html[lang=ar][dir=rtl][data-dombridge-state=open]")).hasClass("dark");
    assertThat(page).hasTitle("Two");
    assertThat(
            page.evaluate(
                "[...document.head.querySelectorAll('meta')].slice(1).map(each => each.outerHTML)"))
        .isEqualTo(
            List.of("<meta name=\"description\" content=\"two\">", "<meta property=\"og:type\">"));
    assertThat(page.locator("head > style, head > meta[name=dombridge-view]")).hasCount(2);
    assertThat(page.innerHTML("body")).isEqualTo(noscript);
    assertThat(page.locator("img")).hasCount(0);
  }

  @Test
  void aScriptsTitleStaysUntilTheDrawnOneChanges() {
    Page page = sketch.open(document("", "<title>Inbox</title>", "1"));
    page.evaluate("document.title = '(3) Inbox'");
    sketch.redraw(document("", "<title>Inbox</title>", "2"));
    assertThat(page).hasTitle("(3) Inbox");
    sketch.redraw(document("", "<title>Sent</title>", "2"));
    assertThat(page).hasTitle("Sent");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script src=/app.js?%d></script>",
        "<link rel=stylesheet href=/app.css?%d>",
        "<style>p { order: %d }</style>",
        "<p></p><script>var version = %d</script>"
      })
  void aNewVersionWithOtherAssetsReloadsThePage(String asset) {
    site.serve("/app.js", "");
    site.serve("/app.css", "");
    Page page = sketch.open(document("", asset.formatted(1), ""));
    sketch.serve(document("", asset.formatted(2), ""));
    page.waitForFunction("!window.notReloaded");
  }

  @Test
  void theReloadWaitsUntilItLosesNoTypedText() {
    Page page = openWithClock(document("", "<script>1</script>", "<input>"));
    page.fill("input", "typed");
    sketch.serve(document("", "<script>2</script>", "<input><p>New"));
    assertThat(page.locator("p")).hasText("New");
    assertStays(page);
    page.fill("input", "");
    page.waitForFunction("!window.notReloaded");
  }

  @Test
  void neitherDataNorNoncesNorTheSameObjectsOtherAssetsReloadIt() {
    String head = "<script type=application/json>%1$d</script><script nonce=%1$d>0</script>";
    Page page = openWithClock(document("", head.formatted(1), "<p>1"));
    sketch.serve(document("", head.formatted(2), "<p>2"));
    assertThat(page.locator("p")).hasText("2");
    sketch.set(document("", "<script>3</script>", "<p>3"));
    site.hub().emit("redraw");
    assertThat(page.locator("p")).hasText("3");
    assertStays(page);
  }
}
