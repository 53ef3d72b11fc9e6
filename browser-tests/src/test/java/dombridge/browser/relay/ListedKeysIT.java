package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.hub.DomEvent;
import dombridge.hub.HubException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListedKeysIT {
  /** Its pause is longer than any test, so that only a flush sends its input. */
  private static final String PICKER =
      """
      <input id=q name=q rel='dombridge q' data-dombridge-keydown='ArrowDown Enter' aria-controls=list
        data-dombridge-debounce=600000>
      <ul id=list role=listbox><li role=option rel='dombridge option'>Ada</ul>
      <input id=who name=who type=hidden><input id=note name=note><button name=go value=1>Save</button>""";

  private static final String FORM = "<form rel='dombridge f'>" + PICKER + "</form>";

  @RegisterExtension final Stage stage = new Stage();
  private final SlowListener slow = new SlowListener(stage);

  private Page open(String body) {
    Page page = stage.open(body);
    page.focus("#q");
    return page;
  }

  /** Presses what spaces separate. */
  private static void press(Page page, String keys) {
    Stream.of(keys.split(" ")).forEach(page.keyboard()::press);
  }

  /** Returns what the listeners have heard. The stage's own marker would wait behind a key too. */
  private List<DomEvent> heard(Page page) {
    try (var answering = stage.hub().on("sync", event -> event.reply(null))) {
      page.evaluate("EventHub.connect().request('sync')");
    }
    return slow.awaitHeard(0);
  }

  private List<DomEvent> answerAll(Page page) {
    heard(page);
    while (slow.hasWaiting()) {
      slow.answerNext();
      heard(page);
    }
    return heard(page);
  }

  private static String summary(DomEvent event) {
    return (event.type().equals("keydown") ? event.key() : event.type()) + " " + event.value();
  }

  private void completeWith(String text) {
    slow.on("input", "q", event -> {});
    slow.on(
        "keydown",
        "q",
        event -> {
          if (event.key().equals("Enter")) {
            event.page().value("#q", text).value("#who", event.value());
          }
        });
  }

  @Test
  void onlyTheListedKeysAreSentAndPrevented() {
    stage.on("keydown", "q around");
    stage.on("do", "f");
    Page page =
        open(
            """
            <form rel='dombridge f'><p rel='dombridge around' data-dombridge-keydown='Escape Enter'>
              <input id=q rel='dombridge q' data-dombridge-keydown=' Enter Space
                Ctrl+ArrowLeft'></form>""");

    press(page, "a Space b Enter Control+ArrowLeft c ArrowLeft Shift+Space d Escape");
    var ime = new Ime(page);
    ime.compose("に");
    ime.confirmWithEnter("日");

    assertThat(page.locator("#q")).hasValue("ab d日c");
    assertThat(stage.names())
        .containsExactly("keydown:q", "keydown:q", "keydown:q", "keydown:around");
    assertThat(stage.sent("key"))
        .containsExactly(json("' '"), json("'Enter'"), json("'ArrowLeft'"), json("'Escape'"));
  }

  @Test
  void anyKeyThatTypesNothingSendsThePendingInput() {
    stage.on("input", "q");
    Page page = open("<input id=q rel='dombridge q' data-dombridge-debounce=600000>");

    press(page, "a Shift+B Space x Backspace");
    assertThat(stage.names()).isEmpty();
    press(page, "End c F2 d Control+a");
    assertThat(stage.sent("value")).containsExactly(json("'aB '"), json("'aB c'"), json("'aB cd'"));
  }

  @Test
  void aHeldKeyRepeatsOnlyAsFastAsItIsAnswered() {
    slow.on("keydown", "q", event -> {});
    Page page = open(FORM);

    for (int i = 0; i < 5; i++) {
      page.keyboard().down("ArrowDown");
    }
    assertThat(stage.names()).hasSize(1);
    slow.answerNext();
    page.keyboard().down("ArrowDown");
    page.keyboard().up("ArrowDown");
    press(page, "ArrowDown ArrowDown");
    assertThat(stage.names()).hasSize(4);
  }

  @Test
  void aSubmitWaitsAndHasWhatTheKeyPickedButNothingTypedAfterIt() {
    completeWith("Ada");
    slow.on("do", "f", event -> {});
    Page page = open(FORM);

    press(page, "a d ArrowDown Enter Tab x Enter y");
    assertThat(heard(page))
        .map(ListedKeysIT::summary)
        .containsExactly("input ad", "ArrowDown ad", "Enter ad");
    assertThat(page.locator("form")).hasAttribute("aria-busy", "true");
    answerAll(page);

    assertThat(stage.sent("form").get(3).toString())
        .isEqualTo("{\"q\":\"Ada\",\"who\":\"ad\",\"note\":\"x\",\"go\":\"1\"}");
    assertThat(page.locator("#note")).hasValue("xy");
  }

  @Test
  void anOrdinaryFormWaitsTooAndSoDoesOneAfterAClickOnAnOption() {
    slow.on("do", "option", event -> event.page().value("#who", "ada"));
    stage.site.serve("/sent.html", "Sent");
    Page page = open("<form action=/sent.html>" + PICKER + "</form>");

    page.click("li");
    assertThat(page.locator("#q")).isFocused();
    page.click("button");
    assertThat(page.locator("form")).hasAttribute("aria-busy", "true");
    slow.releaseNext();

    page.waitForURL(url -> url.endsWith("/sent.html?q=&who=ada&note=&go=1"));
  }

  @Test
  void whatIsTypedBeforeTheAnswerStartsTheNextQuery() {
    completeWith("");
    Page page = open(FORM);

    press(page, "a d Enter g r ArrowDown Enter Enter l i");

    assertThat(answerAll(page))
        .map(ListedKeysIT::summary)
        .containsExactly("input ad", "Enter ad", "input gr", "ArrowDown gr", "Enter gr", "Enter ");
    assertThat(page.locator("#q")).hasValue("li");
  }

  @Test
  void aCompletionKeepsWhatWasTypedAfterItAndASelectionOfAll() {
    completeWith("@ada");
    Page page = open(FORM);

    press(page, "a Enter Space h i");
    answerAll(page);
    press(page, "! Enter Control+a");
    assertThat(answerAll(page)).map(ListedKeysIT::summary).endsWith("Enter @ada hi!");
    press(page, "b Enter");
    var ime = new Ime(page);
    ime.compose("に");
    answerAll(page);
    ime.confirmWithEnter("日");
    press(page, "End");

    assertThat(answerAll(page))
        .map(ListedKeysIT::summary)
        .endsWith("input b", "Enter b", "input @ada日");
    assertThat(page.locator("#q")).hasValue("@ada日");
  }

  @ParameterizedTest
  @ValueSource(strings = {"input", "keydown"})
  void aFailureFailsTheSubmitBehindItAndTheUserCanSubmitAgain(String kind) {
    slow.on(
        kind,
        "q",
        event -> {
          throw new HubException("NOT_FOUND", "Nobody has that name.");
        });
    stage.on("do", "f");
    Page page = open(FORM);

    press(page, "a Enter Tab Enter");
    slow.answerNext();

    assertThat(page.locator("dombridge-notice")).hasText(new String[] {"Nobody has that name."});
    assertThat(page.locator("form:not([aria-busy])"))
        .hasAttribute("data-dombridge-error", "NOT_FOUND");
    assertThat(stage.names()).containsExactly(kind + ":q");
    press(page, "Enter");
    assertThat(stage.names()).containsExactly(kind + ":q", "do:f");
  }

  @Test
  void aKeyThatIsNeverAnsweredFailsTheSubmitAtItsTimeout() {
    slow.on("keydown", "q", event -> {});
    stage.on("do", "f");
    Page page = open(FORM);
    page.evaluate(
        """
        () => {
          const real = setTimeout;
          timeouts = [];
          setTimeout = (task, millis) => (millis == 10000 && timeouts.push(task), real(task, millis));
        }""");

    press(page, "Enter Tab Enter");
    page.evaluate("timeouts.forEach(task => task())");

    assertThat(page.locator("dombridge-notice")).containsText("Something went wrong");
    assertThat(page.locator("form:not([aria-busy])"))
        .hasAttribute("data-dombridge-error", "TIMEOUT");
    assertThat(stage.names()).containsExactly("keydown:q");
  }

  @Test
  void keysPressedBeforeThePageHasConnectedKeepTheirOrder() {
    completeWith("Ada");
    slow.on("do", "f", event -> {});
    Page page = stage.openUnconnected("data-bridge", FORM);
    page.focus("#q");

    press(page, "a Enter Tab Enter");
    stage.connect();
    slow.awaitHeard(2);

    assertThat(answerAll(page)).map(DomEvent::type).containsExactly("input", "keydown", "submit");
    assertThat(stage.sent("form").get(2).get("who").asText()).isEqualTo("a");
  }

  @Test
  void aMarkedFieldsInputAlsoReachesItsFormWithWhatAnEarlierKeyPicked() {
    completeWith("Ada");
    slow.on("input", "f", event -> {});
    Page page = open(FORM);

    press(page, "a Enter m End");
    answerAll(page);

    assertThat(stage.names())
        .containsExactly("input:q", "input:f", "keydown:q", "input:q", "input:f");
    assertThat(stage.sent("field").get(4)).isEqualTo(json("'q'"));
    assertThat(List.of(stage.sent("form").get(1), stage.sent("form").get(4)))
        .containsExactly(
            json("{'q':'a','who':'','note':''}"), json("{'q':'Adam','who':'a','note':''}"));
  }
}
