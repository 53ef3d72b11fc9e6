package dombridge.hub.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Tab;
import dombridge.hub.support.Heard;
import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A page's events on their way through its view, beside the view's tasks and plain listeners. */
class PageEventsTest {
  private final TestHub test = TestHub.start();
  private final Hub hub = test.hub();
  private final Heard<String> heard = new Heard<>();
  private volatile Tab tab;
  private TestPage page;

  @BeforeEach
  void visit() {
    hub.view(
        "/",
        made -> {
          tab = made;
          return () -> Html.of("<button rel='dombridge go' value='drawn'></button>");
        });
    page = test.visit("/");
  }

  @AfterEach
  void close() {
    test.close();
  }

  @Test
  void aPlainListenerCanWaitForATaskOfItsPagesView() {
    hub.dom("plain")
        .on(
            "do",
            event -> {
              tab.update(() -> heard.add("task"));
              event.reply(heard.next());
            });

    assertThat(page.request("dombridge:do:plain", Map.of()).data(String.class)).isEqualTo("task");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void noListenerSeesWhatAnotherDoesToTheData(boolean inView) {
    Dom button = inView ? tab.dom("go") : hub.dom("go");
    for (int i = 0; i < 2; i++) {
      button.on("do", this::readAndChange);
    }

    page.click("go");

    assertThat(heard.next(6)).containsOnly("drawn");
  }

  private void readAndChange(DomEvent event) {
    ObjectNode data = event.data(ObjectNode.class);
    heard.add(data.remove("value").asText());
    heard.add(event.value());
    heard.add(event.json().replaceFirst(".*\"value\":\"(\\w+)\".*", "$1"));
  }

  @Test
  void aPatchThatAListenerWritesItselfWaitsForTheRedrawAsOursDo() {
    tab.dom("go")
        .on(
            "do",
            event ->
                event
                    .page()
                    .emit("eventHub:patch", List.of(Map.of("do", "focus", "selector", "input")))
                    .notice("Saved"));

    page.click("go");

    assertThat(page.takePatches())
        .containsExactly(Patch.notice("Saved"), new Patch("focus", "input", null, null));
  }
}
