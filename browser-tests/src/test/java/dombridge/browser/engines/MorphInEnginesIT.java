package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.support.Heard;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/** WebKit has no {@code moveBefore}, so there an element that moves loses its state. */
class MorphInEnginesIT {
  @RegisterExtension final Tab tab = new Tab();
  private final Heard<String> heard = new Heard<>();

  private Tab morph(String markup) {
    return tab.patch(page -> page.html("main", Html.raw(markup)));
  }

  @InEveryEngine
  void aFieldKeepsItsTextCaretAndChangeWhenSomethingComesAboveIt(Engine engine) {
    String field = "<div><input rel='dombridge a'></div>";
    tab.hub().dom("a").on("change", event -> heard.add(event.value()));
    tab.open(engine, "<main>" + field + "</main><button>Next</button>");

    tab.click("input").type("ac").press("ArrowLeft");
    morph("<div>New</div>" + field).type("b");
    morph("<p>Newer</p><div>New</div>" + field).press("Tab").sync();

    assertThat(heard.rest()).containsExactly("abc");
  }

  @InEveryEngine
  void aModalAndAFrameSurviveWhatComesAboveThem(Engine engine) {
    String kept = "<div><iframe srcdoc=hello></iframe><dialog><input></dialog></div>";
    tab.open(engine, "<main>" + kept + "</main>");
    tab.await("$('iframe').contentDocument.body?.textContent", "hello")
        .run("$('iframe').contentWindow.mark = 1");
    tab.patch(page -> page.showModal("dialog")).click("input").type("a");

    morph("<div>New</div>" + kept).type("b");

    tab.expect(
        "[$('dialog').matches(':modal'), $('input').value, $('iframe').contentWindow.mark]",
        List.of(true, "ab", 1));
  }

  @InEveryEngine
  void theRowBeingEditedKeepsItsStateWhenRowsAreReordered(Engine engine) {
    String a = "<p id=a><input rel='dombridge a'></p>";
    String b = "<p id=b><input rel='dombridge a'></p>";
    String c = "<p id=c><input rel='dombridge a'></p>";
    tab.hub().dom("a").on("change", event -> heard.add(event.value()));
    tab.open(engine, "<main>" + a + b + c + "</main>");

    tab.click("#c input").type("x");
    morph(c + a + b).type("y");
    morph(a + b + c).click("#a input").sync();

    assertThat(heard.rest()).containsExactly("xy");
  }

  @InEveryEngine
  void aFieldThatMovesToAnotherParentStillReportsItsChange(Engine engine) {
    String field = "<input id=f rel='dombridge a'>";
    tab.hub().dom("a").on("change", event -> heard.add(event.value()));
    tab.open(engine, "<main>" + field + "</main><button>Next</button>");

    tab.click("input").type("ab");
    morph("<section>" + field + "</section>").expect("document.activeElement.id", "f");
    assertThat(heard.rest()).isEmpty();
    tab.press("Tab").sync();

    assertThat(heard.rest()).containsExactly("ab");
  }

  @InEveryEngine
  void aFieldThatIsRemovedSendsNothing(Engine engine) {
    tab.hub().dom("a").on("change", event -> heard.add(event.value()));
    tab.open(engine, "<main><input rel='dombridge a'></main>").click("input").type("draft");

    morph("Gone").sync();

    assertThat(heard.rest()).isEmpty();
  }
}
