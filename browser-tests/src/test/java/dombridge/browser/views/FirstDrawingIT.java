package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first paint is the first drawing, whatever scripts did before the page connected. */
class FirstDrawingIT {
  private static final String BODY =
      """
      <main><div class=card><p class=note>%1$s</p><input name=day value=%1$s></div>
      <div id=modal>%1$s</div><ul><li>gone<li>%1$s<li>same</ul></main>
      <script>
      const wrap = node => {
        const wrapper = Object.assign(document.createElement('div'), {className: 'wrapper'});
        node.before(wrapper);
        wrapper.append(node);
      };
      wrap($('.card')); wrap($('input')); $('input').type = 'hidden'; $('li').remove();
      $('main').prepend(document.createElement('div'));
      $('.note').id = 'generated'; document.body.append($('#modal'));
      document.documentElement.className = 'dark';
      </script>""";

  @RegisterExtension final Site site = new Site();
  private final Sketch sketch = new Sketch(site);

  /** Loads a page that connects only when the test says so. */
  private Page load(String body) {
    sketch.serve(later(body));
    Page page = site.newPage();
    page.navigate(site.url("/"));
    page.evaluate(
        """
        document.body.append(document.createElement('aside'));
        window.touched = [];
        new MutationObserver(records => touched.push(...records.map(each => each.target.nodeName)))
            .observe(document.body, {subtree: true, childList: true, attributes: true, characterData: true})""");
    return page;
  }

  private static String later(String body) {
    return "<!doctype html>" + Sketch.HEAD.replace(" data-bridge", "") + "<body>" + body;
  }

  private static void connect(Page page) {
    page.evaluate("void EventHub.connect()");
    Layout.awaitView(page);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void connectingTouchesNothingEvenIfTheViewIsMadeAgain(boolean restarts) {
    Page page = load(BODY.formatted("one"));
    if (restarts) {
      site.restartHub();
      sketch.serve(later(BODY.formatted("one")));
    }
    connect(page);
    assertThat(page.evaluate("touched")).isEqualTo(List.of());
    assertThat(page.evaluate("updates")).isEqualTo(0);
  }

  @Test
  void aChangeSinceTheFirstPaintFindsItsPlaceAmongTheScriptsWork() {
    Page page = load(BODY.formatted("one"));
    String before = page.innerHTML("body");
    sketch.set(later(BODY.formatted("two")));
    connect(page);
    assertThat(page.innerHTML("body")).isEqualTo(before.replaceAll("(?<=[>\"])one", "two"));
    assertThat(page.locator("html")).hasClass("dark");
  }

  @Test
  void ifTheFirstPaintIsLostAndTheViewHasChangedLaterScriptsKeepTheirWork() {
    Page page = load("<p>one</p><hr>");
    site.restartHub();
    sketch.serve(later("<p>two</p>"));
    connect(page);
    assertThat(page.innerHTML("body")).isEqualTo("<p>two</p><aside></aside>");
    assertThat(page.locator("html[data-dombridge-state] meta[name=dombridge-view]")).hasCount(1);
  }

  @Test
  void anUpdateThatComesBeforeTheViewLastsUntilTheNextRedraw() {
    Page page = load("<ul><li>a</li></ul>");
    sketch.with(tab -> site.hub().pages().append("ul", Html.raw("<li>b")));
    site.restartHub();
    sketch.serve(later("<ul><li>a</li></ul>"));
    connect(page);
    assertThat(page.locator("ul")).hasText("ab");
    sketch.set(later("<ul><li>a</li><li>c</li></ul>"));
    site.hub().emit("redraw");
    assertThat(page.locator("ul")).hasText("ac");
  }
}
