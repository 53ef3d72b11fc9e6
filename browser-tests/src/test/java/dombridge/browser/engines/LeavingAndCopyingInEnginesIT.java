package dombridge.browser.engines;

import dombridge.hub.Html;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

class LeavingAndCopyingInEnginesIT {
  @RegisterExtension final Tab tab = new Tab();

  @InEveryEngine
  void aNoToBackOrForwardLeavesThePageAndItsHistoryAsTheyWere(Engine engine) {
    tab.hub()
        .view(
            "/page.html",
            view ->
                () ->
                    Html.of(
                        "{}<h1>{}</h1><a href='?n={}'>Next</a><form data-dombridge-unsaved=Sure?><input></form>",
                        Html.raw(Tab.HEAD),
                        view.query("n"),
                        view.query("n", int.class, 0) + 1));
    String state = "[asked.length, location.search, $('h1').textContent].join()";
    tab.open(engine, "")
        .run("asked = []; agrees = false; confirm = text => (asked.push(text), agrees)");
    for (String page : List.of("1", "2", "3")) {
      tab.click("a").await("$('h1').textContent", page);
    }
    tab.run("history.back()").await(state, "0,?n=2,2").click("input").type("draft");

    tab.run("history.go(-2)").await(state, "1,?n=2,2");
    tab.run("history.forward()").await(state, "2,?n=2,2");
    tab.run("agrees = true; history.forward()").await(state, "3,?n=3,3");
    tab.expect("asked[0]", "Sure?").run("$('form').reset()");
  }

  @InEveryEngine
  void aButtonCopiesWithOrWithoutTheClipboardApi(Engine engine) {
    tab.open(
        engine,
        """
        <p>Grüße <b>&lt;1&gt;</b></p><input id=field value=drawn><span hidden>unseen</span>
        <button id=text data-dombridge-copy=p>1</button><button id=value data-dombridge-copy=#field>2</button>
        <button id=hidden data-dombridge-copy=span>3</button><textarea></textarea>""");
    tab.click("#field").press("End").type(" and typed");
    copyAndPaste("#text");
    tab.expect("$('dombridge-notice[role=status]').textContent", "Copied.");

    // As on plain http.
    tab.run("delete Navigator.prototype.clipboard").expect("navigator.clipboard", null);
    copyAndPaste("#value");
    tab.run("$('#hidden').focus()").press("Enter");
    tab.await("$('#hidden').matches(':focus[data-dombridge-copied]')", true);
    paste();
    tab.await("$('textarea').value", "Grüße <1>drawn and typedunseen");
  }

  private void copyAndPaste(String button) {
    tab.click(button).await("$('%s').matches('[data-dombridge-copied]')".formatted(button), true);
    paste();
  }

  private void paste() {
    tab.run("before = $('textarea').value; $('textarea').focus()").press("Control+v");
    tab.await("$('textarea').value != before", true);
  }
}
