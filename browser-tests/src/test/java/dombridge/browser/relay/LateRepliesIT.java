package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the user entered is newer than any reply to an earlier event. */
class LateRepliesIT {
  private static final String AT_ONCE = " data-dombridge-debounce=0";
  private static final String NEVER = " data-dombridge-debounce=600000";
  private static final String CHAT = "<form rel='dombridge chat'%s><input name=line></form>";

  @RegisterExtension final Stage stage = new Stage();
  private final SlowListener server = new SlowListener(stage);

  record Line(String line) {}

  @ParameterizedTest
  @ValueSource(strings = {"html", "value"})
  void anEchoOfEarlierTextLeavesTheNewerAlone(String update) {
    String field = "<input id=n value='{}' rel='dombridge n'" + NEVER + "><button>b</button>";
    server.on(
        "input",
        "n",
        event -> {
          if (update.equals("html")) {
            event.page().html("main", Html.of(field, event.value()));
          } else {
            event.page().value("#n", event.value());
          }
        });
    Page page = stage.open("<main>" + Html.of(field, "").markup() + "</main>");
    page.locator("#n").pressSequentially("An");
    page.keyboard().press("Enter");
    page.keyboard().type("na");
    page.keyboard().press("Tab");
    server.answerNext();
    assertThat(page.inputValue("#n")).isEqualTo("Anna");
    server.answerAll();
    assertThat(page.inputValue("#n")).isEqualTo("Anna");
  }

  @Test
  void soDoesARedrawThatComesAfterItsOwnAnswer() {
    String box = "<input type=checkbox checked='{}' rel='dombridge b'>";
    server.on("change", "b", event -> {});
    Page page = stage.open("<main>" + Html.of(box, false).markup() + "</main>");
    page.click("input");
    server.answerNext();
    page.click("input");
    stage.patch(to -> to.html("main", Html.of(box, true)));
    assertThat(page.isChecked("input")).isFalse();
    page.click("input");
    assertThat(server.answerAll()).map(DomEvent::isChecked).containsExactly(true, false, true);
  }

  @Test
  void aResetInTheMiddleOfACompositionKeepsWhatIsComposed() {
    server.on("do", "chat", event -> event.page().reset("form"));
    Page page = stage.open(CHAT.formatted(""));
    page.locator("input").pressSequentially("one\n");
    var ime = new Ime(page);
    ime.compose("にほ");
    server.answerNext();
    ime.confirmWithEnter("日本");
    assertThat(page.inputValue("input")).isEqualTo("日本");
  }

  @Test
  void theReplyToTheNewestEventStillApplies() {
    server.on("change", "n", event -> event.page().value("input", "<" + event.value() + ">"));
    Page page = stage.open("<input rel='dombridge n'>");
    for (String key : List.of("a", "Enter", "b", "Enter")) {
      page.press("input", key);
    }
    server.answerAll();
    assertThat(page.inputValue("input")).isEqualTo("<ab>");
  }

  @Test
  void soDoesOneThatOvertakesASlowAnswerToSomethingElse() {
    server.on("do", "slow", event -> {});
    stage.on("change", "n", event -> event.page().value("input", "tidied"));
    Page page = stage.open("<button rel='dombridge slow'>b</button><input rel='dombridge n'>");
    page.click("button");
    page.fill("input", "typed");
    page.keyboard().press("Enter");
    assertThat(page.locator("input")).hasValue("tidied");
    server.answerNext();
  }

  @ParameterizedTest
  @ValueSource(strings = {"do", "change"})
  void aBoxClickedThreeTimesSendsEachState(String kind) {
    String box = "<input type=checkbox checked='{}' rel='dombridge b'>";
    server.on(kind, "b", event -> event.page().html("main", Html.of(box, event.isChecked())));
    Page page = stage.open("<main>" + Html.of(box, false).markup() + "</main>");
    page.click("input");
    page.click("input");
    server.answerNext();
    page.click("input");
    assertThat(server.answerAll()).map(DomEvent::isChecked).containsExactly(true, false, true);
    assertThat(page.isChecked("input")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"reset", "value"})
  void clearingAFormKeepsWhatWasTypedSinceItsSubmit(String update) {
    server.on(
        "do",
        "chat",
        event -> {
          if (update.equals("reset")) {
            event.page().reset("form");
          } else {
            event.page().value("input", "");
          }
        });
    Page page = stage.open(CHAT.formatted(""));
    page.locator("input").pressSequentially("one\nsecond");
    server.answerNext();
    page.keyboard().type(" message\n");
    assertThat(lines()).containsExactly("one", "second message");
    assertThat(page.inputValue("input")).isEmpty();
  }

  @Test
  void linesTypedWhileTheFormIsBusyWaitTheirTurn() {
    server.on("do", "chat", event -> event.page().reset("form"));
    Page page = stage.open(CHAT.formatted(""));
    page.locator("input").pressSequentially("one\none\n\nthree\nfo");
    assertThat(stage.names()).hasSize(1);
    assertThat(lines()).containsExactly("one", "one", "three");
    assertThat(page.inputValue("input")).isEqualTo("fo");
  }

  @Test
  void textThatReplacedTheSubmittedIsKeptWhole() {
    server.on("do", "chat", event -> event.page().reset("form"));
    Page page = stage.open(CHAT.formatted(""));
    page.locator("input").pressSequentially("o\n");
    page.keyboard().press("ControlOrMeta+a");
    page.keyboard().type("one more");
    server.answerNext();
    assertThat(page.inputValue("input")).isEqualTo("one more");
  }

