package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.entry;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.Tab;
import dombridge.hub.support.Heard;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Typed queries and values, links, and a tab's page. */
class TabHelpersTest {
  @AutoClose private final TestHub test = TestHub.start();
  private final Heard<DomEvent> events = new Heard<>();
  private volatile Tab tab;

  private TestPage visit(String address, String markup) {
    test.hub()
        .view(
            "/list",
            made -> {
              tab = made;
              tab.dom("a").on("do", events::add);
              tab.dom("a").on("change", events::add);
              return () -> Html.raw(markup);
            });
    return test.visit(address);
  }

  @ParameterizedTest
  @CsvSource({
    "page=2, 2",
    "page=2&page=3, 2",
    "page=+7+, 7",
    "page=%EF%BC%92, 2",
    "page=-3, -3",
    "other=2, 1",
    "page, 1",
    "page=, 1",
    "page=two, 1",
    "page=2.5, 1",
    "page=99999999999, 1"
  })
  void aTypedQueryFallsBackOnItsDefault(String query, int page) {
    visit("/list?" + query, "");

    assertThat(tab.query("page", int.class, 1)).isEqualTo(page);
  }

  @Test
  void aQueryHasTheTypesOfAField() {
    visit("/list?day=monday&from=2026-02-03&open=on&shut=false&tag=a&tag=b+c&tag=&q=", "");

    assertThat(tab.query("day", DayOfWeek.class, null)).isEqualTo(DayOfWeek.MONDAY);
    assertThat(tab.query("from", LocalDate.class, null)).isEqualTo("2026-02-03");
    assertThat(tab.query("to", LocalDate.class, null)).isNull();
    assertThat(tab.query("open", boolean.class, false)).isTrue();
    assertThat(tab.query("shut", boolean.class, true)).isFalse();
    assertThat(tab.query("none", boolean.class, true)).isTrue();
    assertThat(tab.query("q", String.class, "all")).isEqualTo("all");
    assertThat(tab.queries("tag")).containsExactly("a", "b c", "");
    assertThat(tab.queries("none")).isEmpty();
    assertThatThrownBy(() -> tab.query("from", Thread.class, null))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aLinkChangesOnlyItsParameters() {
    visit("/list?q=a%26b&page=1&tag=x&page=9", "");

    assertThat(tab.link("page", 2)).isEqualTo("/list?q=a%26b&page=2&tag=x");
    assertThat(tab.link("page", null)).isEqualTo("/list?q=a%26b&tag=x");
    assertThat(tab.link("tag", List.of("#1", DayOfWeek.MONDAY)))
        .isEqualTo("/list?q=a%26b&page=1&tag=%231&tag=MONDAY&page=9");
    assertThat(tab.link("sort", "name", "page", null)).isEqualTo("/list?q=a%26b&tag=x&sort=name");
    assertThatThrownBy(() -> tab.link("sort", "name", "page")).hasMessageContaining("page is not");
    assertThatThrownBy(() -> tab.link("tag", "a", 1, 2)).hasMessageContaining("1 is not a name");
    assertThat(tab.link("a b", "é")).endsWith("page=9&a+b=%C3%A9");
    assertThat(tab.address()).isEqualTo("/list?q=a%26b&page=1&tag=x&page=9");

    test.visit("/list?page=2");
    assertThat(tab.link("page", List.of())).isEqualTo("/list");
  }

  @Test
  void aValueBindsAsAFieldWould() {
    TestPage page = visit("/list", "<input name=seats rel='dombridge a'>");

    page.fire("change", "a", Map.of("value", " 1 000 "));
    assertThat(events.next().value(int.class)).isEqualTo(1000);
    page.fire("change", "a", Map.of("value", ""));
    DomEvent empty = events.next();
    assertThat(empty.value(Integer.class)).isNull();
    assertThat(catchThrowableOfType(HubException.class, () -> empty.value(int.class)).fields())
        .containsOnlyKeys("seats");
    page.fire("change", "a", Map.of("value", "many"));
    DomEvent text = events.next();
    assertThat(catchThrowableOfType(HubException.class, () -> text.value(int.class)).fields())
        .containsExactly(entry("seats", "Enter a whole number."));
  }

  @Test
  void aBoxGivesWhetherItIsTicked() {
    TestPage page = visit("/list", "<input type=checkbox value=7 rel='dombridge a'>");

    page.request("dombridge:change:a", Map.of("value", "7", "checked", false));
    page.request("dombridge:change:a", Map.of("value", "7", "checked", true));

    assertThat(events.next(2))
        .map(event -> event.value(boolean.class) + " " + event.value(int.class))
        .containsExactly("false 7", "true 7");
  }

  @Test
  void fieldsAreTheFormsTexts() {
    TestPage page =
        visit(
            "/list",
            """
            <form rel='dombridge a'><input name=title value=Hi><input name=empty>
            <input type=file name=photo><input type=checkbox name=off>
            <input type=hidden name=tag value=x><input type=hidden name=tag value=y></form>
            <button id=plain rel='dombridge a' value=1></button>""");

    page.submit("a", Map.of());
    page.click("a", "1");

    assertThat(events.next().fields())
        .containsExactly(entry("title", "Hi"), entry("empty", ""), entry("tag", "x"));
    assertThat(events.next().fields()).isEmpty();
  }

  @Test
  void aTabsPageTakesUpdatesFromTheConstructorOnAndFromAnyThread() {
    var early = new Heard<Throwable>();
    test.hub()
        .view(
            "/",
            made -> {
              tab = made;
              tab.page().notice("Welcome");
              early.add(catchThrowableOfType(IllegalStateException.class, tab.page()::connection));
              tab.dom("a").on("do", events::add);
              return () -> Html.raw("<button rel='dombridge a'></button>");
            });
    TestPage page = test.visit("/");
    page.click("a");
    DomEvent click = events.next();

    tab.update(() -> tab.page().focus("button").notice("From a task"));
    List<Patch> patches = Stream.generate(() -> page.awaitPatch(any -> true)).limit(3).toList();
    tab.page().notice("From here");

    assertThat(early.next()).hasMessageContaining("has not connected yet");
    assertThat(tab.page()).isEqualTo(test.hub().page(click.connection()));
    assertThat(tab.session()).isNotNull().isEqualTo(click.session());
    assertThat(patches)
        .map(patch -> patch.action() + " " + patch.value())
        .containsExactly("notice Welcome", "notice From a task", "focus null");
    assertThat(page.awaitPatch(any -> true)).isEqualTo(Patch.notice("From here"));
  }
}
