package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.views.RecipesIT.page;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dombridge.browser.harness.Chromium;
import dombridge.browser.harness.Site;
import dombridge.hub.Hub;
import dombridge.hub.Saved;
import dombridge.hub.support.Manual;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the samples of docs/recipes/wizard.md. */
class WizardRecipesIT {
  private static final Manual RECIPES = Manual.page("docs/recipes/wizard.md");

  @RegisterExtension final Site site = new Site();

  record Trip(String city, Integer nights) {}

  @Test
  void theSamplesAreTheseTests() {
    RECIPES.assertJavaSamplesAreIn(getClass());
  }

  @Test
  void aWizard() {
    List<Trip> trips = new ArrayList<>();
    try (TestHub test = TestHub.start()) {
      Hub hub = test.hub();
      hub.view(
          "/book",
          tab -> {
            Saved<String> city = tab.saved("city", String.class, null);
            tab.dom("where").on("do", event -> city.set(event.form(Trip.class).city()));
            tab.dom("how-long")
                .on(
                    "do",
                    event -> {
                      trips.add(new Trip(city.get(), event.form(Trip.class).nights()));
                      city.set(null);
                      event.page().notice("Your trip is booked.");
                    });
            return () ->
                city.get() == null
                    ? page(
                        """
          <form rel="dombridge where">
            <label>City <input name="city" required></label> <button>Next</button>
          </form>""")
                    : page(
                        """
          <section data-dombridge-unsaved="Leave without booking?">
            <form rel="dombridge how-long">
              <label>Nights in {} <input name="nights" type="number" required></label> <button>Book</button>
            </form>
          </section>""",
                        city.get());
          });
      TestPage page = test.visit("/book");
      page.submit("where", Map.of("city", "Oslo"));
      assertThat(page.restartView().text("[data-dombridge-unsaved] label"))
          .isEqualTo("Nights in Oslo");
      page.submit("how-long", Map.of("nights", "3"));

      assertThat(trips).containsExactly(new Trip("Oslo", 3));
      assertThat(page.texts("[data-dombridge-unsaved]")).isEmpty();
    }
  }

  @Test
  void aWarningAndACopyButton() {
    site.hub().dom("note").on("do", event -> {});
    Page page =
        site.open(
            "data-bridge", String.join("", RECIPES.samples("html")) + "<a href=?next>Next</a>");
    List<String> asked = new ArrayList<>();
    page.onDialog(
        dialog -> {
          asked.add(dialog.message());
          dialog.dismiss();
        });

    page.click("text=Copy");
    assertThat(page.locator("[data-dombridge-copied]")).hasText("Copy");
    page.press("textarea", "Control+v");
    assertThat(page.locator("textarea")).hasValue("SPRING-25");
    page.click("a");
    page.click("text=Save");
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    page.click("a");

    assertThat(page).hasURL(site.url("/page.html?next"));
    assertThat(asked).containsExactly("Leave without saving your note?");
  }

  @Test
  void timesInTheUsersZone() {
    Instant departure = Instant.parse("2030-01-01T12:00:00Z");
    Hub hub = site.hub();
    DateTimeFormatter clock = DateTimeFormatter.ofPattern("HH:mm");
    hub.view(
        "/flight",
        tab ->
            () ->
                page(
                    "<p>Departs at <time datetime='{}'>{}</time></p>",
                    departure,
                    clock.format(departure.atZone(tab.zone()))));
    var inNepal = new Browser.NewContextOptions().setTimezoneId("Asia/Kathmandu");
    try (var browser = Chromium.browser().newContext(inNepal)) {
      Page page = browser.newPage();
      assertThat(page.navigate(site.url("/flight")).text())
          .contains(">" + clock.format(departure.atZone(ZoneId.systemDefault())) + "<");
      assertThat(page.locator("time")).hasText("17:45");
      assertThat(page.reload().text()).contains(">17:45<");
    }
  }
}
