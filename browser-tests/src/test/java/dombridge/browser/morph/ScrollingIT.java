package dombridge.browser.morph;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ScrollingIT {
  private static final String BELOW = "box.scrollHeight - box.clientHeight - box.scrollTop";
  private static final Html LINES = Html.raw("<p>line</p>".repeat(20));

  @RegisterExtension final Stage stage = new Stage();

  @Test
  void scrollToBringsAnElementIntoView() {
    Page page = stage.open("<p style='height:5000px'></p><p id=far>far</p>");
    stage.patchRaw("[{'do':'scrollTo','selector':'#far'}]");
    assertThat(page.locator("#far")).isInViewport();
  }

  @Test
  void aFollowerStaysAtItsEndUnlessTheUserHasScrolledAway() {
    Page page =
        stage.open(
            "<div id=box data-dombridge-follow style='height:90px;overflow:auto'>"
                + LINES.markup()
                + "</div>");
    assertThat(page.evaluate(BELOW)).isEqualTo(0);
    stage.patch(to -> to.append("#box", LINES));
    assertThat(page.evaluate(BELOW)).isEqualTo(0);
    page.evaluate("box.append(box.firstChild.cloneNode(true))");
    assertThat(page.evaluate(BELOW)).isEqualTo(0);

    page.evaluate("box.scrollTop = 100");
    stage.patch(to -> to.append("#box", LINES));
    assertThat(page.evaluate("box.scrollTop")).isEqualTo(100);

    page.evaluate("box.scrollTop = 1e6");
    stage.patch(to -> to.html("#box", Html.of("{}", Collections.nCopies(5, LINES))));
    assertThat(page.evaluate(BELOW)).isEqualTo(0);
  }
}
