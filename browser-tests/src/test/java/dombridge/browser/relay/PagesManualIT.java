package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.support.Manual;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PagesManualIT {
  @RegisterExtension final Site site = new Site();

  record Signup(String email, List<String> topics, boolean news) {}

  static Html member(Signup form) {
    return Html.of(
        "<li><input type='checkbox' checked='{}'> <a href='/users/{}'>{}</a>{}</li>",
        form.news(),
        form.email(),
        form.email(),
        form.topics().stream().map(topic -> Html.of(" <b>{}</b>", topic)));
  }

  @Test
  void theSamplesSignAMemberUp() {
    Manual manual = Manual.page("docs/pages.md");
    manual.assertJavaSamplesAreIn(getClass());
    Hub hub = site.hub();
    hub.dom("signup")
        .on(
            "do",
            event -> {
              Signup form = event.form(Signup.class);
              hub.pages().append("#members", member(form));
              event.page().reset("#signup");
            });
    site.serve("/signup.html", manual.samples("html").get(0));
    Page page = site.tab();
    page.navigate(site.url("/signup.html"));
    page.check("[value=web]");
    page.fill("[name=email]", "a/b@example.test");
    page.keyboard().press("Enter");

    assertThat(page.locator("li")).hasText("a/b@example.test web");
    assertThat(page.locator("li a")).hasAttribute("href", "/users/a%2Fb@example.test");
    assertThat(page.locator("li input")).not().isChecked();
    assertThat(page.locator("[name=email]")).isEmpty();
  }
}