  @Test
  void aResetSparesOnlyWhatChangedSinceTheSubmit() {
    server.on("do", "f", event -> event.page().reset("form"));
    Page page =
        stage.open(
            "<form id=f rel='dombridge f'><input name=a><input type=checkbox name=b><button>go");
    page.fill("[name=a]", "sent");
    page.click("button");
    page.click("[name=b]");
    server.answerNext();
    assertThat(page.evaluate("new URLSearchParams(new FormData(f)) + ''")).isEqualTo("a=&b=on");
  }

  @Test
  void theEnterThatSendsATextAreaIsClearedWithIt() {
    server.on("keypress", "t", event -> event.page().value("textarea", ""));
    Page page = stage.open("<textarea rel='dombridge t'></textarea>");
    page.fill("textarea", "one");
    page.keyboard().press("Enter");
    server.answerNext();
    assertThat(page.inputValue("textarea")).isEmpty();
  }

  @Test
  void aLateFocusLeavesSomeoneWhoIsTypingElsewhereAlone() {
    server.on("do", "chat", event -> event.page().focus("[name=line]"));
    Page page = stage.open(CHAT.formatted("") + "<input id=other>");
    page.locator("[name=line]").pressSequentially("one\n");
    page.locator("#other").pressSequentially("a");
    server.answerNext();
    assertThat(page.locator("#other")).isFocused();
  }

  @Test
  void aSecondSubmitIsDroppedIfTheFirstTakesTheFormAway() {
    server.on("do", "chat", event -> event.page().attr("form", "hidden", ""));
    Page page = stage.open(CHAT.formatted(""));
    page.locator("input").pressSequentially("Ad\na\n");
    assertThat(lines()).containsExactly("Ad");
    assertThat(page.locator("[aria-busy]")).hasCount(0);
  }

  private List<String> lines() {
    return server.answerAll().stream().map(event -> event.form(Line.class).line()).toList();
  }

  record Model(String a, String b, boolean box, String pick, String size) {}

  private static Html draw(Model model) {
    return Html.of(
        """
        {}<p><input name=a value='{}'></p><p><textarea name=b>{}</textarea></p>
        <input type=checkbox name=box checked='{}'><select name=pick>{}</select>{}""",
        model.box() ? Html.raw("<p>A line that comes and goes</p>") : null,
        model.a(),
        model.b(),
        model.box(),
        Stream.of("0", "1", "2")
            .map(n -> Html.of("<option selected='{}'>{}", n.equals(model.pick()), n)),
        Stream.of("0", "1", "2")
            .map(
                n ->
                    Html.of(
                        "<input type=radio name=size value='{}' checked='{}'>",
                        n,
                        n.equals(model.size()))));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noDelayedEchoUndoesRandomEditsOrLosesAChatLine(int seed) {
    var random = new Random(seed);
    server.on(
        "input",
        "f",
        event -> {
          Model echo = event.form(Model.class);
          event.page().html("#f", draw(echo));
          if (seed > 1) {
            event.page().value("[name=a]", echo.a()).checked("[name=box]", echo.box());
          }
        });
    server.on("do", "chat", event -> event.page().reset("#chat"));
    var user = new Model("", "", false, "0", "0");
    Page page =
        stage.open(
            "<form id=f rel='dombridge f'%s>%s</form>%s"
                .formatted(
                    seed == 3 ? NEVER : AT_ONCE, draw(user).markup(), CHAT.formatted(" id=chat")));
    List<String> said = new ArrayList<>();
    for (int step = 0; step < 40; step++) {
      String n = String.valueOf(random.nextInt(3));
      switch (random.nextInt(8)) {
        case 0 -> {
          append(page, "[name=a]", n);
          user = new Model(user.a() + n, user.b(), user.box(), user.pick(), user.size());
        }
        case 1 -> {
          append(page, "[name=b]", n);
          user = new Model(user.a(), user.b() + n, user.box(), user.pick(), user.size());
        }
        case 2 -> {
          page.press("[name=box]", "Space");
          user = new Model(user.a(), user.b(), !user.box(), user.pick(), user.size());
        }
        case 3 -> {
          page.selectOption("select", n);
          user = new Model(user.a(), user.b(), user.box(), n, user.size());
        }
        case 4 -> {
          page.press("[name=size][value='" + n + "']", "Space");
          user = new Model(user.a(), user.b(), user.box(), user.pick(), n);
        }
        case 5 -> {
          said.add("line" + n);
          append(page, "[name=line]", "line" + n + "\n");
        }
        default -> {
          for (int i = random.nextInt(3); i >= 0 && server.hasWaiting(); i--) {
            server.answerNext();
          }
        }
      }
      assertShows(page, user);
    }
    assertThat(server.answerAll())
        .filteredOn(event -> event.type().equals("submit"))
        .map(event -> event.form(Line.class).line())
        .isEqualTo(said);
    assertShows(page, user);
  }

  private static void append(Page page, String field, String text) {
    page.press(field, "End");
    page.keyboard().type(text);
  }

  private static void assertShows(Page page, Model user) {
    assertThat(page.evaluate("[f.a.value, f.b.value, f.box.checked, f.pick.value, f.size.value]"))
        .isEqualTo(List.of(user.a(), user.b(), user.box(), user.pick(), user.size()));
  }
}
