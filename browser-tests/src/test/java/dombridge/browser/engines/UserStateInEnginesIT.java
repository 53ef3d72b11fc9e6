package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.support.Heard;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Engines differ in what a control remembers, and in which events tell of an edit. */
class UserStateInEnginesIT {
  @RegisterExtension final Tab tab = new Tab();

  private Tab morph(String markup) {
    return tab.patch(page -> page.html("main", Html.raw(markup)));
  }

  @InEveryEngine
  void everyKindOfFieldKeepsItsTextAndCaretUnderANewParent(Engine engine) {
    tab.open(engine, "<main></main>");
    for (String field :
        List.of(
            "<input id=f>",
            "<input id=f type=password>",
            "<textarea id=f></textarea>",
            "<div id=f contenteditable style='height:2em'></div>")) {
      morph("");
      morph(field).click("#f").type("13").press("ArrowLeft");
      morph("<section>" + field + "</section>").type("2");
      tab.expect("f.value ?? f.innerText.trim()", "123");
    }
    for (String field : List.of("<input id=f type=email>", "<input id=f type=number>")) {
      morph("");
      morph(field).click("#f").type("12");
      morph("<section>" + field + "</section>").type("3");
      tab.expect("f.value", "123");
    }
  }

  @InEveryEngine
  void aChoiceAndAClosedDetailsOutlastAMorph(Engine engine) {
    String markup =
        "<select>%s<option selected>b</select><details open><summary>s</summary></details>";
    tab.open(engine, "<main>" + markup.formatted("<option>a") + "</main>");
    tab.run("$('select').focus()").press("ArrowUp").click("summary");
    morph(markup.formatted("<option>x<option>a"));
    tab.expect("[$('select').value, $('details').open]", List.of("a", false));
    morph(markup.formatted("<option>x")).expect("$('select').value", "b");
  }

  @InEveryEngine
  void aLateResetTakesOutOnlyTheTextThatWasSent(Engine engine) {
    for (String type : List.of("text", "email")) {
      var turn = new CompletableFuture<Void>();
      try (var listening =
          tab.hub()
              .dom("f")
              .on("do", event -> event.reply(turn.thenRun(() -> event.page().reset("form"))))) {
        tab.open(engine, "<form rel='dombridge f' novalidate><input name=a type=" + type + ">");
        tab.click("input").type("one\ntw").sync();
        turn.complete(null);
        tab.await("$('input').value", "tw")
            .type("o")
            .expect("new FormData($('form')).get('a')", "two");
      }
    }
  }

  @InEveryEngine
  void aBubbleNeitherDisturbsTypingNorBlocksTheNextSubmit(Engine engine) {
    var submitted = new Heard<String>();
    tab.hub().dom("f").on("input", UserStateInEnginesIT::refuse);
    tab.hub().dom("f").on("do", event -> submitted.add(event.type()));
    tab.open(engine, "<form rel='dombridge f'><input name=a><button>Save</button></form>");

    tab.click("input").type("ac").press("ArrowLeft").await("$('input').validationMessage", "No");
    tab.type("b").await("$('input').validationMessage", "No").expect("$('input').value", "abc");
    tab.press("Enter").sync();

    assertThat(submitted.rest()).containsExactly("submit");
  }

  private static void refuse(DomEvent event) {
    throw HubException.invalid(Map.of(event.changedField(), "No"));
  }

  @InEveryEngine
  void aShortcutClicksAndANoticeShowsAboveAModal(Engine engine) {
    tab.hub().dom("a").on("do", event -> event.page().showModal("dialog").notice("Hello"));
    tab.open(
        engine, "<button rel='dombridge a' data-dombridge-key=Mod+E>a</button><dialog><input>");

    tab.press("Control+e");

    tab.await("$('dialog:modal :popover-open')?.textContent", "Hello")
        .expect("getComputedStyle($('[role=status]')).color", "rgb(255, 255, 255)");
  }
}
