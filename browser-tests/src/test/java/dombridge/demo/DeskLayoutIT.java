package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.demo.Visit.type;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Goes through the help desk's pages with the keyboard alone, and with no page load. */
class DeskLayoutIT {
  @RegisterExtension final Visit visit = new Visit();

  @Test
  void theSidebarStaysOnEveryPageAndANoticeFollowsEachChange() {
    Page page = visit.open("/desk");
    type(page, "#name", "manager");
    type(page, "#password", "demo\n");
    page.waitForSelector("html[data-dombridge-state=open] #tickets");
    page.evaluate("window.notLoaded = true");
    tabTo(page, "#notepad", "Tab");
    page.keyboard().type("Call Ada");

    for (String entry : List.of("New ticket", "Board", "Dashboard", "Feed", "Chat", "Tickets")) {
      String link = "#sidebar a:text-is('" + entry + "')";
      tabTo(page, link, "Shift+Tab").press("Enter");
      assertThat(page.locator(link)).hasAttribute("aria-current", "true");
      assertThat(page.locator("main :focus")).hasCount(1);
    }

    page.setViewportSize(360, 640);
    assertThat(page.locator("#sidebar")).isHidden();
    tabTo(page, "#open-menu", "Shift+Tab").press("Enter");
    tabTo(page, "#sidebar [aria-current]", "Tab").press("Enter");
    assertThat(page.locator("#sidebar")).isHidden();
    tabTo(page, "#tickets tbody tr:first-child a", "Tab").press("Enter");
    assertThat(page.locator("#edit")).isVisible();
    tabTo(page, "#edit", "Tab").press("Enter");
    assertThat(page.locator("#save span:visible")).hasText("Save");
    // Read in the submit's own task, before any answer can come.
    page.evaluate("addEventListener('submit', () => window.label = save.innerText)");
    tabTo(page, "[name='details.subject']", "Tab").press("Enter");
    assertThat(page.locator("dombridge-notice")).hasText("The ticket is saved.");
    assertThat(page.evaluate("label")).isEqualTo("Saving…");

    page.onceDialog(confirmation -> confirmation.accept());
    tabTo(page, "#delete", "Shift+Tab").press("Enter");
    assertThat(page.locator("h1")).hasText("Tickets");
    assertThat(page.locator("dombridge-notice").last()).hasText("Ticket #2000 is deleted.");
    assertThat(page.locator("#notepad")).hasValue("Call Ada");
    assertThat(page.evaluate("window.notLoaded")).isEqualTo(true);

    tabTo(page, "#sign-out", "Shift+Tab").press("Enter");
    assertThat(page.locator("h1")).hasText("Sign in");
    assertThat(page.locator("dombridge-notice")).hasText("You are signed out.");
  }

  /** Presses a key until the focus is on an element. */
  private static Locator tabTo(Page page, String selector, String key) {
    Locator focused = page.locator(selector + ":focus");
    for (int presses = 0; focused.count() == 0; presses++) {
      assertThat(presses).as("presses to reach " + selector).isLessThan(20);
      page.keyboard().press(key);
    }
    return focused;
  }
}
