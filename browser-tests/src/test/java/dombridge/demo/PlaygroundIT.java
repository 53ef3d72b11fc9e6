package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PlaygroundIT {
  private static final String SAVE = "#toys >> text=Save";
  private static final String SHARE = "#toys >> text=Share";

  @RegisterExtension final Visit visit = new Visit();
  private Page page;

  @Test
  void eachSwitchChangesWhatTheLogShows() {
    page = visit.open("/playground");

    click(SAVE, "#toys >> text=Unmarked");
    assertThat(page.locator("#log li:has-text('do ')")).hasText(new String[] {"do save (click)"});
    assertThat(page.locator("#log")).containsText("start-hover save");

    click("#tracking", SHARE);
    assertThat(page.locator("#log")).containsText("tracking tracked");

    click("#filter", "#clear", SHARE, SAVE, "#bridge", SAVE);
    takeLog("do save (click)");

    click("#emit", "#emit", "#clear", "#listen", "#listen");
    takeLog("listen to notes", "heard note 1", "heard note 2", "listen to notes");

    click("#price");
    takeLog("aspect shop price tea", "result 3.50, says Java");
    click("#override", "#price");
    takeLog("aspect shop price tea", "result free, says the override");
    click("#override", "#aspect", "#price");
    takeLog("result 3.50, says Java");
  }

  private void click(String... selectors) {
    for (String selector : selectors) {
      page.click(selector);
    }
  }

  private void takeLog(String... lines) {
    assertThat(page.locator("#log li")).hasText(lines);
    click("#clear");
  }
}
