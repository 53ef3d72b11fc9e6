package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import dombridge.browser.harness.DomCounter;
import dombridge.browser.harness.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The work of a redraw grows with the change, and not with the document. */
class RedrawWorkIT {
  @RegisterExtension final Site site = new Site();
  private final Sketch sketch = new Sketch(site);

  static List<String> rows(String row, int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> row.replace("#", "%04d".formatted(n)) + "\n")
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String body(String around, List<String> rows, int version) {
    return "<h1>Version %d</h1><main class=v%1$d hidden>%s</main><footer>%1$d</footer>"
        .formatted(version, around.formatted(String.join("", rows)));
  }

  /** Returns the DOM operations and the characters parsed for some changes, each in a redraw. */
  private List<Integer> work(String around, String row, int count) {
    List<String> rows = rows(row, count);
    Page page = sketch.open(body(around, rows, 0));
    page.evaluate(DomCounter.SCRIPT);
    List<Runnable> changes =
        List.of(
            () -> rows.set(count / 2, rows.get(count / 2).replace("Open", "Closed")),
            () -> rows.add(count / 3, row.replace("#", "new")),
            () -> rows.remove(count / 4),
            () -> rows.add(row.replace("#", "last")));
    List<Integer> work = new ArrayList<>();
    for (Runnable change : changes) {
      change.run();
      page.evaluate("operations = parsed = 0");
      sketch.redraw(body(around, rows, work.size() + 1));
      work.add((int) page.evaluate("operations"));
      work.add((int) page.evaluate("parsed"));
    }
    assertThat(page.evaluate("$('main').innerHTML"))
        .isEqualTo(
            page.evaluate(
                "markup => new DOMParser().parseFromString('<!doctype html>' + markup, 'text/html').querySelector('main').innerHTML",
                body(around, rows, 0)));
    page.close();
    return work;
  }

  @ParameterizedTest
  @CsvSource({
    "<table><tbody>%s</tbody></table>, <tr id=r#><td><a href=/#>Row #</a></td><td>Open</td><td><input></td></tr>",
    "<form><table>%s</table></form>, <tr><td>Row #<td>Open<td><button value=#>Go</button>",
    "<ul>%s</ul>, <li data-key=#><svg><title>Icon</title><path/></svg><p>Open<div>Row #</div></p><br/>",
    "%s, <h2>Row #</h2><P title='a > b'>Open &amp; <!-- <p> --><script>1 < \"#\"</script>"
  })
  void twentyTimesTheRowsAreNoMoreWork(String around, String row) {
    List<Integer> few = work(around, row, 100);
    List<Integer> many = work(around, row, 2000);
    for (int i = 0; i < few.size(); i++) {
      assertThat(many.get(i)).as("%s against %s", many, few).isBetween(1, 2 * few.get(i));
    }
  }

  @ParameterizedTest
  @CsvSource({"<tr id=r#>", "<tr>"})
  void twoRowsThatChangePlacesMoveAloneAndTakeTheirInputAlong(String tag) {
    List<String> rows = rows(tag + "<td>Row #<td><input type=checkbox>", 1000);
    Page page = sketch.open("<table>" + String.join("", rows) + "</table>");
    page.locator("input").nth(1).check();
    page.evaluate(DomCounter.SCRIPT);
    Collections.swap(rows, 1, 998);
    sketch.redraw("<table>" + String.join("", rows) + "</table>");
    assertThat(page.evaluate("moves")).isEqualTo(2);
    assertThat((int) page.evaluate("parsed")).isLessThan(2000);
    assertThat(page.locator("tr:nth-child(999):has(:checked)")).hasText("Row 0001");
  }

  @Test
  void earlierDrawingsAreNotHeldOnTo() {
    List<String> rows = rows("<li id=r#><b>Row #</b><i>0</i></li>", 100);
    String body = "<div id=widget data-dombridge-keep><p>Widget</p></div><ul hidden>%s</ul>";
    Page page = sketch.open(body.formatted(String.join("", rows)));
    CDPSession devTools = page.context().newCDPSession(page);
    List<Integer> nodes = new ArrayList<>();
    for (int pass = 1; pass <= 3; pass++) {
      for (int first = 0; first < rows.size(); first += 5) {
        for (int row = first; row < rows.size(); row++) {
          rows.set(row, rows.get(row).replaceFirst("<i>\\d+", "<i>" + (1000 * pass + first)));
        }
        sketch.redraw(body.formatted(String.join("", rows)));
      }
      devTools.send("HeapProfiler.collectGarbage");
      nodes.add(devTools.send("Memory.getDOMCounters").get("nodes").getAsInt());
    }
    int inPage = 6 * rows.size();
    assertThat(nodes).as("nodes alive after each pass").allMatch(count -> count < 3 * inPage);
  }
}
