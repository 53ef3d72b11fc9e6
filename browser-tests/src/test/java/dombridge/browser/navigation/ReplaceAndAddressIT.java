package dombridge.browser.navigation;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.browser.engines.Engine;
import dombridge.browser.engines.InEveryEngine;
import dombridge.browser.engines.Tab;
import dombridge.hub.Html;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The page updates {@code replace} and {@code setAddress}. */
class ReplaceAndAddressIT {
  private static final String NOTE_WARNINGS =
      "window.warned = []; console.warn = (...all) => warned.push(all.join(' '))";

  @RegisterExtension final Tab tab = new Tab();

  private Tab replace(String selector, String markup) {
    return tab.patch(pages -> pages.replace(selector, Html.raw(markup)));
  }

  @InEveryEngine
  void replaceMorphsTheElementItselfAndKeepsWhatTheUserEntered(Engine engine) {
    tab.open(engine, "<table><tr id=a><tr id=b class=old><td><input id=name><tr id=c></table>");
    tab.click("#name").type("Ad").run("$('#b').same = true");

    replace("#b", "<tr id=b title=new><td>Name<td><input id=name value=x></tr>").type("a");
    tab.expect("[$('#b').same, $('#b').className, $('#b').title]", List.of(true, "", "new"));
    replace("#name", "<input id=name size=9>").type("m");
    tab.expect("[$('#name').value, $('#name').size]", List.of("Adam", 9));

    replace("#b", "<tr id=x></tr><tr id=y><td><input id=name></tr>");
    tab.expect("$$('tr').map(row => row.id) + $('#name').value", "a,x,y,cAdam");
    replace("#y", "");
    replace("#a, #c", "<tr class=end></tr>");
    tab.expect(
        "$('tbody').innerHTML", "<tr class=\"end\"></tr><tr id=\"x\"></tr><tr class=\"end\"></tr>");

    tab.run(NOTE_WARNINGS);
    replace("body", "<p>")
        .expect("warned + $$('tr').length", "dombridge: cannot do replace  to body3");
  }

  @Test
  void inAViewAReplacementLastsUntilTheNextRedrawAndTheAddressChangesTheQuery() {
    tab.hub()
        .view(
            "/page.html",
            view -> {
              view.dom("find").on("input", event -> event.page().setAddress("?q=" + event.value()));
              return () ->
                  Html.of(
                      "{}<input rel='dombridge find' data-dombridge-debounce=0><div><i>a</i><p class=drawn>{}</p><i>z</i></div>",
                      Html.raw(Tab.HEAD),
                      view.query("q"));
            });
    tab.open(Engine.CHROMIUM, "").run(NOTE_WARNINGS + "; window.entries = history.length");
    replace("p", "<p class=other>1</p><hr>");
    replace("i", "<b>2</b>").expect("$('div').textContent", "212");

    tab.click("input").type("word", 15);
    tab.await("$('div').innerHTML", "<i>a</i><p class=\"drawn\">word</p><i>z</i>");
    tab.expect("[location.search, $(':focus').value]", List.of("?q=word", "word"));
    tab.expect("history.length == entries && !$('dombridge-notice')", true);

    tab.patch(pages -> pages.setAddress("/other?q=x"));
    tab.expect("location.pathname + location.search", "/page.html?q=word");
    tab.expect("warned.length == 1 && warned[0].includes('path of a view')", true);
  }

  @Test
  void aPlainPageTakesAnyAddressOfItsOwnSite() {
    tab.open(Engine.CHROMIUM, "").run(NOTE_WARNINGS + "; history.replaceState({mine: 1}, '')");

    tab.patch(pages -> pages.setAddress("/orders/7?a=b#c").setAddress("//elsewhere.invalid/"));

    tab.expect("location.href.slice(location.origin.length)", "/orders/7?a=b#c");
    tab.expect("history.state.mine", 1).expect("warned[0].includes('on this site')", true);
    assertThatThrownBy(() -> tab.hub().pages().setAddress("javascript:1"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
