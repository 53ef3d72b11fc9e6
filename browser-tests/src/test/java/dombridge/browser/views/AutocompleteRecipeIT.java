package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.views.RecipesIT.page;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.Manual;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the samples of docs/recipes/autocomplete.md. */
class AutocompleteRecipeIT {
  @RegisterExtension final Site site = new Site();
  private final Cities cities = new Cities();

  private static final class Cities {
    List<String> startingWith(String text) {
      return Stream.of("Bergen", "Berlin", "Bern").filter(city -> city.startsWith(text)).toList();
    }
  }

  record Trip(String city) {}

  final class CityField implements View {
    private final Tab tab;
    private List<String> matches = List.of();
    private int active = -1;
    private String chosen = "";

    CityField(Tab tab) {
      this.tab = tab;
      tab.dom("city").on("input", event -> show(cities.startingWith(event.value())));
      tab.dom("city").on("blur", event -> choose(chosen));
      tab.dom("option").on("do", event -> choose(event.value()));
      tab.dom("city")
          .on(
              "keydown",
              event -> {
                switch (event.key()) {
                  case "ArrowDown" -> active = Math.min(active + 1, matches.size() - 1);
                  case "ArrowUp" -> active = Math.max(active - 1, -1);
                  case "Enter" ->
                      choose(matches.isEmpty() ? chosen : matches.get(Math.max(active, 0)));
                  default -> choose(chosen);
                }
              });
    }

    private void show(List<String> found) {
      matches = found;
      active = -1;
    }

    private void choose(String city) {
      chosen = city;
      show(List.of());
      tab.page().value("#" + tab.id("text"), city);
    }

    @Override
    public Html render() {
      return Html.of(
          """
        <div>
          <input id="{}" rel="dombridge city" data-dombridge-keydown="ArrowDown ArrowUp Enter Escape"
            role="combobox" aria-label="City" aria-autocomplete="list" autocomplete="off"
            aria-controls="{}" aria-expanded="{}" aria-activedescendant="{}">
          <input type="hidden" name="city" value="{}">
          <div id="{}" role="listbox" aria-label="Cities" hidden="{}">{}</div>
        </div>""",
          tab.id("text"),
          tab.id("list"),
          !matches.isEmpty(),
          active < 0 ? null : tab.id("option" + active),
          chosen,
          tab.id("list"),
          matches.isEmpty(),
          IntStream.range(0, matches.size()).mapToObj(this::option));
    }

    private Html option(int i) {
      return Html.of(
          """
        <button id="{}" type="button" role="option" aria-selected="{}" tabindex="-1"
          rel="dombridge option" value="{}">{}</button>""",
          tab.id("option" + i),
          i == active,
          matches.get(i),
          matches.get(i));
    }
  }

  @Test
  void theSamplesAreTheseTests() {
    Manual.page("docs/recipes/autocomplete.md").assertJavaSamplesAreIn(AutocompleteRecipeIT.class);
  }

  @Test
  void aCityIsChosenByKeysOrByAClick() {
    Hub hub = site.hub();
    hub.view(
        "/trip",
        tab -> {
          tab.dom("trip")
              .on("do", event -> event.page().notice("Off to " + event.form(Trip.class).city()));
          return () ->
              page(
                  "<form rel='dombridge trip'>{}<button>Go</button></form>",
                  tab.component("to", CityField::new));
        });

    Page page = Layout.open(site.newPage(), site.hub().uri() + "trip");

    page.focus("[role=combobox]");
    Stream.of("B", "e", "ArrowDown", "ArrowDown", "Enter", "Tab", "Enter")
        .forEach(page.keyboard()::press);
    assertThat(page.locator("dombridge-notice")).hasText("Off to Berlin");

    page.fill("[role=combobox]", "B");
    page.click("[role=option][value=Bern]");
    page.click("text=Go");
    assertThat(page.locator("dombridge-notice").last()).hasText("Off to Bern");
    assertThat(page.locator("[role=combobox]")).hasValue("Bern");
  }
}
