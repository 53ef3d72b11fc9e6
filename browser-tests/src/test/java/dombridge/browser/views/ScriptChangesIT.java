package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Audience;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.support.Heard;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a redraw leaves of the work of scripts and of page updates, and what it undoes. */
class ScriptChangesIT {
  @RegisterExtension final Site site = new Site();
  private final Sketch sketch = new Sketch(site);

  private void update(Consumer<Audience> updates) {
    updates.accept(site.hub().pages());
    Heard.result(site.hub().pages().request("eventHub:patch", List.of(), Void.class));
  }

  @Test
  void whatBothDrawingsAgreeOnIsNotTouched() {
    String body = "<main><p title=a>text</p><hr><i>gone</i><b>%d</b></main>";
    Page page = sketch.open(body.formatted(1));
    page.evaluate(
        """
        $('p').title = 'mine'; $('p').lang = 'en'; $('p').firstChild.data = 'changed';
        $('hr').after('added', document.createElement('u')); $('i').remove();
        document.body.classList.add('dark');
        window.touched = [];
        new MutationObserver(records => touched.push(...records.map(each => each.target.data)))
            .observe(document, {subtree: true, childList: true, attributes: true, characterData: true})""");
    sketch.redraw(body.formatted(2));
    assertThat(page.innerHTML("main"))
        .isEqualTo("<p title=\"mine\" lang=\"en\">changed</p><hr>added<u></u><b>2</b>");
    assertThat(page.locator("body")).hasClass("dark");
    assertThat(page.evaluate("touched")).isEqualTo(List.of("2"));
  }

  @Test
  void classesAreComparedByTokenAndStylesByProperty() {
    Page page =
        sketch.open(
            "<p class='a b off' style='color:red; margin:1px; top:0; width:var(--w)'>x</p>");
    page.evaluate(
        """
        $('p').classList.add('show'); $('p').classList.remove('off');
        Object.assign($('p').style, {display: 'flex', color: 'green', marginTop: '9px', top: ''})""");
    sketch.redraw(
        "<p class='b off c' style='color:red; margin:2px; top:0; padding:var(--p)'>x</p>");
    assertThat(page.locator("p")).hasClass("b show c");
    assertThat(
            page.evaluate(
                "['color', 'display', 'margin', 'top', 'width', 'padding'].map(name => $('p').style[name])"))
        .isEqualTo(List.of("green", "flex", "2px", "", "", "var(--p)"));
    sketch.redraw("<p>x</p>");
    assertThat(page.locator("p")).hasClass("show");
    assertThat(page.locator("p")).hasAttribute("style", "display: flex;");
  }

  @Test
  void anElementWithNoKeyKeepsAScriptsWorkWhenOthersComeAndGo() {
    Page page = sketch.open("<ul><li>a<li class=on>b<li>c</ul>");
    page.evaluate("$('.on').dataset.mine = ''");
    sketch.redraw("<ul><li>new<li class=on>a<li>b<li>d</ul>");
    assertThat(page.locator("[data-mine]")).hasText("b");
    assertThat(page.locator(".on")).hasText("a");
  }

  @Test
  void aTranslatedElementIsMorphedWhenItsTextChangesAndTheOthersStayTranslated() {
    String body = "<h1>Orders</h1><p>You have <b>%d</b> %s.</p>";
    Page page = sketch.open(body.formatted(1, "order"));
    page.evaluate(
        """
        for (const text of [$('h1').firstChild, $('p').firstChild, $('b').firstChild, $('p').lastChild]) {
          text.replaceWith(Object.assign(document.createElement('font'), {textContent: 'übersetzt'}));
        }""");
    sketch.redraw(body.formatted(2, "orders"));
    assertThat(page.innerHTML("p")).isEqualTo("You have <b>2</b> orders.");
    assertThat(page.locator("h1")).hasText("übersetzt");
  }

