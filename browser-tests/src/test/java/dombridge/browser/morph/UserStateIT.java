package dombridge.browser.morph;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A morph keeps the user's state, and keeps it with the right element. */
class UserStateIT {
  private static final String WITHOUT_MOVE_BEFORE = "delete Element.prototype.moveBefore";

  @RegisterExtension final Stage stage = new Stage();

  private Page open(String markup) {
    return stage.open("<main>" + markup + "</main>");
  }

  private void morph(String markup) {
    stage.patch(to -> to.html("main", Html.raw(markup)));
    assertThat(stage.logged()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <div><input class=it></div> | <div>Note</div><div><input class=it></div>
          <div><input class=it></div> | <section><label>a <input class=it></label></section>
          <p><textarea class=it></textarea> | <p>Note<p><textarea class=it></textarea>
          <p><b class=it contenteditable></b> | <p>Note<div><b class=it contenteditable></b></div>
          <p>B <input class=it> | <p>A <input><p>B <input class=it>
          <input class=it placeholder=b> | <input placeholder=a><input class=it placeholder=b>
          <input class=it value=''> | <input class=it value=ac><input value=''>
          <p><input name=n data-n=1><p><input class=it name=n data-n=2> | <p><input class=it name=n data-n=2>
          <form data-state=new><input class=it></form> | <hr><form data-state=dirty><input class=it></form>
          """)
  void whatIsBeingEditedKeepsItsTextCaretAndFocus(String before, String after) {
    for (String browser : List.of("0", WITHOUT_MOVE_BEFORE)) {
      Page page = open(before);
      page.evaluate(browser);
      page.locator(".it").pressSequentially("ac");
      page.keyboard().press("ArrowLeft");
      morph(after);
      page.keyboard().type("b");
      assertThat(page.locator(".it").evaluate("it => it.value ?? it.textContent")).isEqualTo("abc");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"<div>Note</div><div>%s</div>", "<section><div>%s</div></section>"})
  void withoutMoveBeforeAModalStaysOpenAndItsFieldFiresOneChange(String layout) {
    stage.on("change", "n");
    String dialog = "<dialog><button>b</button><input rel='dombridge n'></dialog>";
    Page page = open("<div>" + dialog + "</div>");
    page.evaluate(WITHOUT_MOVE_BEFORE + "; document.querySelector('dialog').showModal()");
    page.locator("input").pressSequentially("a");
    morph(layout.formatted(dialog));
    assertThat(page.locator("dialog:modal")).hasCount(1);
    assertThat(stage.names()).isEmpty();
    page.keyboard().press("Shift+Tab");
    assertThat(stage.sent("value")).containsExactly(json("'a'"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<div>Note</div>%s<p id=p></p>", "<p id=p></p>%s"})
  void andAFrameIsNotReloaded(String layout) {
    String frame = "<div><iframe></iframe></div>";
    Page page = open(frame + "<p id=p></p>");
    page.evaluate(WITHOUT_MOVE_BEFORE + "; frames[0].mark = 1");
    morph(layout.formatted(frame));
    assertThat(page.evaluate("frames[0].mark")).isEqualTo(1);
  }

  @Test
  void aPasswordDoesNotBecomeAnotherFieldsText() {
    Page page = open("<input type=password>");
    page.fill("input", "secret");
    morph("<input>");
    assertThat(page.inputValue("input")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<input type=checkbox data-id=#>",
        "<input type=checkbox data-sku=#>",
        "<li data-id=#><input type=checkbox name=done></li>",
        "<li data-sku=#><span><input type=checkbox></span></li>",
        "<li><label>Done <input type=checkbox></label> Item #</li>"
      })
  void aTickStaysWithItsRow(String row) {
    Page page = open(rows(row, "123"));
    page.locator("input").nth(0).check();
    page.locator("input").nth(2).check();
    String ticks = "[...document.querySelectorAll('input')].map(box => +box.checked).join('')";
    morph(rows(row, "234"));
    assertThat(page.evaluate(ticks)).isEqualTo("010");
    morph(rows(row, "5432"));
    assertThat(page.evaluate(ticks)).isEqualTo("0010");
  }

  @Test
  void andWithABoxWhoseOtherDataChanges() {
    Page page = open(rows("<input type=checkbox data-sku=# data-state=a>", "12"));
    page.check("[data-sku='2']");
    morph(rows("<input type=checkbox data-sku=# data-state=b>", "21"));
    assertThat(page.locator(":checked")).hasAttribute("data-sku", "2");
  }

  @Test
  void theFocusStaysWithItsRowsButton() {
    String row = "<li>Item # <button>Delete</button></li>";
    Page page = open(rows(row, "12"));
    page.locator("button").first().focus();
    morph(rows(row, "012"));
    assertThat(page.locator("li:focus-within")).containsText("Item 1");
  }

  private static String rows(String row, String ids) {
    return ids.chars().mapToObj(id -> row.replace('#', (char) id)).collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <option>x<option selected>b<option>c                      | b
          <option>x<option>a<option selected>b                      | a
          <option>x<option>a                                        | a
          <optgroup><option selected>b</optgroup><optgroup><option>a | a
          <option>a<option>b<option selected>c                      | c
          """)
  void aChosenOptionStaysWhileItIsThereAndTheMarkupDoesNotChoose(String options, String chosen) {
    for (String target : List.of("main", "select")) {
      Page page = open("<select><option>a<option selected>b<option>c</select>");
      page.selectOption("select", "a");
      String markup = target.equals("main") ? "<select>" + options + "</select>" : options;
      stage.patch(to -> to.html(target, Html.raw(markup)));
      assertThat(page.inputValue("select")).isEqualTo(chosen);
    }
  }

  @Test
  void aDetailsStaysAsTheUserLeftItUntilItsMarkupChanges() {
    String details = "<details %s><summary>s</summary>text</details><input>";
    Page page = open(details.formatted("open"));
    page.click("summary");
    page.click("input");
    morph(details.formatted("open"));
    assertThat(page.locator("[open]")).hasCount(0);
    morph(details.formatted(""));
    morph(details.formatted("open"));
    assertThat(page.locator("[open]")).hasCount(1);
  }

  @Test
  void aTextAreaKeepsTheSizeThatTheUserGaveIt() {
    String area = "<textarea style='height:40px'></textarea>";
    Page page = open(area);
    BoundingBox box = page.locator("textarea").boundingBox();
    page.mouse().move(box.x + box.width - 3, box.y + box.height - 3);
    page.mouse().down();
    page.mouse().move(box.x + box.width - 3, box.y + 200);
    page.mouse().up();
    morph(area);
    assertThat(page.locator("textarea").boundingBox().height).isGreaterThan(150);
  }

  @ParameterizedTest
  @ValueSource(strings = {"html", "remove", "text"})
  void removingAFieldSendsNeitherChangeNorBlur(String update) {
    stage.on("change", "n");
    stage.on("blur", "n");
    Page page = open("<input rel='dombridge n'>");
    page.locator("input").pressSequentially("discarded");
    stage.patchRaw("[{'do':'" + update + "','selector':'main','value':'gone'}]");
    assertThat(stage.names()).isEmpty();
  }

  @Test
  void aKeptElementIsLeftAloneUntilItsIdGoes() {
    String map = "<div id=map data-dombridge-keep><input></div>";
    Page page = open(map);
    page.evaluate("map.className = 'drawn', map.innerHTML = '<canvas></canvas>'");
    morph("<p>Note</p><section>" + map + "</section>");
    assertThat(page.innerHTML("section .drawn")).isEqualTo("<canvas></canvas>");
    morph("<div id=other data-dombridge-keep></div>");
    assertThat(page.locator(".drawn,canvas")).hasCount(0);
  }
}
