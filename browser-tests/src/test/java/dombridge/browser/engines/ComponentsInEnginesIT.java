package dombridge.browser.engines;

import dombridge.hub.Html;
import dombridge.hub.View;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ComponentsInEnginesIT {
  private static final String NOTES =
      "$$('li').map(li => li.title + ':' + li.querySelector('input').value + ':' + li.querySelector('b').textContent)";

  @RegisterExtension final Tab tab = new Tab();

  /** Nothing but its key tells one from another, and its form lies around all of them. */
  private static final class Note {
    String heard = "";
    int clicks;

    Note(dombridge.hub.Tab own) {
      own.dom("note").on("input", event -> heard = event.value());
      own.dom("add").on("do", event -> clicks++);
    }

    Html render(String key) {
      return Html.of(
          "<li title='{}'><input name=note rel='dombridge note'><button type=button rel='dombridge add'>+</button><b>{}{}</b></li>",
          key,
          heard,
          clicks);
    }
  }

  record Notes(List<String> note) {}

  private static View.Factory list(String... initial) {
    return view -> {
      List<String> keys = new ArrayList<>(List.of(initial));
      String[] saved = {""};
      view.dom("fill").on("do", event -> keys.addAll(List.of("a", "b", "c")));
      view.dom("turn").on("do", event -> Collections.reverse(keys));
      view.dom("swap").on("do", event -> keys.set(0, "d"));
      view.dom("all").on("do", event -> saved[0] = event.form(Notes.class).note().toString());
      return () ->
          Html.of(
              "{}{}<form rel='dombridge all'><ul>{}</ul><button id=save>Save</button></form><p>{}</p>",
              Html.raw(Tab.HEAD),
              List.of("fill", "turn", "swap").stream()
                  .map(
                      name -> Html.of("<button id='{}' rel='dombridge {}'>-</button>", name, name)),
              keys.stream().map(key -> view.component(key, Note::new, note -> note.render(key))),
              saved[0]);
    };
  }

  @InEveryEngine
  void textAndClicksFollowTheKeyThroughMovesAndARestart(Engine engine) {
    tab.hub().view("/page.html", list());
    tab.open(engine, "").click("#fill").await("$$('li').length", 3);
    tab.click("[title=a] input").type("one").click("[title=b] button");
    tab.await(NOTES, List.of("a:one:one0", "b::1", "c::0"));

    // The click is made before the page has seen the rows move.
    tab.network().delayAnswers(Duration.ofMillis(200));
    tab.run("$('#turn').click(); $('[title=a] button').click()");
    tab.await(NOTES, List.of("c::0", "b::1", "a:one:one1"));
    tab.network().delayAnswers(Duration.ZERO);
    tab.click("[title=c] input")
        .type("three")
        .click("#save")
        .await("$('p').textContent", "[three, , one]");
    tab.click("#swap").await(NOTES, List.of("d::0", "b::1", "a:one:one1"));

    tab.network().goOffline();
    tab.restartHub().view("/page.html", list("a", "e", "b"));
    tab.await("document.documentElement.dataset.dombridgeState == 'open'", false);
    tab.click("[title=b] input").type("two").click("[title=b] button");
    tab.network().goOnline();
    tab.await(NOTES, List.of("a:one:one0", "e::0", "b:two:two1"));
  }

  @Test
  void aClickThatWaitsThroughARestartFindsItsComponentBehindTwoLoads() {
    View.Factory inner =
        own -> {
          var key = own.load(() -> "a");
          return () ->
              key.render(
                  Html.of("<i></i>"),
                  each -> own.component(each, Note::new, note -> note.render(each)));
        };
    View.Factory outer =
        view -> {
          var key = view.load(() -> 1);
          view.dom("add").on("do", event -> {});
          return () ->
              Html.of(
                  "{}{}",
                  Html.raw(Tab.HEAD),
                  key.render(Html.of(""), each -> view.component(each, inner)));
        };
    tab.hub().view("/page.html", outer);
    tab.open(Engine.CHROMIUM, "").await(NOTES, List.of("a::0"));

    tab.network().goOffline();
    tab.restartHub().view("/page.html", outer);
    tab.await("document.documentElement.dataset.dombridgeState == 'open'", false).click("button");
    // It is sent right after the view has opened, which is before a load could be drawn.
    tab.run("window.before = $('li')").network().goOnline();

    tab.await(NOTES, List.of("a::1")).expect("$('li') == before", true);
  }

  @Test
  void anotherKeyIsAnotherFieldEvenWithTheSameId() {
    tab.hub()
        .view(
            "/page.html",
            view -> {
              int[] record = {1};
              view.dom("next").on("do", event -> record[0]++);
              Html editor = Html.raw("<div id=editor><input id=title></div>");
              return () ->
                  Html.of(
                      "{}<button rel='dombridge next'>{}</button>{}",
                      Html.raw(Tab.HEAD),
                      record[0],
                      view.component(record[0], own -> () -> editor));
            });

    tab.open(Engine.CHROMIUM, "").click("input").type("first").click("button");

    tab.await("$('button').textContent", "2").expect("$('input').value", "");
  }
}
