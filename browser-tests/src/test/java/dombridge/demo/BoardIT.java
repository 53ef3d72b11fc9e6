package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.demo.Visit.addItem;
import static dombridge.demo.Visit.type;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BoardIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @RegisterExtension final Visit visit = new Visit();

  @Test
  void twoTabsShareTheBoardByMouseAndKeyboard() {
    Page one = visit.open("/");
    Page two = visit.open("/");
    assertThat(one.locator("script:not([src='/bridge.js'])")).hasCount(0);
    assertThat(one.locator("#online li")).hasText(new String[] {"Otter", "Heron"});

    addItem(one, "Tea");
    type(two, "#title", MARKUP);
    two.click("#add button");
    assertThat(one.locator("#items span")).hasText(new String[] {"Tea", MARKUP});
    assertThat(one.locator("#items img")).hasCount(0);

    one.keyboard().press("Tab");
    one.keyboard().press("Tab");
    one.keyboard().press("Tab");
    one.keyboard().press("Space");
    assertThat(two.getByLabel("Tea").first()).isChecked();
    two.click("#items >> text=Tea");
    assertThat(one.getByLabel("Tea").first()).not().isChecked();
    assertThat(one.getByLabel("Tea").first()).isFocused();

    one.keyboard().press("Tab");
    one.keyboard().press("Enter");
    assertThat(two.locator("#items span")).hasText(new String[] {MARKUP});

    two.navigate("about:blank");
    assertThat(one.locator("#online-count")).hasText("1 online");
  }

  @Test
  void searchesShowsFieldErrorsAndRedrawsAfterARestart() {
    Page page = visit.open("/");
    addItem(page, "Tea");
    addItem(page, "Cake");

    type(page, "#title", "tea");
    page.keyboard().press("Enter");
    assertThat(page.locator("#title-error")).hasText("That is on the board already.");
    assertThat(page.locator("#title")).hasAttribute("aria-invalid", "true");
    assertThat(page.locator("#title")).hasValue("tea");

    type(page, "#search", "ca");
    assertThat(page.locator("#items span")).hasText(new String[] {"Cake"});

    visit.restartDemo(() -> assertThat(page.locator("#state .reconnecting")).isVisible());
    assertThat(page.locator("#count")).hasText("0 of 0 done");
    assertThat(page.locator("#state .open")).isVisible();
    assertThat(page.locator("#search")).isEmpty();
    addItem(page, "Again");
    assertThat(page.locator("#items span")).hasText(new String[] {"Again"});
  }
}
