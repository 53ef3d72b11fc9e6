package dombridge.browser.morph;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.DomCounter;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MorphWorkIT {
  @RegisterExtension final Stage stage = new Stage();

  private static List<Integer> ids(int count) {
    return new ArrayList<>(IntStream.range(0, count).boxed().toList());
  }

  private static Html rows(List<Integer> ids) {
    return Html.of("{}", ids.stream().map(id -> Html.of("<li id='r{}'>{}</li>\n", id, id)));
  }

  private Page openCounting(List<Integer> ids) {
    Page page = stage.open("<ul hidden>" + rows(ids).markup() + "</ul>");
    page.evaluate(DomCounter.SCRIPT);
    return page;
  }

  private int count(Page page, String counter, List<Integer> ids) {
    page.evaluate("operations = moves = 0");
    Html rows = rows(ids);
    stage.patch(to -> to.html("ul", rows));
    int counted = (int) page.evaluate(counter);
    assertThat(page.evaluate("document.querySelector('ul').innerHTML"))
        .isEqualTo(rows.markup().replace('\'', '"'));
    return counted;
  }

  /** Returns the operations for the same order, then for the reverse, then for a shuffle. */
  private List<Integer> work(int rows) {
    List<Integer> ids = ids(rows);
    Page page = openCounting(ids);
    int same = count(page, "operations", ids);
    Collections.reverse(ids);
    int reversed = count(page, "operations", ids);
    Collections.shuffle(ids, new Random(1));
    return List.of(same, reversed, count(page, "operations", ids));
  }

  @Test
  void tenTimesTheRowsAreTenTimesTheWorkInAnyOrder() {
    List<Integer> few = work(1_000);
    List<Integer> many = work(10_000);
    for (int i = 0; i < few.size(); i++) {
      assertThat((double) many.get(i) / few.get(i)).isBetween(9.0, 11.0);
    }
  }

  @Test
  void deletingOrAddingARowMovesNoOther() {
    List<Integer> ids = ids(100);
    Page page = openCounting(ids);
    ids.remove(0);
    assertThat(count(page, "moves", ids)).isZero();
    ids.add(0, 500);
    assertThat(count(page, "moves", ids)).as("the new row and its line break").isEqualTo(2);
  }
}
