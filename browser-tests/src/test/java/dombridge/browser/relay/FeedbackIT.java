package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Page;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedbackIT {
  @RegisterExtension final Stage stage = new Stage();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<button rel='dombridge a b' %s>go</button>",
        "<form rel='dombridge a b' %s><button>go</button></form>",
        "<form rel='dombridge a b'><button %s>go</button></form>",
        "<form><button rel='dombridge a b' %s>go</button></form>",
        "<label rel='dombridge a b' %s><input type=checkbox> <b>go</b></label>"
      })
  void confirmAsksOnceAndANoSendsNothing(String markup) {
    stage.on("do", "a b");
    Page page = stage.open(markup.formatted("data-dombridge-confirm='Sure?'"));
    List<String> asked = new ArrayList<>();
    Consumer<Dialog> noThenYes =
        dialog -> {
          asked.add(dialog.message());
          if (asked.size() == 1) {
            dialog.dismiss();
          } else {
            dialog.accept();
          }
        };
    page.onDialog(noThenYes);
    try {
      page.click("text=go");
      assertThat(stage.names()).isEmpty();
      page.click("text=go");
      assertThat(stage.names()).containsExactly("do:a", "do:b");
      assertThat(asked).containsExactly("Sure?", "Sure?");
    } finally {
      page.offDialog(noThenYes);
    }
  }

  // With no handler, Playwright dismisses the dialog.
  @Test
  void aNoAlsoUndoesWhatTheBrowserWouldDo() {
    stage.on("click", "a");
    Page page =
        stage.open(
            """
            <a href=#away rel='dombridge a' data-dombridge-confirm=?>go</a>
            <input type=checkbox rel='dombridge a' data-dombridge-confirm=?>""");
    page.click("a");
    page.click("input");
    assertThat(stage.names()).isEmpty();
    assertThat(page.url()).doesNotContain("#");
    assertThat(page.isChecked("input")).isFalse();
  }

  @Test
  void aFieldsClickIsAskedAboutIfAListenerWantsIt() {
    stage.on("click", "a");

    stage.open("<input rel='dombridge a' data-dombridge-confirm=?>").click("input");

    assertThat(stage.names()).isEmpty();
  }

  @Test
  void aFieldAsksBeforeItsChangeAndNotOnBeingClicked() {
    stage.on("change", "a");
    Page page =
        stage.open(
            """
            <input rel='dombridge a' data-dombridge-confirm=?>
            <script>confirm = () => { console.log('asked'); return logged.length > 1 }</script>""");

    page.click("input");
    for (String text : List.of("a", "b")) {
      page.keyboard().type(text);
      page.keyboard().press("Enter");
    }

    assertThat(stage.sent("value")).map(value -> value.asText()).containsExactly("ab");
    assertThat(stage.logged()).hasSize(2);
  }

  @Test
  void anElementIsBusyUntilItsLastAnswerEvenThroughAMorph() {
    String button = "<button id=b rel='dombridge quick slow'>{}</button>";
    stage.on("do", "quick", event -> event.page().html("p", Html.of(button, "redrawn")));
    CompletableFuture<Void> answer = stage.onSlowly("do", "slow");
    Page page = stage.open("<p>" + button);
    page.click("#b");
    assertThat(page.locator("#b")).hasText("redrawn");
    assertThat(page.getAttribute("#b", "aria-busy")).isEqualTo("true");
    answer.complete(null);
    assertThat(page.locator("[aria-busy]")).hasCount(0);
  }

  @Test
  void everyClickOnAPlainButtonCounts() {
    stage.on("do", "a");
    stage.open("<button rel='dombridge a'>+1</button>").dblclick("button");
    assertThat(stage.names()).containsExactly("do:a", "do:a");
  }

  @Test
  void aFailureClearsBusyMarksTheElementAndFiresAnError() {
    stage.on(
        "do",
        "f",
        event -> {
          throw new HubException("TAKEN", "Choose another", Map.of("field", "q"));
        });
    Page page = stage.open("<form id=f rel='dombridge f'><button>go</button></form>");
    page.evaluate(
        """
        EventHub.on("dombridge:error", (element, type, error) =>
            console.log(element.id, element.ariaBusy, type, error.message, error.data.field));
        addEventListener("dombridge:error", event => console.log(event.detail.code));""");
    page.click("button");
    assertThat(page.locator("form")).hasAttribute("data-dombridge-error", "TAKEN");
    assertThat(stage.logged()).containsExactly("f  f Choose another q", "TAKEN");
  }
}
