package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.support.Heard;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A view's listener gets its data from the drawing, in the test kit as in a browser. */
class ViewEventsTest {
  private static final String CLICK = "dombridge:do:a";

  private final TestHub test = TestHub.start();
  private final Heard<DomEvent> heard = new Heard<>();

  @AfterEach
  void close() {
    test.close();
  }

  /** Draws markup in which REV counts the input events. */
  private TestPage visit(String markup) {
    test.hub()
        .view(
            "/t",
            tab -> {
              int[] revision = {0};
              tab.dom("a").on("do", heard::add);
              tab.dom("a").on("input", event -> tab.setQuery("rev", String.valueOf(++revision[0])));
              return () -> Html.raw(markup.replace("REV", String.valueOf(revision[0])));
            });
    return test.visit("/t?id=1");
  }

  @Test
  void aLinkIsResolvedAgainstTheViewsOwnAddress() {
    TestPage page = visit("<a rel='dombridge a' href='?do=close'></a>");

    page.request(
        CLICK, Map.of("href", "?do=close", "url", "https://elsewhere.example/admin?id=2#top"));

    DomEvent event = heard.next();
    assertThat(event.href()).isEqualTo("http://localhost/t?do=close");
    assertThat(event.url()).isEqualTo("http://localhost/t?id=1#top");
  }

  @Test
  void anEventUnderAnAddressThatTheUserHasLeftIsRefused() {
    TestPage page = visit("<b rel='dombridge a'></b><a href='?id=2'>Next</a>").follow("Next");

    assertThatThrownBy(() -> page.request(CLICK, Map.of("url", "http://localhost/t?id=1")))
        .hasMessageContaining("left the address");
    assertThatThrownBy(
            () -> page.request(CLICK, Map.of("url", "http://localhost/t?id=2", "navigation", 0)))
        .hasMessageContaining("left the address");
    page.click("a");
    assertThat(heard.rest()).map(DomEvent::url).containsExactly("http://localhost/t?id=2");
  }

  @Test
  void aSubmitMayRaceWhatItsOwnInputDidToTheFormAndTheQuery() {
    TestPage page =
        visit(
            "<form rel='dombridge a'><input type=hidden name=rev value=REV><input name=t></form>");
    page.input("a", "t", Map.of("t", "x"));
    Map<String, String> seen = Map.of("rev", "0", "t", "x");

    page.request(CLICK, Map.of("url", "http://localhost/t?id=1", "form", seen));

    assertThat(heard.next().data(Map.class).get("form")).isEqualTo(seen);
  }

  @Test
  void theKitSendsWhatABrowserWouldAndNoMore() {
    TestPage page =
        visit(
            """
            <form><template><input type=hidden name=row value=1></template><input type=hidden name=_charset_>
            <select name=s><option selected disabled>Choose<option>a</select><input name=t dirname=d>
            <p inert><input type=checkbox name=k></p><input type=submit name=save rel='dombridge a'></form>""");

    page.submit("a", Map.of("d", "rtl"));

    assertThat(heard.next().data(Map.class).get("form"))
        .isEqualTo(Map.of("_charset_", "UTF-8", "t", "", "d", "rtl", "save", "Submit"));
    for (Map<String, String> fields : List.of(Map.of("row", "1"), Map.of("k", "on"))) {
      assertThatThrownBy(() -> page.submit("a", fields)).isInstanceOf(AssertionError.class);
    }
  }
}
