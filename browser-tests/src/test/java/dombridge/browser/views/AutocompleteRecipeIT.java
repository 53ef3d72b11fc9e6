package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.views.RecipesIT.page;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.Manual;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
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
    private final Saved<String> chosen;
    private List<String> matches = List.of();
    private int active = -1;

    CityField(Tab tab) {
      this.tab = tab;
      chosen = tab.saved("chosen", String.class, "");
      tab.dom("city").on("input", event -> search(event.value()));
      tab.dom("city")
          .on("blur", event -> choose(matches.size() == 1 ? matches.get(0) : chosen.get()));
      tab.dom("option").on("do", event -> choose(event.value()));
      tab.dom("city")
          .on(
              "keydown",
              event -> {
                switch (event.key()) {
                  case "ArrowDown" -> active = Math.min(active + 1, matches.size() - 1);
                  case "ArrowUp" -> active = Math.max(active - 1, -1);
                  case "Enter" ->
                      choose(matches.isEmpty() ? chosen.get() : matches.get(Math.max(active, 0)));
                  default -> choose(chosen.get());
                }
              });
    }

    private void search(String text) {
      matches = text.equals(chosen.get()) ? List.of() : cities.startingWith(text);
      active = -1;
    }

    private void choose(String city) {
      chosen.set(city);
      search(city);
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
          chosen.get(),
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

  private void serve(Hub hub) {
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
  }

  @Test
  void theChoiceOutlastsARestart() {
    try (TestHub test = TestHub.start()) {
      serve(test.hub());
      TestPage page = test.visit("/trip");
      page.input("city", "Berl");
      page.press("city", "Enter");

      // A browser reports the field's text to the new view.
      page.restartView().input("city", "Berlin");
      page.submit("trip");

      Assertions.assertThat(page.texts("[role=option]")).isEmpty();
      Assertions.assertThat(page.notices()).containsExactly("Off to Berlin");
    }
  }

  @Test
  void aCityIsChosenByKeysByAClickOrByLeaving() {
    serve(site.hub());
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

    page.fill("[role=combobox]", "Bergen");
    page.click("text=Go");
    assertThat(page.locator("dombridge-notice").last()).hasText("Off to Bergen");
  }
}
