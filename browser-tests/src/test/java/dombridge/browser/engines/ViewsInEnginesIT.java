package dombridge.browser.engines;

import dombridge.hub.Html;
import dombridge.hub.View;
import org.junit.jupiter.api.extension.RegisterExtension;

class ViewsInEnginesIT {
  @RegisterExtension final Tab tab = new Tab();

  private static View.Factory editor(String label) {
    return view -> {
      String[] saved = {""};
      view.dom("editor").on("close", event -> view.setQuery("edit", null));
      view.dom("save")
          .on(
              "do",
              event -> {
                saved[0] = event.form(Note.class).text();
                view.setQuery("edit", null);
              });
      return () ->
          Html.of(
              "{}<h1>{} {}</h1><a href='?edit=1'>Edit</a>{}",
              Html.raw(Tab.HEAD),
              label,
              saved[0],
              view.query("edit").isEmpty()
                  ? null
                  : Html.of(
                      "<dialog rel='dombridge editor' data-dombridge-modal><form rel='dombridge save'><input name=text></form></dialog>"));
    };
  }

  record Note(String text) {}

  @InEveryEngine
  void anEditInAModalOutlastsARestart(Engine engine) {
    tab.hub().view("/page.html", editor("old"));
    tab.open(engine, "").click("a").await("document.activeElement.name", "text").type("before ");
    tab.restartHub().view("/page.html", editor("new"));
    tab.type("after").await("$('h1').textContent", "new ").type("\n");
    tab.await("$('h1').textContent + location.search", "new before after")
        .expect("$('dialog')", null);
  }
}
