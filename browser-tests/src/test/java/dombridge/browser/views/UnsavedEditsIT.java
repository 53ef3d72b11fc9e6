package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.View;
import dombridge.hub.support.Heard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** When data-dombridge-unsaved asks, and when it does not. */
class UnsavedEditsIT {
  @RegisterExtension final Site site = new Site();
  private final Heard<String> submitted = new Heard<>();
  private final Semaphore answers = new Semaphore(100);
  private final List<String> asked = new ArrayList<>();
  private boolean agrees;
  private Page page;

  record Note(String text, String then) {}

  @BeforeEach
  void serve() {
    site.serve("/away.html", "<!doctype html><link rel=icon href=data:,><h1>Away</h1>");
    site.hub().view("/", editor("old"));
    site.hub().view("/other", tab -> () -> document("<h1>Other</h1><a href='/'>Home</a>"));
  }

  private static Html document(String body, Object... arguments) {
    return Html.of(
        "<!doctype html><link rel=icon href=data:,><script src=/bridge.js data-bridge data-navigate></script>{}",
        Html.of(body, arguments));
  }

  /** Draws what is typed before it is saved, so the markup cannot tell the two apart. */
  private View.Factory editor(String label) {
    return tab -> {
      String[] typed = {""};
      boolean[] gone = {false};
      tab.dom("note").on("input", event -> typed[0] = event.form(Note.class).text());
      tab.dom("note")
          .on(
              "do",
              event -> {
                Note note = event.form(Note.class);
                submitted.add(note.text());
                answers.acquire();
                switch (note.then()) {
                  case "fail" -> throw HubException.invalid(Map.of("text", "No."));
                  case "stay" -> {}
                  default -> event.page().navigate(note.then());
                }
              });
      tab.dom("hide").on("do", event -> gone[0] = true);
      tab.dom("go").on("do", event -> event.page().navigate(event.value()));
      return () ->
          document(
              """
              <h1>{} {}</h1>{}
              <a id=query href=?q=1>Query</a> <a id=other href=/other>Other</a> <a id=away href=/away.html>Away</a>
              <a id=fragment href=#fragment>Here</a> <button id=hide rel='dombridge hide'>Hide</button>
              <button id=go rel='dombridge go' value=/other>Go</button>
              <form><input id=search></form>""",
              label,
              tab.query("q"),
              gone[0] ? null : form(typed[0]));
    };
  }

  private static Html form(String text) {
    return Html.of(
        """
        <form id=note rel='dombridge note' data-dombridge-unsaved='Leave?'>
        <input id=text name=text value='{}'><input id=box type=checkbox name=box><output>{}</output>
        <button id=stay name=then value=stay>1</button><button id=fail name=then value=fail>2</button>
        <button id=load name=then value=/away.html>3</button><button id=move name=then value=/other>4</button>
        <button id=reset type=reset>Reset</button></form>""",
        text,
        text);
  }

  private void open(String path) {
    page = site.newPage();
    page.onDialog(
        dialog -> {
          asked.add(dialog.type().equals("confirm") ? dialog.message() : dialog.type());
          if (agrees) {
            dialog.accept();
          } else {
            dialog.dismiss();
          }
        });
    page.navigate(site.url(path));
  }

  private void openEditor() {
    open("/");
    Layout.awaitView(page);
  }

  private void type(String text) {
    page.locator("#text").press("End");
    page.keyboard().type(text);
    assertThat(page.locator("output")).hasText(page.inputValue("#text"));
  }

  private void submit(String button) {
    page.click(button);
    submitted.next();
    assertThat(page.locator("[aria-busy]")).hasCount(0);
  }

  /** Tells whether the page would have the browser ask before it is closed. */
  private boolean warns() {
    return (boolean) page.evaluate("!dispatchEvent(new Event('beforeunload', {cancelable: true}))");
  }

  private void awaitQuestions(String... questions) {
    page.waitForCondition(() -> asked.size() >= questions.length);
    assertThat(asked).containsExactly(questions);
    asked.clear();
  }

