package dombridge.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.browser.engines.Engine;
import dombridge.browser.engines.InEveryEngine;
import dombridge.browser.engines.Tab;
import dombridge.demo.desk.HelpDesk;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The help desk's autocomplete, for a user who is faster than the answers. */
class AutocompleteIT {
  private static final String ASSIGNEE = "dialog .autocomplete:first-child [role=combobox]";
  private static final String SAVED = "[$('#assignee').textContent, $('#reviewer').textContent]";

  @RegisterExtension final Tab tab = new Tab();

  private void open(Engine engine, String address, int delayMillis) throws IOException {
    for (String sheet : List.of("/style.css", "/desk.css", "/autocomplete.css")) {
      try (InputStream in = HelpDesk.class.getResourceAsStream("/site" + sheet)) {
        tab.serve(sheet, new String(in.readAllBytes(), UTF_8));
      }
    }
    HelpDesk.install(tab.hub());
    tab.hub().dom("enter").on("do", event -> event.page().signIn("agent", address));
    tab.open(engine, "<button rel='dombridge enter'>Enter</button>").click("button");
    tab.awaitLoaded("!!document.querySelector('[data-dombridge-state=open] #me')", true);
    tab.run(
        """
        window.errors = [];
        window.$ = selector => document.querySelector(selector);
        addEventListener('error', event => errors.push(event.message));
        addEventListener('dombridge:error', event => errors.push(event.detail.message));""");
    tab.network().delayAnswers(Duration.ofMillis(delayMillis));
  }

  /** Opens the editor, and selects the assignee's text. */
  private void edit() {
    tab.click("#edit").await("!!$('dialog:modal')", true).press("Tab", "Tab");
  }

  /** Types each word, or presses it if it is a key's name. Nothing waits for an answer. */
  private Tab keys(String words) {
    for (String word : words.split(" ", -1)) {
      if (Character.isUpperCase(word.charAt(0))) {
        tab.press(word);
      } else {
        tab.type(word, 15);
      }
    }
    return tab;
  }

  private void assertSaved(String assignee, String reviewer) {
    tab.await("$('dialog')", null).expect(SAVED, List.of(assignee, reviewer));
  }

  @InEveryEngine
  void aFastTypistPicksTwoPeopleAndSavesAndGetsExactlyThose(Engine engine) throws IOException {
    open(engine, "/desk/tickets/8", 400);
    edit();

    keys("ad ArrowDown ArrowDown Enter Tab gr ArrowDown Enter").click("#save");

    assertSaved("Adam Novak", "Grace Mensah");
  }

  @Test
  void soDoesOneWhoChangesTheirMind() throws IOException {
    open(Engine.CHROMIUM, "/desk/tickets/8", 100);

    edit();
    keys("li Enter Control+a mar ArrowUp Enter Tab be ArrowDown Escape").click("#save");
    assertSaved("Mark Ellis", "Nobody");

    edit();
    keys("ch Enter xy").await("$('" + ASSIGNEE + "').value", "Chen Weixy");
    keys("Tab priya Shift+Tab Shift+Tab Shift+Tab Enter");
    assertSaved("Chen Wei", "Priya Nair");

    edit();
    keys("Backspace Tab li").await("!!$('[role=option][value=LINUS]')", true);
    tab.click("[role=option][value=LINUS]", 1).click("#save");
    assertSaved("Nobody", "Linus Berg");

    edit();
    keys("hana Escape").sync().await("$('" + ASSIGNEE + "').value", "");
    tab.expect("$('dialog').open", true).press("Escape");
    assertSaved("Nobody", "Linus Berg");
  }

  @Test
  void choicesAndTheHighlightOutlastACutAndARestart() throws IOException {
    open(Engine.CHROMIUM, "/desk/tickets/8", 0);
    edit();
    tab.network().stall();
    keys("ben Enter Tab gr ArrowDown ArrowDown");
    tab.network().cut();
    tab.await("$('[aria-selected=true]')?.textContent", "Gregor Weiss");

    tab.network().goOffline();
    tab.await("document.documentElement.dataset.dombridgeState", "reconnecting");
    HelpDesk.install(tab.restartHub());
    keys("Enter").click("#save");
    tab.network().goOnline();

    assertSaved("Ben Okafor", "Gregor Weiss");
  }

  @Test
  void eachRowOfTheListHasItsOwn() throws IOException {
    open(Engine.CHROMIUM, "/desk", 100);

    tab.click("#ticket-2000 [role=combobox]");
    keys("iv Enter Tab Tab ad ArrowUp Enter Tab Tab Backspace Tab");

    tab.await(
        "[2000, 1999, 1998].map(id => $(`#ticket-${id} [type=hidden]`).value + ' ' + $(`#ticket-${id} input`).value)",
        List.of("IVAN Ivan Petrov", "ADRIANA Adriana Costa", " "));
  }
}
