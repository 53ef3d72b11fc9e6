package dombridge.browser.patch;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Apart from the user's own state, a morphed page equals a freshly loaded one. */
class FreshPageIT {
  @RegisterExtension final Stage stage = new Stage();

  /** Describes an element's tree, with the state that the markup does not show. */
  private static final String DESCRIBE =
      """
      <script>
      const get = (node, name) => Reflect.get(Object.getPrototypeOf(node), name, node);
      var describe = node => node instanceof Element
        ? [get(node, "localName"),
           [...get(node, "attributes")].map(a => a.name + "=" + a.value).sort(),
           ["value", "checked", "selected"].map(name => node instanceof HTMLFormElement || node[name]),
           [...get(node.content instanceof DocumentFragment ? node.content : node, "childNodes")].map(describe)]
        : node.nodeName + node.data;
      </script>""";

  @ParameterizedTest
  @ValueSource(strings = {"0", "delete Element.prototype.moveBefore"})
  void anyTreeBecomesAnyOther(String browser) {
    Page page = stage.open(DESCRIBE + "<main></main>");
    page.evaluate(browser);
    var random = new Random(browser.length());
    String before = "";
    for (int round = 0; round < 150; round++) {
      String markup = tree(random, 3, false);
      stage.patch(to -> to.html("main", Html.raw(markup)));
      var both =
          (List<?>)
              page.evaluate(
                  """
                  markup => {
                    const fresh = document.createElement("main");
                    fresh.innerHTML = markup;
                    return [document.querySelector("main"), fresh].map(each => JSON.stringify(describe(each)));
                  }""",
                  markup);
      assertThat(both.get(0)).as("%s%nto %s", before, markup).isEqualTo(both.get(1));
      before = markup;
    }
    assertThat(stage.logged()).isEmpty();
  }

  private static String tree(Random random, int depth, boolean inForm) {
    var markup = new StringBuilder();
    for (int i = depth == 0 ? 0 : random.nextInt(5); i > 0; i--) {
      String attributes =
          pick(random, "", "", " id=k" + random.nextInt(6), " data-id=" + random.nextInt(3))
              + pick(random, "", " title=" + random.nextInt(2), " data-n=" + random.nextInt(3));
      String name = pick(random, "", " name=a", " name=parentNode", " name=firstChild");
      String value = pick(random, "", " value=1", " value=2");
      String tag =
          pick(random, "div", "div", "template", "details", "dialog", "x-y", inForm ? "b" : "form");
      markup.append(
          switch (random.nextInt(12)) {
            case 0 -> "text" + random.nextInt(3);
            case 1 -> "<!--" + random.nextInt(3) + "-->";
            case 2, 3 ->
                "<input%s%s%s type=%s>"
                    .formatted(
                        attributes,
                        name,
                        value + pick(random, "", " checked"),
                        pick(random, "text", "text", "password", "checkbox", "submit", "hidden"));
            case 4 ->
                "<textarea%s%s>%d</textarea>"
                    .formatted(name, pick(random, "", " style=color:red"), random.nextInt(2));
            case 5 -> "<select" + name + pick(random, "", " multiple") + ">" + options(random);
            case 6 -> "<noscript><input name=\"a\"></noscript>";
            default ->
                "<%s%s%s>%s</%1$s>"
                    .formatted(
                        tag,
                        attributes,
                        pick(random, "", " open"),
                        tree(random, depth - 1, inForm || tag.equals("form")));
          });
    }
    return markup.toString();
  }

  private static String options(Random random) {
    var markup = new StringBuilder();
    int selected = random.nextInt(6);
    for (int i = random.nextInt(4); i > 0; i--) {
      markup.append(pick(random, "", "", "<optgroup>"));
      markup.append(i == selected ? "<option selected>" : "<option>").append(random.nextInt(4));
    }
    return markup + "</select>";
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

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