  @Test
  void onlyEditsThatNoSuccessfulSubmitHasTakenCount() {
    openEditor();
    page.fill("#search", "another form");
    assertThat(warns()).isFalse();
    type("a");
    assertThat(warns()).isTrue();
    page.keyboard().press("Backspace");
    page.check("#box");
    assertThat(warns()).isTrue();
    page.uncheck("#box");
    assertThat(warns()).as("put back").isFalse();

    type("one");
    submit("#fail");
    assertThat(warns()).as("refused").isTrue();
    page.check("#box");
    submit("#stay");
    assertThat(warns()).as("saved").isFalse();
    site.hub().view("/", editor("new"));
    assertThat(page.locator("h1")).hasText("new");
    Layout.awaitView(page);
    assertThat(page.locator("#box")).isChecked();
    assertThat(warns()).as("saved before a restart").isFalse();

    answers.drainPermits();
    type("two");
    page.click("#stay");
    submitted.next();
    assertThat(warns()).as("not yet answered").isTrue();
    page.locator("#text").press("End");
    page.keyboard().type(" three");
    answers.release(100);
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    assertThat(warns()).as("typed after the submit").isTrue();

    page.click("#reset");
    assertThat(warns()).as("reset").isFalse();
    page.check("#box");
    submit("#stay");
    page.click("#reset");
    page.check("#box");
    assertThat(warns()).as("ticked again after a reset").isTrue();
    type("four");
    page.click("#hide");
    assertThat(page.locator("#note")).hasCount(0);
    assertThat(warns()).as("gone").isFalse();
  }

  @Test
  void eachWayOfLeavingAsksOnceAndANoKeepsEverything() {
    open("/other");
    Layout.awaitView(page);
    page.click("a");
    assertThat(page.locator("h1")).hasText("old");
    Layout.awaitView(page);
    type("draft");

    for (String leaving : List.of("#query", "#other", "#away", "#go")) {
      page.click(leaving);
      awaitQuestions("Leave?");
    }
    page.evaluate("history.back()");
    page.waitForCondition(() -> !asked.isEmpty());
    asked.clear();
    assertThat(page).hasURL(site.url("/"));
    page.click("#fragment");
    page.close(new Page.CloseOptions().setRunBeforeUnload(true));
    awaitQuestions("beforeunload");
    assertThat(page.locator("#text")).hasValue("draft");
    assertThat(page.locator("h1")).hasText("old");

    agrees = true;
    page.click("#away");
    assertThat(page.locator("h1")).hasText("Away");
    awaitQuestions("Leave?");
  }

  @Test
  void aSaveThatNavigatesDoesNotAsk() {
    for (Map.Entry<String, String> each : Map.of("#load", "Away", "#move", "Other").entrySet()) {
      openEditor();
      type("draft");
      page.click(each.getKey());
      assertThat(page.locator("h1")).hasText(each.getValue());
      assertThat(warns()).isFalse();
    }
    assertThat(asked).isEmpty();
  }

  @Test
  void aWizardsLastSubmitLeavesItsSectionWithoutAQuestion() {
    site.hub()
        .view(
            "/wizard",
            tab -> {
              tab.dom("finish").on("do", event -> event.page().navigate("/other"));
              return () ->
                  document(
                      "<section data-dombridge-unsaved='Leave?'><form rel='dombridge finish'><button>Finish</button></form></section>");
            });
    open("/wizard");
    assertThat(warns()).isTrue();

    page.click("button");

    assertThat(page.locator("h1")).hasText("Other");
    assertThat(asked).isEmpty();
  }

  @Test
  void aPlainPageNeedsNoListener() {
    site.serve(
        "/plain.html",
        """
        <!doctype html><link rel=icon href=data:,><script src=/bridge.js></script>
        <dialog open><form data-dombridge-unsaved><input id=inner></form></dialog>
        <form action=/away.html data-dombridge-unsaved><input id=text name=text></form><a href=/away.html>Away</a>""");
    open("/plain.html");
    page.fill("#inner", "cancelled");
    assertThat(warns()).isTrue();
    page.evaluate("document.querySelector('dialog').close()");
    assertThat(warns()).isFalse();

    page.fill("#text", "posted");
    page.click("a");
    awaitQuestions("Leave this page? Your changes are not saved.");
    page.press("#text", "Enter");
    assertThat(page.locator("h1")).hasText("Away");
    assertThat(asked).isEmpty();
  }
}
