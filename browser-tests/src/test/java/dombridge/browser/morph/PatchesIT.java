package dombridge.browser.morph;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.microsoft.playwright.Page;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PatchesIT {
  @RegisterExtension final Stage stage = new Stage();

  @Test
  void patchesApplyInOrderToEveryMatch() {
    Page page = stage.open("<main><p class=x title=t>1</p><p>2</p><hr></main>");
    stage.patch(
        to ->
            to.text("p", "<b>")
                .append("p", Html.raw("<i>a</i>"))
                .prepend("p", Html.raw("<u>b</u>c"))
                .remove("hr")
                .attr("p", "title", null)
                .attr("i", "lang", "\"")
                .toggleClass("p", "y", true)
                .toggleClass("p", "x", false));
    assertThat(page.innerHTML("main"))
        .isEqualTo("<p class=\"y\"><u>b</u>c&lt;b&gt;<i lang=\"&quot;\">a</i></p>".repeat(2));
  }

  @Test
  void valueSetsEachKindOfControlThoughTheUserChangedIt() {
    Page page =
        stage.open(
            """
            <form id=f><input name=t><textarea name=a></textarea><input type=checkbox name=c>
            <select name=s><option>1<option>2</select>
            <select name=m multiple><option selected>1<option>2<option>3</select>
            <input type=radio name=r value=1 checked><input type=radio name=r value=2>
            <input type=checkbox name=g value=1 checked><input type=checkbox name=g value=2></form>""");
    page.click("[name=c]");
    page.fill("[name=t]", "typed");
    stage.patch(
        to ->
            to.value("[name=t],[name=a],[name=s],[name=r]", "2")
                .values("[name=m],[name=g]", List.of("2", "3"))
                .checked("[name=c]", false));
    String fields = "new URLSearchParams(new FormData(f)).toString()";
    assertThat(page.evaluate(fields)).isEqualTo("t=2&a=2&s=2&m=2&m=3&r=2&g=2");
    stage.patch(to -> to.value("[name=c]", "true"));
    assertThat(page.isChecked("[name=c]")).isTrue();
  }

  @Test
  void focusResetAndRemoveWorkOnAFormWhoseFieldsHaveTheirNames() {
    Page page = stage.open("<form><input name=reset value=a><input name=remove></form>");
    stage.patch(to -> to.focus("[name=reset]"));
    page.keyboard().type("typed");
    assertThat(page.inputValue("[name=reset]")).contains("typed");
    stage.patch(to -> to.reset("form"));
    assertThat(page.inputValue("[name=reset]")).isEqualTo("a");
    stage.patch(to -> to.remove("form"));
    assertThat(page.locator("form").count()).isZero();
  }

  @Test
  void navigateGoesOnlyToARelativeOrHttpUrl() {
    stage.site.serve("/next.html", "next");
    Page page = stage.open("");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> stage.hub().pages().navigate(" JavaScript:go()"));
    stage.patchRaw("[{'do':'navigate','value':' java\\tscript:console.log(1)'}]");
    assertThat(stage.logged()).singleElement().asString().contains("http(s)");
    stage.hub().pages().navigate("next.html?at=1:2");
    assertThat(page).hasURL(stage.site.url("/next.html?at=1:2"));
  }

  @Test
  void scriptsInMarkupDoNotRun() {
    Page page = stage.open("<div id=a><script></script></div><div id=b></div><svg></svg>");
    String script = "<script>console.log('ran')</script>";
    Html markup = Html.raw(script + "<p>" + script + "<b id=k></b><svg>" + script + "</svg></p>");
    stage.patch(
        to ->
            to.html("#a", markup)
                .append("#b", markup)
                .prepend("#b", markup)
                .html("body>svg", Html.raw(script)));
    assertThat(page.locator("body script").count()).isEqualTo(10);
    assertThat(stage.logged()).isEmpty();
  }

  @Test
  void anAttributeCannotBecomeAScript() {
    Page page = stage.open("<a>a</a>");
    for (String name : List.of("onClick", "srcdoc", "HREF")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> stage.hub().pages().attr("a", name, "javascript:go()"))
          .withMessageContaining(name);
      stage.patchRaw(
          "[{'do':'attr','selector':'a','name':'" + name + "','value':' javascript:1'}]");
    }
    stage.patch(to -> to.attr("a", "title", "javascript: a book"));
    assertThat(page.innerHTML("body")).isEqualTo("<a title=\"javascript: a book\">a</a>");
    assertThat(stage.logged()).hasSize(3);
  }

  @Test
  void aPatchThatCannotApplyWarnsAndTheRestStillDo() {
    Page page = stage.open("<p>old</p>");
    stage.patchRaw(
        """
        [{'do':'text','selector':'#none','value':'a'}, {'do':'text','selector':'p[[','value':'a'},
         {'do':'paint','selector':'p'}, null, {'do':'text','selector':'p','value':0}]""");
    assertThat(page.textContent("p")).isEqualTo("0");
    assertThat(stage.logged()).hasSize(4);
    assertThat(stage.logged().toString()).contains("#none", "p[[", "paint");
  }

  @Test
  void onlyTheHubCanPatch() {
    Page page = stage.open("<p>old</p>");
    Object refusal =
        page.evaluate(
            """
            () => {
              const patch = [{do: "text", selector: "p", value: "forged"}];
              EventHub.emit("eventHub:patch", patch);
              return EventHub.connect().request("eventHub:patch", patch).catch(error => error.code);
            }""");
    assertThat(refusal).isEqualTo("FORBIDDEN");
    assertThat(page.textContent("p")).isEqualTo("old");
  }
}
