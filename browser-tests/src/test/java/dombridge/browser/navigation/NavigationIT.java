package dombridge.browser.navigation;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.engines.Engine;
import dombridge.browser.engines.InEveryEngine;
import dombridge.browser.engines.Tab;
import dombridge.hub.Html;
import dombridge.hub.HubClient;
import dombridge.hub.View;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Hubs;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Going to another view with data-navigate, in the cases that load no page. */
class NavigationIT {
  @RegisterExtension final Tab tab = new Tab();
  private final Records records = new Records();

  private void open(Engine engine) {
    records.serve(tab.hub());
    tab.open(engine, "").run("window.notLoaded = true");
  }

  @AfterEach
  void noPageWasLoaded() {
    records.release();
    tab.expect("window.notLoaded", true);
  }

  private Tab awaitHeading(String text) {
    return tab.await("$('h1').textContent", text);
  }

  private void awaitStep(String step) {
    tab.await(() -> assertThat(records.log).contains(step));
  }

  private Tab follow(String url) {
    return tab.run("$('#any').href = '" + url + "'").click("#any");
  }

  @InEveryEngine
  void theSidebarAndTheSocketStayAndTheContentStartsAfresh(Engine engine) {
    Set<String> connections = ConcurrentHashMap.newKeySet();
    List<String> ready = new CopyOnWriteArrayList<>();
    tab.hub()
        .dom()
        .on(
            "dom-ready",
            event -> {
              connections.add(event.page().connection());
              ready.add(event.url().replaceFirst(".*/", ""));
            });
    open(engine);
    tab.click("#filter").type("word").click("summary").run("$('#scroller').scrollTop = 50");
    tab.click("#one");
    awaitHeading("1").expect("[document.title, location.pathname]", List.of("Title 1", "/r/1"));
    tab.expect("document.activeElement.tagName", "H1");
    tab.expect("$('[aria-live=assertive]').textContent", "Title 1");
    tab.press("Tab").type("for one").click("[type=checkbox]").expect("$('#text').value", "for one");
    tab.run("$('#widget').append('chart of one')").click("#count");
    tab.await("$('#count').textContent", "1").click("#menu").click("#item");

    awaitHeading("2")
        .expect(
            "[$('#text').value, $('[type=checkbox]').checked, $('#widget').textContent]",
            List.of("", false, ""))
        .expect(
            "[$('#filter').value, $('details').open, $('#scroller').scrollTop, !$(':popover-open')]",
            List.of("word", true, 50, true));
    tab.click("#count").await("$('output').textContent", "Counted in 2");
    tab.await(() -> assertThat(records.open).containsExactly("2"));
    assertThat(records.log)
        .as("each is made once, and hears only what was done in it")
        .filteredOn(step -> !step.equals("list filter"))
        .containsExactly("list made", "1 made", "1 count", "2 made", "2 count");
    assertThat(ready).containsExactly("page.html", "1", "2");
    assertThat(connections).hasSize(1);
  }

  @InEveryEngine
  void backAndForwardRestoreThePositionAndEndAFetch(Engine engine) {
    open(engine);
    tab.run("scrollTo(0, 3000)").click("#one");
    awaitHeading("1").expect("scrollY", 0).run("history.back()");
    awaitHeading("list").await("Math.round(scrollY)", 3000).click("#end");
    awaitHeading("long").await("scrollY > 4000 && $(':target')?.id", "last");
    tab.run("window.scrolled = false; onscroll = () => scrolled = true; scrollTo(0, 1000)");
    tab.await("scrolled", true);
    follow("/r/long?suffix=er");
    awaitHeading("longer").run("history.go(-2)");
    awaitHeading("list").await("Math.round(scrollY)", 3000).run("history.forward()");
    awaitHeading("long").await("Math.round(scrollY)", 1000);

    var slow = records.hold("2 made");
    tab.click("#two").await("$('[role=progressbar]')?.getBoundingClientRect().height", 3);
    tab.run("history.back()");
    awaitHeading("list").expect("!$('[role=progressbar]')", true);
    slow.complete(null);
    tab.await(() -> assertThat(records.open).contains("2")).sync();
    tab.expect("$('h1').textContent + location.pathname", "list/page.html");
  }

