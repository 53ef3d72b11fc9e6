package dombridge.browser.morph;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Apart from the user's own state, a morphed page equals a freshly loaded one. */
class FreshPageIT {
  @RegisterExtension final Stage stage = new Stage();

  @Test
  void whatIsInANoscriptIsInert() {
    Page page = stage.open("<form id=f><p>text</p></form>");
    String markup = "<p>text</p><noscript><style>p{display:none}</style><input name=n></noscript>";
    stage.patch(to -> to.html("form", Html.raw(markup)));
    assertThat(page.locator("p")).isVisible();
    assertThat(page.evaluate("f.length")).isEqualTo(0);
  }

  @Test
  void mediaLoadsItsNewSource() {
    Page page = stage.open("<main><audio><source src=1.wav></audio></main>");
    Locator audio = page.locator("audio");
    stage.patch(to -> to.html("main", Html.raw("<audio><source src=2.wav></audio>")));
    assertThat(audio).hasJSProperty("currentSrc", stage.site.url("/2.wav"));
    stage.patch(to -> to.attr("source", "src", "3.wav"));
    assertThat(audio).hasJSProperty("currentSrc", stage.site.url("/3.wav"));
  }

  @Test
  void updatesReachATemplatesContentAndANamespacedAttribute() {
    Page page = stage.open("<template id=t>old</template><svg><use id=u /></svg>");
    stage.patch(
        to ->
            to.html("#t", Html.raw("<b>2</b>"))
                .append("#t", Html.raw("3"))
                .prepend("#t", Html.raw("1"))
                .attr("#u", "xlink:href", "#a"));
    assertThat(page.evaluate("t.innerHTML + u.href.baseVal")).isEqualTo("1<b>2</b>3#a");
  }

  @Test
  void anyFieldNameIsHarmless() {
    stage.on("do", "f", event -> event.page().toggleClass(event.selector(), "done", true));
    stage.on("input", "f");
    Page page = stage.open("<main></main>");
    var names =
        (List<?>)
            page.evaluate(
                "() => { const all = []; for (const name in document.createElement('form')) all.push(name); return all; }");
    Html form =
        Html.of(
            "<form rel='dombridge f' data-dombridge-follow>{}<input class=it><button>go</button></form>",
            names.stream().map(name -> Html.of("<input type=hidden name='{}'>", name)));
    stage.patch(to -> to.html("main", form).html("main", Html.of("<div>{}</div>", form)));
    page.evaluate("document.querySelector('.it').focus()");
    page.keyboard().type("a\n");
    assertThat(stage.names()).containsExactly("input:f", "do:f");
    page.waitForFunction("document.querySelector('.done:not([aria-busy])') != null");
    stage.patch(
        to ->
            to.attr("form", "title", "t")
                .append("form", Html.raw("<i></i>"))
                .focus("form")
                .reset("form")
                .html("form", Html.raw("<input name=parentNode>"))
                .html("main", Html.raw("Done")));
    assertThat(page.innerHTML("main")).isEqualTo("Done");
    assertThat(stage.logged()).isEmpty();
  }
}
