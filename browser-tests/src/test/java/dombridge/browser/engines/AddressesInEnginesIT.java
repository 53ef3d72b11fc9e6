package dombridge.browser.engines;

import dombridge.hub.Html;
import dombridge.hub.HubException;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A view's links, Back and Forward behave as page loads would. */
class AddressesInEnginesIT {
  private static final String BODY =
      """
      {}<nav style='position:fixed;right:2em;top:0'><a id=two href='?id=2'>Two</a> <a id=end href='?id=3#last'>End</a>
      <a id=same href='?id=1&sort=up'>Sort</a> <a id=missing href='?id=404'>Missing</a> <a id=broken href='?id=500'>Broken</a></nav>
      <h1>{}</h1><form id='form-{}'><input type=hidden name=id value='{}'><input id=text name=text><input type=checkbox></form>
      <form><input type=hidden name=in value=all><input id=search></form>{}<p id=last>Last</p>""";

  @RegisterExtension final Tab tab = new Tab();

  private void open(Engine engine) {
    tab.hub()
        .view(
            "/page.html",
            view ->
                () -> {
                  String id = view.query("id").isEmpty() ? "1" : view.query("id");
                  if (id.equals("404")) {
                    throw new HubException("NOT_FOUND", "No such record.");
                  }
                  if (id.equals("500")) {
                    throw new IllegalStateException("This is expected.");
                  }
                  Html filler = Html.raw(id.equals("2") ? "" : "<div style='height:5000px'></div>");
                  return Html.of(BODY, Html.raw(Tab.HEAD), id + view.query("sort"), id, id, filler);
                });
    tab.open(engine, "").run("window.notReloaded = true");
  }

  private Tab awaitHeading(String text) {
    return tab.await("document.querySelector('h1')?.textContent", text);
  }

  @InEveryEngine
  void linksScrollToTheirFragmentOrTheTopAndBackRestoresThePosition(Engine engine) {
    open(engine);
    tab.run("scrollTo(0, 3000)").click("#two");
    awaitHeading("2").run("history.back()");
    awaitHeading("1").await("Math.round(scrollY)", 3000).click("#end");
    awaitHeading("3").await("scrollY > 4000 && $(':target')?.id", "last");
    tab.run("window.scrolled = false; onscroll = () => scrolled = true; scrollTo(0, 1000)");
    tab.await("scrolled", true).run("history.back()");
    awaitHeading("1").await("Math.round(scrollY)", 3000).run("history.forward()");
    awaitHeading("3").await("Math.round(scrollY)", 1000).click("#same");
    awaitHeading("1up").await("scrollY", 0).expect("notReloaded", true);
  }

  @InEveryEngine
  void aFormForAnotherRecordStartsAfreshAndOthersKeepTheirText(Engine engine) {
    String entered = "[$('#text').value, $('[type=checkbox]').checked, $('#search').value]";
    open(engine);
    tab.click("#search").type("word").click("[type=checkbox]").click("#text").type("one");
    tab.click("#same");
    awaitHeading("1up").expect(entered, List.of("one", true, "word")).click("#two");
    awaitHeading("2").expect(entered, List.of("", false, "word")).click("#text").type("two");
    tab.run("history.back()");
    awaitHeading("1up").expect(entered, List.of("", false, "word"));
  }

  @InEveryEngine
  void aLinkToAnErrorLoadsItsPageAndBackLeavesThat(Engine engine) {
    open(engine);
    tab.click("#search").type("word").click("#missing");
    tab.awaitLoaded("document.querySelector('main p')?.textContent", "No such record.")
        .run("history.back()");
    tab.awaitLoaded("document.documentElement.dataset.dombridgeState", "open");
    awaitHeading("1").click("#broken");
    tab.awaitLoaded(
        "document.querySelector('main p')?.textContent.startsWith('This page failed')", true);
    tab.run("history.back()")
        .awaitLoaded("document.documentElement.dataset.dombridgeState", "open");
    awaitHeading("1");
  }
}