  @Test
  void theLastOfTwoQuickClicksWinsAndNoClickIsLostOrReachesTheNextView() {
    open(Engine.CHROMIUM);
    var slowPaint = records.hold("1 made");
    tab.run("window.entries = history.length").click("#one");
    awaitStep("1 made");
    tab.click("#two");
    awaitHeading("2").expect("history.length - entries <= 1", true);
    slowPaint.complete(null);

    var slowClick = records.hold("2 count");
    tab.click("#count").click("#marked");
    awaitStep("3 made");
    tab.await("!!$('[role=progressbar]')", true).click("#count").expect("$('h1').textContent", "2");
    slowClick.complete(null);
    awaitHeading("3").sync().expect("$('#count').textContent + $('output').textContent", "0");
    assertThat(records.log)
        .filteredOn(step -> step.endsWith("count"))
        .containsExactly("2 count", "2 count", "2 count");

    // The new page is used before its view has been opened, and left again by a marked link.
    tab.network().delayAnswers(Duration.ofMillis(200));
    tab.click("#one");
    awaitHeading("1").click("#count").click("#marked");
    awaitHeading("3").expect("!$('dombridge-notice')", true);
    assertThat(records.log).filteredOn("1 count"::equals).hasSize(2);
    assertThat(records.log).doesNotContain("3 count");
  }

  @Test
  void aListenerThatEndsItsOwnViewLeadsOnWithItsNotice() {
    open(Engine.CHROMIUM);
    tab.click("#one");
    awaitHeading("1").click("#delete");
    awaitHeading("list")
        .expect("$$('dombridge-notice').map(each => each.textContent)", List.of("<b>Deleted</b>"));
    tab.click("#count").await("$('output').textContent", "Counted in list");
  }

  @Test
  void redirectsLeadToTheirViewAndFragmentInOneHistoryEntry() {
    tab.hub().view("/plain", view -> View.redirect("/r/long"));
    tab.hub().view("/own", view -> View.redirect("/r/2#last"));
    open(Engine.CHROMIUM);
    String address = "location.href.slice(location.origin.length)";

    follow("/plain#last").await(address, "/r/long#last").await("scrollY > 4000", true);
    follow("/own#text").await(address, "/r/2#last");
    follow("/r/defaults").await(address, "/r/defaults?sort=name").run("history.go(-3)");
    awaitHeading("list");
  }

  @Test
  void withoutAMainOnlyTheFieldsAroundTheContentStay() {
    tab.hub()
        .view(
            "/bare/{id}",
            view ->
                () ->
                    Html.of(
                        "{}<nav><a id=next href=2>Next</a><input id=filter></nav><h1>{}</h1><textarea></textarea>",
                        Html.raw(Records.HEAD),
                        view.param("id")));
    open(Engine.CHROMIUM);
    follow("/bare/1");
    awaitHeading("1").click("#filter").type("word").click("textarea").type("one").click("#next");
    awaitHeading("2").expect("$('#filter').value + $('textarea').value", "word");
  }

  @Test
  void itWorksOverTheFallbackWithAModuleAndThroughARestart() {
    tab.network().upgrades(CuttingProxy.Upgrades.REFUSE);
    var elsewhere = new Records();
    try (HubClient module = HubClient.connect(tab.hub().uri().toString(), Hubs.SECRET)) {
      module.view("/module", view -> () -> Records.page("module", 0));
      open(Engine.CHROMIUM);
      follow("/module");
      awaitHeading("module").await(() -> assertThat(records.open).isEmpty()).click("#two");
      awaitHeading("2").click("#text").type("kept").sync();
    }

    elsewhere.serve(tab.restartHub());
    tab.await(() -> assertThat(elsewhere.open).containsExactly("2")).click("#count");
    tab.await("$('output').textContent + $('#text').value", "Counted in 2kept");
  }
}