  @Test
  void aChangeReachesAnElementThatAScriptHasMovedWrappedOrRemoved() {
    String body =
        "<main><div id=modal>%1$s</div><ul><li>a</li><li>b</li>%2$s</ul><p>%1$s</p></main>";
    Page page = sketch.open(body.formatted("one", ""));
    page.evaluate(
        """
        document.body.append($('#modal')); $('p').remove();
        const scroller = document.createElement('div');
        scroller.append(...$('ul').childNodes); $('ul').append(scroller)""");
    sketch.redraw(body.formatted("two", "<li>c</li>"));
    assertThat(page.innerHTML("body"))
        .isEqualTo(
            "<main><ul><div><li>a</li><li>b</li><li>c</li></div></ul><p>two</p></main>"
                + "<div id=\"modal\">two</div>");
    sketch.redraw("<hr>");
    assertThat(page.innerHTML("body")).isEqualTo("<hr>");
  }

  @Test
  void aDrawnOrderWinsOverAScriptsOnlyWhenItChanges() {
    String body = "<ul>%s</ul><p>%d</p>";
    String[] rows = {"<li id=a>a", "<li id=b>b", "<li id=c>c"};
    Page page = sketch.open(body.formatted(rows[0] + rows[1] + rows[2], 1));
    page.evaluate("$('ul').prepend($('#c'))");
    sketch.redraw(body.formatted(rows[0] + rows[1] + rows[2], 2));
    assertThat(page.locator("ul")).hasText("cab");
    sketch.redraw(body.formatted(rows[1] + rows[0] + rows[2], 2));
    assertThat(page.locator("ul")).hasText("bac");
  }

  @Test
  void aRedrawFreesAControlThatAScriptHasLockedAndLocksOneThatItFreed() {
    String body =
        "<button onclick='this.disabled = true' rel='dombridge pay'>%d</button><input id=a><input id=b disabled>"
            + "<div id=w data-dombridge-keep><input></div>";
    Page page =
        sketch
            .with(tab -> tab.dom("pay").on("do", event -> sketch.set(body.formatted(2))))
            .open(body.formatted(1));
    page.evaluate("a.readOnly = true; b.disabled = false; $('#w input').disabled = true");
    page.click("button");
    assertThat(page.locator("button")).hasText("2");
    assertThat(
            page.evaluate("[$('button').disabled, a.readOnly, b.disabled, $('#w input').disabled]"))
        .isEqualTo(List.of(false, false, true, true));
  }

  @Test
  void whatAPageUpdateChangedLastsUntilTheNextRedrawAndAScriptsWorkBeyondIt() {
    String main =
        "<p id=\"a\" class=\"x\" title=\"t\">a</p><ul id=\"b\"><li>1</li></ul><p id=\"c\">c</p>"
            + "<p id=\"d\"><i>d</i></p><template>t</template>";
    Page page = sketch.open("<main>" + main + "</main><b>1</b>");
    page.evaluate("document.body.append(document.createElement('aside')); b.classList.add('mine')");
    update(
        to ->
            to.text("#a", "text")
                .toggleClass("#a", "y", true)
                .toggleClass("#a", "x", false)
                .attr("#a", "title", "other")
                .attr("#a", "lang", "en")
                .append("#b", Html.raw("<li id=more>2"))
                .prepend("#b", Html.raw("<li>0"))
                .text("#more", "3")
                .remove("#c")
                .html("#d", Html.raw("<u>u</u>"))
                .html("template", Html.raw("other"))
                .append("body", Html.raw("<footer></footer>"))
                .toggleClass("html", "dark", true));
    assertThat(page.locator("main")).hasText("text013u");
    sketch.redraw("<main>" + main + "</main><b>2</b>");
    assertThat(page.innerHTML("body"))
        .isEqualTo(
            "<main>"
                + main.replace("id=\"b\"", "id=\"b\" class=\"mine\"")
                + "</main><b>2</b><aside></aside>");
    assertThat(page.locator("html")).hasClass("dark");
  }

