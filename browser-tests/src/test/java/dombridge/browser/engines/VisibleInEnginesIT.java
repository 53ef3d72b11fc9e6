package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.View;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;

class VisibleInEnginesIT {
  private static final String STYLE =
      """
      <style>body { margin: 0 } ul, h1 { margin: 0 } li { height: 50px } h1 { height: 40px }
      #box { height: 300px; overflow: auto } #layout { display: flex } main { flex: 1 } aside { width: 90px }
      </style>""";

  @RegisterExtension final Tab tab = new Tab();
  private final List<String> heard = new CopyOnWriteArrayList<>();

  private static Html rows(int from, int to) {
    return Html.of(
        "{}", IntStream.range(from, to).mapToObj(id -> Html.of("<li id='r{}'>{}</li>", id, id)));
  }

  /** Shows 60 of 1,000 rows, below a heading and beside a sidebar, and above a footer. */
  private View.Factory movingWindow(String wrapperId) {
    return view -> {
      int[] first = {500};
      view.dom("edge")
          .on(
              "visible",
              event -> {
                heard.add(event.value());
                first[0] = Integer.parseInt(event.value());
              });
      return () ->
          Html.of(
              """
              {}<div id='{}'><div id=layout><aside>Menu</aside><main><h1>Rows</h1><ul>
              <li id=earlier rel='dombridge edge' value='{}'>…</li>{}<li id=later rel='dombridge edge' value='{}'>…</li>
              </ul><p>The end</p></main></div></div>""",
              Html.raw(Tab.HEAD + STYLE),
              wrapperId,
              first[0] - 20,
              rows(first[0], first[0] + 60),
              first[0] + 20);
    };
  }

  @InEveryEngine
  void aMovingWindowHoldsItsPlaceBothWaysInThePageAndInABox(Engine engine) {
    for (String wrapper : List.of("page", "box")) {
      heard.clear();
      String scroller = wrapper.equals("box") ? "box" : "document.scrollingElement";
      try (var served = tab.hub().view("/page.html", movingWindow(wrapper))) {
        // At the very top, where no browser anchors.
        tab.open(engine, "").await("!!$('#r480')", true);
        settle().expect("Math.round(r500.getBoundingClientRect().top)", 40 + 50);

        scrollAndExpectHeld(scroller + ".scrollTop = 1e6", "#r539", "#r559");
        scrollAndExpectHeld(scroller + ".scrollTop = 1e6", "#r559", "#r579");
        // The heading is just out of view, and the browser may take the sentinel for its anchor.
        scrollAndExpectHeld(scroller + ".scrollTop = 49", "#r520", "#r500");
        assertThat(heard).as(wrapper).containsExactly("480", "500", "520", "500");
        // Or this page would open the next round's view too.
        tab.run("EventHub.connect().close()");
      }
    }
  }

  @InEveryEngine
  void plainUpdatesHoldThePlaceButShowWhatIsNewAtTheTopAndLetScrollToWin(Engine engine) {
    tab.hub().dom("more").on("visible", event -> {});
    tab.hub()
        .dom("jump")
        .on(
            "do",
            event -> {
              event.page().prepend("ul", rows(0, 5));
              event.page().scrollTo("#r2");
            });
    tab.open(
        engine,
        STYLE + "<ul id=box>" + rows(100, 160).markup() + "<li rel='dombridge more'></li></ul>");
    tab.patch(to -> to.prepend("ul", rows(98, 100))).expect("box.scrollTop", 0);

    tab.run("box.scrollTop = 1020").patch(to -> to.prepend("ul", rows(95, 98)));
    settle().expect("box.scrollTop", 1170);
    tab.patch(to -> to.remove("#r95, #r96"));
    settle().expect("box.scrollTop", 1070);

    // The first row in view goes to the top of the list, and the user does not follow it.
    Html bumped =
        Html.of(
            "{}{}{}<li rel='dombridge more'></li>", rows(118, 119), rows(97, 118), rows(119, 160));
    tab.patch(to -> to.html("ul", bumped));
    settle().expect("box.scrollTop", 1070);

    tab.run("EventHub.emit('dombridge:do', box, 'jump')").await("box.scrollTop", 100);
  }

  private void scrollAndExpectHeld(String scroll, String row, String arriving) {
    String top = "Math.round($('%s').getBoundingClientRect().top)".formatted(row);
    tab.run(scroll + "; window.before = " + top).await("!!$('%s')".formatted(arriving), true);
    settle().expect(top + " - before", 0);
  }

  /** Waits for the browser's own anchoring, and for any event that the new layout gives. */
  private Tab settle() {
    tab.run(
        "window.drawn = false; requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(() => drawn = true)))");
    return tab.await("drawn", true).sync();
  }
}
