package dombridge.browser.navigation;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.support.Manual;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the samples of docs/recipes/layout.md and docs/navigation.md. */
class LayoutRecipesIT {
  private static final Manual RECIPES = Manual.page("docs/recipes/layout.md");
  private static final Manual NAVIGATION = Manual.page("docs/navigation.md");

  @RegisterExtension final Site site = new Site();
  private final Profiles profiles = new Profiles();

  record Profile(String name) {}

  private static final class Profiles {
    final CompletableFuture<Void> done = new CompletableFuture<>();
    volatile Profile saved;

    void save(Profile profile) {
      done.join();
      saved = profile;
    }
  }

  static Html page(String title, Html main) {
    return Html.of(
        """
        <!doctype html>
        <title>{}</title>
        <link rel="stylesheet" href="/shop.css">
        <script src="/bridge.js" data-bridge data-navigate></script>
        <header>
          <button popovertarget="menu">Menu</button>
          <nav id="menu" popover><a href="/orders">Orders</a> <a href="/profile">Profile</a></nav>
        </header>
        <aside><label>Notes <textarea></textarea></label></aside>
        <main><h1>{}</h1>{}</main>""",
        title,
        title,
        main);
  }

  private Page open(String path) {
    Page page = site.tab();
    page.navigate(site.url(path));
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "open");
    return page;
  }

  @Test
  void theSidebarStaysThroughTheMenuAndASaveByKeyboard() {
    RECIPES.assertJavaSamplesAreIn(LayoutRecipesIT.class);
    site.serve("/shop.css", RECIPES.samples("css").get(0));
    site.hub().view("/orders", tab -> () -> page("Orders", Html.of("")));
    site.hub()
        .view(
            "/profile",
            tab -> {
              tab.dom("profile")
                  .on(
                      "do",
                      event -> {
                        profiles.save(event.form(Profile.class));
                        event.page().notice("Your profile is saved.").navigate("/orders");
                      });
              return () -> page("Profile", Html.raw(RECIPES.samples("html").get(0)));
            });
    Page page = open("/orders");
    page.fill("textarea", "Call Ada");

    press(page, "Shift+Tab", "Enter", "Tab", "Tab", "Enter");
    assertThat(page).hasTitle("Profile");
    assertThat(page.locator("#menu")).isHidden();
    assertThat(page.locator("form span:visible")).hasText("Save");
    press(page, "Tab", "A", "Enter");
    assertThat(page.locator("form span:visible")).hasText("Saving…");
    profiles.done.complete(null);

    assertThat(page).hasTitle("Orders");
    assertThat(page.locator("dombridge-notice")).hasText("Your profile is saved.");
    assertThat(page.locator("textarea")).hasValue("Call Ada");
    assertThat(profiles.saved).isEqualTo(new Profile("A"));
  }

  @Test
  void theProgressBarShowsUnderAStrictPolicyAndTakesThePagesStyle() {
    site.serve("/bar.css", NAVIGATION.samples("css").get(0));
    String head =
        """
        <meta http-equiv=Content-Security-Policy content="default-src 'self'">
        <link rel=stylesheet href=/bar.css><title>""";
    String orders = NAVIGATION.samples("html").get(0).replace("<title>", head);
    site.hub().view("/orders", tab -> () -> Html.raw(orders));
    site.hub()
        .view(
            "/customers",
            tab -> {
              profiles.done.join();
              return () -> Html.raw(orders.replace("Orders</h1>", "Customers</h1>"));
            });
    Page page = open("/orders");
    page.click("text=Customers");
    assertThat(page.locator("[role=progressbar]")).hasCSS("position", "fixed");
    assertThat(page.locator("[role=progressbar]")).hasCSS("background-color", "rgb(0, 128, 128)");

    page.fill("textarea", "Call ");
    profiles.done.complete(null);
    assertThat(page.locator("h1")).hasText("Customers");
    page.keyboard().type("Ada");
    assertThat(page.locator("textarea")).hasValue("Call Ada");
    assertThat(page.locator("[role=progressbar]")).hasCount(0);
  }

  private static void press(Page page, String... keys) {
    for (String key : keys) {
      page.keyboard().press(key);
    }
  }
}