  @Test
  void textTypedIntoAnUpdatesFieldStaysWhenTheViewDrawsThatFieldToo() {
    Page page = sketch.open("<form></form>");
    update(to -> to.append("form", Html.raw("<input name=a>")));
    page.fill("input", "typed");
    sketch.redraw("<form><input name=a></form>");
    assertThat(page.locator("input")).hasValue("typed");
  }

  @Test
  void whatAFieldErrorReplacedIsDrawnAgain() {
    String body =
        "<form rel='dombridge f'><input name=a aria-invalid=false><small data-dombridge-message=a>Hint</small></form>%d";
    int[] tries = {0};
    Page page =
        sketch
            .with(
                tab ->
                    tab.dom("f")
                        .on(
                            "do",
                            event -> {
                              if (tries[0]++ == 0) {
                                throw HubException.invalid(Map.of("a", "Wrong"));
                              }
                            }))
            .open(body.formatted(1));
    page.press("input", "Enter");
    assertThat(page.locator("small")).hasText("Wrong");
    sketch.redraw(body.formatted(2));
    assertThat(page.locator("small")).hasText("Wrong");
    page.press("input", "Enter");
    assertThat(page.locator("small")).hasText("");
    sketch.redraw(body.formatted(3));
    assertThat(page.locator("small")).hasText("Hint");
    assertThat(page.locator("input")).hasAttribute("aria-invalid", "false");
  }

  @Test
  void insideAnExactElementEveryRedrawUndoesWhatScriptsDid() {
    String exact = "<div data-dombridge-exact=\"\"><p class=\"a\">text</p><input></div>";
    String body = "<main>" + exact + "</main><nav></nav>%d";
    Page page = sketch.open(body.formatted(0));
    page.fill("input", "typed");
    for (int i = 1; i < 3; i++) {
      page.evaluate(
          "$('div').lang = 'en'; $('p').className = 'b'; $('p').append('!'); $('div').append('x'); $('nav').append('+')");
      sketch.redraw(body.formatted(i));
      assertThat(page.innerHTML("main")).isEqualTo(exact);
    }
    assertThat(page.locator("nav")).hasText("++");
    assertThat(page.locator("input")).hasValue("typed");
  }

  @Test
  void aKeptElementIsLeftAloneThoughItsDrawingChanges() {
    String body = "<div id=k data-dombridge-keep title=%1$d>%1$d</div>";
    Page page = sketch.open(body.formatted(1));
    sketch.redraw(body.formatted(2));
    assertThat(page.locator("#k[title='1']")).hasText("1");
    sketch.redraw("");
    assertThat(page.locator("#k")).hasCount(0);
  }

  @Test
  void aChangeToContentThatIsBeingEditedComesWithTheFirstRedrawAfterwards() {
    String body = "<div contenteditable>%s</div><input>%d";
    Page page = sketch.open(body.formatted("one", 1));
    page.locator("div").pressSequentially("my ");
    sketch.redraw(body.formatted("two", 1));
    assertThat(page.locator("div")).hasText("my one");
    page.focus("input");
    sketch.redraw(body.formatted("two", 2));
    assertThat(page.locator("div")).hasText("two");
  }

  @Test
  void theDocumentHearsOfEachRedrawAndEachListOfUpdatesOnceTheyAreMade() {
    Page page = sketch.open("<p>1</p>");
    assertThat(page.evaluate("updates")).as("after connecting").isEqualTo(0);
    page.evaluate(
        "window.seen = []; document.addEventListener('dombridge:updated', () => seen.push($('p').textContent))");
    sketch.redraw("<p>2</p>");
    update(to -> to.text("p", "3"));
    assertThat(page.evaluate("seen")).isEqualTo(List.of("2", "3"));
  }

  @Test
  void whatTheUserWroteInEditableContentIsNotDoubledWhenTheViewDrawsIt() {
    Page page = sketch.open("<div contenteditable></div><button>Save</button>");
    page.locator("div").pressSequentially("hello");
    page.click("button");
    sketch.redraw("<div contenteditable>hello</div><button>Save</button>");
    assertThat(page.locator("div")).hasText("hello");
  }

