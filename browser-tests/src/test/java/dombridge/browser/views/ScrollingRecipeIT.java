package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.views.RecipesIT.page;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.support.Manual;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the sample of docs/recipes/endless-scrolling.md. */
class ScrollingRecipeIT {
  @RegisterExtension final Site site = new Site();

  static Html edge(String id, int from) {
    return Html.of("<div id='{}' rel='dombridge edge' value='{}'>Loading…</div>", id, from);
  }

  @Test
  void theWindowMovesToTheEndAndBack() {
    Manual.page("docs/recipes/endless-scrolling.md")
        .assertJavaSamplesAreIn(ScrollingRecipeIT.class);
    List<String> lines = IntStream.range(0, 230).mapToObj(i -> "Line " + i).toList();
    Hub hub = site.hub();
    hub.view(
        "/log",
        tab -> {
          tab.dom("edge").on("visible", event -> tab.setQuery("from", event.value()));
          return () -> {
            int last = Math.max(0, lines.size() - 150);
            int from = Math.max(0, Math.min(last, tab.query("from", int.class, 0)));
            return page(
                "{}<div>{}</div>{}",
                from > 0 ? edge("earlier", from - 50) : null,
                IntStream.range(from, Math.min(from + 150, lines.size()))
                    .mapToObj(i -> Html.of("<p id='line-{}'>{}</p>", i, lines.get(i))),
                from < last ? edge("later", from + 50) : null);
          };
        });

    Page page = Layout.open(site.newPage(), site.hub().uri() + "log");
    scroll(page, "1e6", 50, 149);
    scroll(page, "1e6", 80, 199);
    assertThat(page.locator("#later")).hasCount(0);
    scroll(page, "0", 30, 80);
    scroll(page, "0", 0, 30);
    assertThat(page.locator("#earlier")).hasCount(0);
  }

  private static void scroll(Page page, String to, int first, int stillInView) {
    page.evaluate("scrollTo(0, " + to + ")");
    assertThat(page.locator("p").first()).hasText("Line " + first);
    assertThat(page.locator("p")).hasCount(150);
    assertThat(page.locator("#line-" + stillInView)).isInViewport();
  }
}
