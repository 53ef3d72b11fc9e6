package dombridge.browser.relay;

import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TypingIT {
  @RegisterExtension final Stage stage = new Stage();

  /** Longer than any test, so that only a flush can send. */
  private static final String LONG = " data-dombridge-debounce=600000";

  @Test
  void inputWaitsForAPauseOf150Millis() {
    stage.on("input", "a b");
    Page page = stage.open("<input rel='dombridge a b'>");
    page.evaluate(
        "() => { timers = []; setTimeout = (task, millis) => timers.push({task, millis}); }");
    page.locator("input").pressSequentially("abc");
    assertThat(page.evaluate("[...new Set(timers.map(each => each.millis))]"))
        .isEqualTo(List.of(150));
    page.evaluate("timers.splice(0, 4).forEach(each => each.task())");
    assertThat(page.evaluate("timers.length")).isEqualTo(2);
    page.evaluate("timers.splice(0).forEach(each => each.task())");
    assertThat(stage.names()).containsExactly("input:a", "input:b");
    assertThat(stage.sent("value")).containsOnly(json("'abc'"));
  }

  @Test
  void enterAtOnceSendsTheLastValueOnceAndThenTheSubmit() {
    stage.on("input", "q");
    stage.on("do", "f");
    Page page = stage.open("<form rel='dombridge f'><input rel='dombridge q'" + LONG + "></form>");
    page.locator("input").pressSequentially("abc");
    assertThat(stage.names()).isEmpty();
    page.keyboard().press("Enter");
    assertThat(stage.names()).containsExactly("input:q", "do:f");
    assertThat(stage.sent("value").get(0)).isEqualTo(json("'abc'"));
  }

  @Test
  void noFieldsLastValueIsLostToAnothersOrToLeavingThePage() {
    stage.on("input", "q");
    Page page =
        stage.open(
            "<p" + LONG + "><input id=a rel='dombridge q'><input id=b rel='dombridge q'></p>");
    page.locator("#a").pressSequentially("12");
    page.locator("#b").pressSequentially("34");
    page.navigate("about:blank");
    assertThat(stage.awaitSent(2))
        .map(each -> each.data().get("value").asText())
        .containsExactly("12", "34");
  }

  @Test
  void aSliderDraggedAndReleasedSendsItsFinalValue() {
    stage.on("input", "s");
    Page page = stage.open("<input type=range value=0 rel='dombridge s'" + LONG + ">");
    BoundingBox box = page.locator("input").boundingBox();
    page.mouse().move(box.x + 5, box.y + box.height / 2);
    page.mouse().down();
    page.mouse().move(box.x + box.width / 2, box.y);
    page.mouse().move(box.x + box.width + 50, box.y);
    page.mouse().up();
    assertThat(stage.sent("value")).containsExactly(json("'100'"));
  }

  @Test
  void aMarkedFormSendsItsFieldsAsTheyAreTyped() {
    stage.on("input", "f");
    Page page = stage.open("<form rel='dombridge f'><input name=q></form>");
    page.fill("input", "abc");
    assertThat(stage.awaitSent(1).get(0).data().get("form")).isEqualTo(json("{'q':'abc'}"));
  }

  @Test
  void theEnterThatConfirmsAnImeCandidateIsNoAction() {
    for (String kind : List.of("do", "keydown", "keyup")) {
      stage.on(kind, "f");
    }
    Page page = stage.open("<form rel='dombridge f'><input name=q></form>");
    page.focus("input");
    var ime = new Ime(page);
    ime.compose("にほ");
    ime.confirmWithEnter("日本");
    assertThat(stage.names()).isEmpty();
    page.keyboard().press("Enter");
    assertThat(stage.names()).containsExactly("keydown:f", "do:f", "keyup:f");
    assertThat(stage.sent("form")).containsOnly(json("{'q':'日本'}"));
  }
}
