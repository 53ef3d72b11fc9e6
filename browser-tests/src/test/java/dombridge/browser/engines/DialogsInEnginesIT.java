package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.support.Heard;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

class DialogsInEnginesIT {
  private static final String PAGE =
      """
      <button id=open rel='dombridge open'>Open</button>
      <main><dialog><form rel='dombridge save'><input name=a>
      <button id=save>Save</button><button id=cancel formmethod=dialog>Cancel</button></form></dialog></main>""";

  @RegisterExtension final Tab tab = new Tab();
  private final Heard<String> heard = new Heard<>();

  private Tab open(Engine engine) {
    tab.hub().dom("open").on("do", event -> event.page().showModal("dialog"));
    tab.hub()
        .dom("save")
        .on(
            "do",
            event -> {
              heard.add("save");
              event.page().closeDialog("dialog");
            });
    return tab.open(engine, PAGE);
  }

  private Tab awaitModal(boolean open) {
    return tab.await("[$('dialog').open, $('dialog').matches(':modal')]", List.of(open, open));
  }

  @InEveryEngine
  void saveCancelAndEscapeEachCloseItAndOnlySaveIsSent(Engine engine) {
    open(engine).run("$('#open').focus()").press("Enter");
    awaitModal(true).type("x\n");
    awaitModal(false).expect("document.activeElement.id", "open").click("#open");
    awaitModal(true).click("#cancel");
    awaitModal(false).click("#open");
    awaitModal(true).press("Escape");
    awaitModal(false).sync();

    assertThat(heard.rest()).containsExactly("save");
  }

  @InEveryEngine
  void noUpdateLeavesThePageFrozenBehindAHiddenModal(Engine engine) {
    open(engine).click("#open");
    awaitModal(true).patch(page -> page.attr("dialog", "open", null));
    awaitModal(false).click("#open");

    awaitModal(true).run("$('#save').focus()");
    tab.patch(page -> page.html("main", Html.raw("<dialog>Saving</dialog>")));
    tab.patch(page -> page.html("main", Html.raw("<dialog>Saved</dialog>")));
    tab.expect("$('dialog').open == $('dialog').matches(':modal')", true);
    tab.patch(page -> page.closeDialog("dialog")).click("#open");
    awaitModal(true);
  }
}
