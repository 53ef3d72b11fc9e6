package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The help desk's board and feed. */
class BoardAndFeedIT {
  private static final String PLACE =
      """
      to => {
        scrollTo(0, to);
        const row = [...document.querySelectorAll("#feed li")].find(each => each.getBoundingClientRect().top > 200);
        return window.place = { row, first: document.querySelector("#feed li"), top: row.getBoundingClientRect().top };
      }""";

  @RegisterExtension final Visit visit = new Visit();

  private Page signInTo(String address) {
    Page page = visit.open(address);
    Visit.type(page, "#name", "agent");
    Visit.type(page, "#password", "demo\n");
    assertThat(page.locator("#me")).hasText("Agent");
    return page;
  }

  @Test
  void aTicketIsDraggedIntoPlaceOrMovedByKeysAndAnotherTabFollows() {
    Page page = signInTo("/desk/board");
    Page other = visit.open("/desk/board");
    page.bringToFront();
    String id = page.locator("#column-0 li").first().getAttribute("id");
    Locator card = page.locator("#" + id);
    Locator target = page.locator("#column-1 li").first();

    card.dragTo(
        target, new Locator.DragToOptions().setTargetPosition(50, target.boundingBox().height - 9));
    assertThat(other.locator("#column-1 li").nth(1)).hasId(id);

    card.locator("[rel~=up]").press("Enter");
    assertThat(other.locator("#column-1 li").first()).hasId(id);
    assertThat(card.locator("[rel~=up]")).isFocused();

    page.setViewportSize(375, 667);
    page.keyboard().press("Tab");
    page.keyboard().press("Tab");
    page.keyboard().press("Space");
    assertThat(other.locator("#column-2 li").first()).hasId(id);
    assertThat(card.locator("[rel~=right]")).isFocused();
    assertThat(card.locator("[rel~=right]")).isInViewport();
    assertThat(page.locator("#last-move")).containsText("in Solved");
    assertFitsTheWidth(page);
  }

  @Test
  void theFeedScrollsBothWaysAndHoldsItsPlaceAsEntriesArriveAndThroughARestart() {
    Page page = signInTo("/desk/feed");
    Page board = visit.open("/desk/board");
    page.bringToFront();

    page.evaluate(PLACE, 1500);
    board.locator("#column-0 [rel~=right]").first().click();
    assertThat(page.locator("#feed li:has-text('Agent changed')")).hasCount(1);
    assertWindowMovedUnderTheReader(page);

    for (int to : new int[] {99_999, 99_999, 99_999, 0}) {
      page.evaluate(PLACE, to);
      assertWindowMovedUnderTheReader(page);
    }

    Locator row = page.locator("#" + page.evaluate("place.row.id"));
    double top = row.boundingBox().y;
    row.locator("a").click();
    assertThat(page.locator("#subject")).isVisible();
    page.goBack();
    assertThat(row).isInViewport();
    assertThat(row.boundingBox().y).isCloseTo(top, within(1.0));

    page.setViewportSize(375, 667);
    visit.restartDemo(() -> page.evaluate(PLACE, 99_999));
    assertWindowMovedUnderTheReader(page);
    assertFitsTheWidth(page);

    page.click("#newest");
    assertThat(page).hasURL(Pattern.compile("/desk/feed$"));
    assertThat(page.locator("#feed li").first()).isInViewport();
    page.click("text=Go to the oldest");
    assertThat(page.locator("#end")).isInViewport();
  }

  private static void assertWindowMovedUnderTheReader(Page page) {
    page.waitForCondition(
        () -> page.evaluate("document.querySelector('#feed li') != place.first").equals(true));
    assertThat(page.locator("#feed li")).hasCount(120);
    assertThat(
            page.evaluate(
                "place.row.isConnected && Math.abs(place.row.getBoundingClientRect().top - place.top) <= 1"))
        .isEqualTo(true);
  }

  private static void assertFitsTheWidth(Page page) {
    assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth")).isEqualTo(true);
  }
}
