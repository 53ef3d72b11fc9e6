package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Loading;
import dombridge.hub.support.Hubs;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ModuleViewTest {
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void aModulesViewLoadsAndTakesKeysDropsAndScrolling() {
    HubServer hub = hubs.start();
    hubs.module(hub)
        .view(
            "/list",
            tab -> {
              List<Object> heard = new ArrayList<>();
              Loading<Integer> next = tab.load(() -> tab.query("page", int.class, 1) + 1);
              tab.dom("search").on("keydown", event -> heard.add(event.key()));
              tab.dom("row").on("visible", event -> heard.add(event.value(int.class)));
              tab.dom("row")
                  .on("drop", event -> heard.add(event.dragged() + event.isDroppedAfter()));
              tab.page().notice("Welcome");
              return () ->
                  Html.of(
                      """
                      <input rel='dombridge search' data-dombridge-keydown='Enter'>
                      <i draggable='true' value='a'></i><b rel='dombridge row' value='7'></b>
                      <p>{}</p>{}""",
                      heard.toString(),
                      next.render(Html.of(""), n -> Html.of("<h1>{}</h1>", tab.link("page", n))));
            });

    try (TestHub test = TestHub.of(hub)) {
      TestPage page = test.visit("/list?page=2");
      page.awaitText("h1", "/list?page=3");
      page.press("search", "Enter");
      page.scrollIntoView("row");
      page.dropAfter("row", "a");

      assertThatThrownBy(
              () -> page.request("dombridge:drop:row", Map.of("value", "7", "dragged", "b")))
          .hasMessageContaining("no draggable element");
      assertThat(page.text("p")).isEqualTo("[Enter, 7, atrue]");
      assertThat(page.notices()).containsExactly("Welcome");
    }
  }
}
