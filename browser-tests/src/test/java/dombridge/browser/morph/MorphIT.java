package dombridge.browser.morph;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dombridge.browser.relay.Ime;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MorphIT {
  @RegisterExtension final Stage stage = new Stage();

  private void morph(String markup) {
    stage.patch(to -> to.html("main", Html.raw(markup)));
    assertThat(stage.logged()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p>a</p><p><input id=f value=stale></p>",
        "<p><input id=f></p><p>a</p>",
        "<section><label>new wrapper <input id=f class=bad></label></section>",
      })
  void textFocusAndCaretSurviveWhereverTheFieldGoes(String markup) {
    stage.on("change", "m");
    Page page = stage.open("<main rel='dombridge m'><p>a</p><p><input id=f></p></main>");
    page.locator("#f").pressSequentially("ac");
    page.keyboard().press("ArrowLeft");
    morph(markup);
    page.keyboard().type("b");
    assertThat(page.inputValue("#f")).isEqualTo("abc");
    assertThat(stage.names()).isEmpty();
  }

  @Test
  void theySurviveAlsoInABrowserThatCannotMoveNodes() {
    Page page = stage.open("<main><p><input id=f></p></main>");
    page.evaluate("delete Element.prototype.moveBefore");
    page.locator("#f").pressSequentially("ac");
    page.keyboard().press("ArrowLeft");
    morph("<div><input id=f></div>");
    page.keyboard().type("b");
    assertThat(page.inputValue("#f")).isEqualTo("abc");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<input name=f value='{}'>", "<textarea name=f>{}</textarea>"})
  void aSlowEchoLeavesTypingAloneAndResetStillClears(String field) {
    var proceed = new CompletableFuture<Void>();
    stage.on(
        "input",
        "m",
        event ->
            event.reply(
                proceed.thenRun(
                    () -> event.page().html("form", Html.of("<p>Too short</p><p>" + field, "a")))));
    Page page = stage.open("<form rel='dombridge m'><p>" + Html.of(field, "").markup() + "</form>");
    Locator input = page.locator("[name=f]");
    input.pressSequentially("a");
    stage.awaitSent(1);
    page.evaluate("addEventListener('input', event => event.stopPropagation(), true)");
    page.keyboard().type("bd");
    page.keyboard().press("ArrowLeft");
    proceed.complete(null);
    assertThat(page.locator("p")).hasCount(2);
    page.keyboard().type("c");
    assertThat(input.inputValue()).isEqualTo("abcd");
    stage.patch(to -> to.html("form", Html.of(field, "")).reset("form"));
    assertThat(input.inputValue()).isEmpty();
  }

  @Test
  void aCompositionSurvivesAReorder() {
    Page page = stage.open("<main><p id=a><input></p><p id=b></p></main>");
    page.focus("input");
    var ime = new Ime(page);
    ime.compose("にほ");
    morph("<p id=b></p><p id=a><input></p>");
    ime.confirmWithEnter("日本");
    assertThat(page.inputValue("input")).isEqualTo("日本");
  }

  @Test
  void editableContentIsLeftToTheUser() {
    Page page = stage.open("<main><div id=e contenteditable></div></main>");
    page.locator("#e").pressSequentially("typed");
    morph("<div id=e contenteditable class=saved>t</div>");
    stage.patch(to -> to.html("#e", Html.raw("ty")));
    assertThat(page.locator("#e.saved")).hasText("typed");
  }

  @Test
  void otherControlsKeepWhatWasEnteredUntilTheirMarkupChanges() {
    String form =
        """
        <form id=f><input name=t value='{}'><textarea name=a>{}</textarea>
        <select name=s>{}<option>1<option>2<option selected='{}'>3</select>
        <input type=checkbox name=c checked='{}'></form>""";
    Page page =
        stage.open("<main>" + Html.of(form, "", "", null, false, true).markup() + "</main>");
    page.fill("[name=t]", "mine");
    page.fill("[name=a]", "mine");
    page.selectOption("select", "2");
    page.click("[name=c]");
    String fields = "new URLSearchParams(new FormData(f)).toString()";
    morph(Html.of(form, "", "", Html.raw("<option>0"), false, true).markup());
    assertThat(page.evaluate(fields)).isEqualTo("t=mine&a=mine&s=2");
    morph(Html.of(form, "x", "y", null, true, false).markup());
    morph(Html.of(form, "x", "y", null, true, true).markup());
    assertThat(page.evaluate(fields)).isEqualTo("t=x&a=y&s=3&c=on");
  }

  @Test
  void scrollSurvivesAReorder() {
    String box =
        "<div id='{}' style='height:50px;overflow:auto'><p style='height:500px'></p></div>";
    String a = Html.of(box, "a").markup();
    String b = Html.of(box, "b").markup();
    Page page = stage.open("<main>" + a + b + "</main><p style='height:3000px'>");
    page.evaluate("a.scrollTop = 70, b.scrollTop = 90, scrollTo(0, 400)");
    morph(b + "<section>" + a + "</section>");
    assertThat(page.evaluate("[a.scrollTop, b.scrollTop, scrollY]"))
        .isEqualTo(List.of(70, 90, 400));
  }

  @Test
  void markupIsReadAsItWouldBeInItsPlace() {
    Page page = stage.open("<table><tbody id=t></tbody></table><svg id=s></svg><main></main>");
    stage.patch(
        to ->
            to.html("#t", Html.raw("<tr><td>1"))
                .append("#t", Html.raw("<tr><td>2"))
                .html("#s", Html.raw("<use/>"))
                .html("#s", Html.raw("<use xlink:href=#a @odd=1 />")));
    assertThat(page.innerHTML("#t")).isEqualTo("<tr><td>1</td></tr><tr><td>2</td></tr>");
    assertThat(page.evaluate("s.firstChild.href.baseVal")).isEqualTo("#a");
  }

  @Test
  void anyTreeBecomesAnyOtherAndKeepsItsKeyedElements() {
    Page page = stage.open("<main></main>");
    var random = new Random(5);
    for (int round = 0; round < 150; round++) {
      String markup = tree(random, 3);
      stage.patch(to -> to.html("main", Html.raw(markup)));
      Object faults =
          page.evaluate(
              """
              markup => {
                const main = document.querySelector("main"), model = document.createElement("main");
                model.innerHTML = markup;
                const now = Map.groupBy(main.querySelectorAll("[id]:not(template)"), e => e.tagName + e.id);
                const lost = [...window.before ?? []].filter(([key, old]) =>
                    now.has(key) && !now.get(key).some(e => old.includes(e)));
                window.before = now;
                const same = main.isEqualNode(model) && main.innerHTML.length == model.innerHTML.length;
                return (same ? "" : main.innerHTML) + lost.map(([key]) => key);
              }""",
              markup);
      assertThat(faults).as(markup).isEqualTo("");
    }
  }

  private static String tree(Random random, int depth) {
    var markup = new StringBuilder();
    for (int i = random.nextInt(depth == 0 ? 1 : 5); i > 0; i--) {
      String tag = List.of("div", "div", "section", "template").get(random.nextInt(4));
      String id = random.nextBoolean() ? " id=k" + random.nextInt(6) : "";
      String title = random.nextBoolean() ? " title=" + random.nextInt(2) : "";
      markup.append(
          switch (random.nextInt(7)) {
            case 0 -> "text" + random.nextInt(3);
            case 1 -> "<!--" + random.nextInt(3) + "-->";
            case 2 -> "<input name=n" + random.nextInt(2) + title + ">";
            default -> "<" + tag + id + title + ">" + tree(random, depth - 1) + "</" + tag + ">";
          });
    }
    return markup.toString();
  }

  @Test
  void aDetailsOrModalDialogThatWasOpenedStaysOpen() {
    String markup =
        "<details><summary>s</summary><input id=f></details><dialog><input id=g></dialog>";
    Page page = stage.open("<main>" + markup + "</main>");
    page.click("summary");
    page.click("#f");
    stage.patch(pages -> pages.html("main", Html.raw(markup)));
    assertThat(page.locator("#f")).isVisible();
    assertThat(page.locator("#f")).isFocused();

    page.evaluate("document.querySelector('dialog').showModal()");
    stage.patch(pages -> pages.html("main", Html.raw(markup)));
    assertThat(page.locator("#g")).isVisible();
  }
}