  @Test
  void aCustomElementWhoseChildrenAScriptReplacedIsMorphed() {
    String body =
        "<script>customElements.define('x-y', class extends HTMLElement {})</script><x-y>%s</x-y>";
    Page page = sketch.open(body.formatted("Save"));
    page.evaluate("$('x-y').innerHTML = '<font>Speichern</font>'");
    sketch.redraw(body.formatted("Saved"));
    assertThat(page.innerHTML("x-y")).isEqualTo("Saved");
  }

  @Test
  void aCustomElementThatAnUpdateLeftAloneStillFollowsItsDrawing() {
    String card = "<x-y><label>Name <input class=\"%s\"></label></x-y>";
    String body =
        "<script>customElements.define('x-y', class extends HTMLElement {})</script><main>%s</main>";
    Page page = sketch.open(body.formatted(""));
    sketch.redraw(body.formatted(card.formatted("a")));
    page.fill("input", "typed");
    update(to -> to.html("main", Html.raw(card.formatted("a") + "<p>Saving</p>")));
    sketch.redraw(body.formatted(card.formatted("b")));
    assertThat(page.innerHTML("main")).isEqualTo(card.formatted("b"));
    assertThat(page.locator("input:focus")).hasValue("typed");
  }

  @Test
  void aValueThatNoUserCanEnterLastsUntilTheNextRedraw() {
    String body =
        "<input type=hidden value=1><progress max=9 value=1></progress><output>1</output><textarea></textarea>%d";
    Page page = sketch.open(body.formatted(1));
    update(to -> to.value("input, progress, output, textarea", "5"));
    sketch.redraw(body.formatted(2));
    assertThat(page.evaluate("[...document.body.children].map(each => each.value).join()"))
        .isEqualTo("1,1,1,5");
  }

  @Test
  void aNewChildFindsItsPlaceAmongThoseThatAScriptHasRewritten() {
    Page page = sketch.open("<ul><li>a<li>b<li>d</ul>");
    page.evaluate("$('ul').innerHTML = $('ul').innerHTML.replace('b', '<mark>b</mark>')");
    sketch.redraw("<ul><li>a<li>b<li>c<li>d</ul>");
    assertThat(page.locator("ul")).hasText("abcd");
  }

  @Test
  void aPaneWithNoKeyKeepsItsScrollOffsetWhenItMovesAndChanges() {
    String pane = "<div style='height:50px;overflow:auto'><p style='height:900px'>%d</p></div>";
    Page page = sketch.open("<h1>Title</h1>" + pane.formatted(1) + "<aside>a</aside><hr>");
    page.evaluate("$('div').scrollTop = 300");
    sketch.redraw("<h1>Title</h1><aside>a</aside>" + pane.formatted(2) + "<hr>");
    assertThat(page.evaluate("$('div').scrollTop")).isEqualTo(300);
  }

  @Test
  void aFieldThatRemovesItselfOnBlurDoesNotStopTheRedrawThatRemovesIt() {
    Page page =
        sketch.open("<div><input onblur='this.parentNode.remove()'></div><aside></aside><hr>");
    page.evaluate("document.body.classList.add('dark')");
    page.click("input");
    sketch.redraw("<hr>");
    assertThat(page.innerHTML("body.dark")).isEqualTo("<hr>");
  }

  @Test
  void aRedrawThatAScriptBreaksOffIsMadeGoodWithNoTextLost() {
    String body = "<textarea></textarea><p title=%1$d>%1$d</p>";
    Page page = sketch.open(body.formatted(1));
    page.fill("textarea", "typed");
    page.evaluate(
        "$('p').setAttributeNode = function () { delete this.setAttributeNode; throw new Error('Once'); }, 0");
    for (int i = 2; i < 4; i++) {
      sketch.set(body.formatted(i));
      site.hub().emit("redraw");
      assertThat(page.locator("p[title='" + i + "']")).hasText("" + i);
    }
    assertThat(page.locator("textarea")).hasValue("typed");
  }
}
