package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.support.Heard;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Every answer comes 400 ms late, and redraws what the user is working on with what the server last
 * heard. The user does not wait for any of them.
 */
class FastTypistIT {
  private static final int MILLIS_PER_KEY = 15;
  private static final String MESSAGES =
      "$$('[data-dombridge-message]').map(each => each.textContent)";

  record Line(@Min(value = 1, message = "At least one.") Integer count) {}

  record Account(
      @Size(min = 2, message = "Too short.") String name,
      @NotBlank(message = "Needed.") @Email(message = "Not an address.") String email,
      @NotBlank(message = "Needed.") String password,
      List<@Valid Line> lines,
      boolean news) {}

  record Draft(String name, String email, List<DraftLine> lines, boolean news) {}

  record DraftLine(String count) {}

  record Chat(String text) {}

  @RegisterExtension final Tab tab = new Tab();
  private final Heard<Account> saved = new Heard<>();
  private final Heard<String> ticks = new Heard<>();
  private final Heard<String> said = new Heard<>();
  private final Set<String> ticked = ConcurrentHashMap.newKeySet();

  @InEveryEngine
  void nothingIsLostDoubledOrUndone(Engine engine) {
    listen(tab.hub());
    tab.open(
        engine,
        """
        <button id=edit rel='dombridge edit'>Edit</button>
        <dialog><form id=account rel='dombridge account' data-dombridge-debounce=10></form></dialog>
        <p id=boxes>%s</p>
        <ol></ol><form id=chat rel='dombridge chat'><input name=text autocomplete=off></form>"""
            .formatted(boxes().markup()));
    tab.network().delayAnswers(Duration.ofMillis(400));

    fillInTheModal();
    tickBoxes();
    chat();
    tab.sync();

    assertThat(saved.rest())
        .containsExactly(
            new Account(
                "Anna Lovelace", "anna@example.test", "secret", List.of(new Line(12)), true));
    assertThat(ticks.rest())
        .containsExactly(
            "a true", "a false", "b true", "a true", "c true", "b false", "c false", "b true");
    tab.expect("$$('#boxes input').map(box => box.checked)", List.of(true, true, false));
    List<String> lines =
        List.of("one", "second message", "ok", "ok", "and a longer one, to end with");
    assertThat(said.rest()).isEqualTo(lines);
    tab.expect("$$('li').map(line => line.textContent)", lines)
        .expect("$('#chat input').value", "unsent");
  }

  private void fillInTheModal() {
    tab.click("#edit").await("document.activeElement.name", "name");
    type("Anna Lovelace").press("Tab");
    type("anna@");
    // The email is wrong so far; the password and the count are not yet touched.
    tab.await(MESSAGES, List.of("", "Not an address.", "", ""));
    type("example.test").press("Tab");
    type("secret").press("Tab");
    type("0\n").await(MESSAGES, List.of("", "", "", "At least one."));
    tab.await("$('#account').hasAttribute('aria-busy')", false)
        .expect("document.activeElement.name", "lines[0].count");
    tab.press("End", "Backspace");
    type("12").press("Tab", "Space", "Space", "Space", "Tab").type("\n\n");
    tab.await("$('dialog').open", false).expect(MESSAGES, List.of("", "", "", ""));
  }

  private void tickBoxes() {
    tab.click("[value=a]").click("[value=a]").click("[value=b]");
    // The first redraw is here, while those for later clicks may still be on their way.
    tab.await("$('#boxes [data-drawn]') != null", true);
    Stream.of("a", "c", "b", "c", "b").forEach(box -> tab.click("[value=" + box + "]"));
  }

  private void chat() {
    tab.click("#chat input");
    type("one\nsecond message\nok\nok\nand a longer one, to end with\nunsent");
    tab.await("$$('li').length", 5);
  }

  private Tab type(String text) {
    return tab.type(text, MILLIS_PER_KEY);
  }

  private void listen(Hub hub) {
    var blank = new Draft("", "", List.of(new DraftLine("")), false);
    hub.dom("edit")
        .on("do", event -> event.page().html("#account", fields(blank)).showModal("dialog"));
    hub.dom("account")
        .on(
            "input",
            event -> {
              event.page().html("#account", fields(event.form(Draft.class)));
              event.form(Account.class);
            });
    hub.dom("account")
        .on(
            "do",
            event -> {
              saved.add(event.form(Account.class));
              event.page().closeDialog("dialog").notice("Saved");
            });
    hub.dom("box").on("change", this::tick);
    hub.dom("chat")
        .on(
            "do",
            event -> {
              String text = event.form(Chat.class).text();
              said.add(text);
              hub.pages().append("ol", Html.of("<li>{}</li>", text));
              event.page().reset("#chat");
            });
  }

  private void tick(DomEvent event) {
    ticks.add(event.value() + " " + event.isChecked());
    if (event.isChecked()) {
      ticked.add(event.value());
    } else {
      ticked.remove(event.value());
    }
    event.page().html("#boxes", Html.of("{}<i data-drawn></i>", boxes()));
  }

  private Html boxes() {
    String box = "<input type=checkbox rel='dombridge box' value='{}' checked='{}'>";
    return Html.of(
        "{}", Stream.of("a", "b", "c").map(each -> Html.of(box, each, ticked.contains(each))));
  }

  private static Html fields(Draft draft) {
    return Html.of(
        """
        <p><input name=name value='{}'> <small data-dombridge-message=name></small></p>
        <p><input name=email value='{}'> <small data-dombridge-message=email></small></p>
        <p><input name=password type=password> <small data-dombridge-message=password></small></p>
        <p><input name='lines[0].count' value='{}'> <small data-dombridge-message='lines[0].count'></small></p>
        <p><input name=news type=checkbox checked='{}'> <button>Save</button></p>""",
        draft.name(),
        draft.email(),
        draft.lines().get(0).count(),
        draft.news());
  }
}
