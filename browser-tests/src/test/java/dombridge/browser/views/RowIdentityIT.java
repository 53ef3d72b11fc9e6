package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input stays with its row in a long list that has no keys, though most rows are not parsed. */
class RowIdentityIT {
  private static final String TYPED =
      "[...document.querySelectorAll('input')].filter(each => each.value)"
          + ".map(each => each.closest('tr').rowIndex + ':' + each.value).join()";

  @RegisterExtension final Site site = new Site();
  private final Sketch sketch = new Sketch(site);

  private static String table(int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(row)
        .collect(Collectors.joining("\n", "<h1>" + count + " rows</h1><table>", "</table>"));
  }

  @ParameterizedTest
  @ValueSource(ints = {59, 61})
  void rowsThatAreAllAlikeKeepTheirTextByTheirOrder(int count) {
    IntFunction<String> row = n -> "<tr><td><input name=item placeholder=Item></td><td>0</td></tr>";
    Page page = sketch.open(table(60, row));
    page.locator("input").nth(0).fill("first");
    page.locator("input").nth(30).fill("middle");
    sketch.redraw(table(count, row));
    assertThat(page.evaluate(TYPED)).isEqualTo("0:first,30:middle");
  }

  @Test
  void aRowThatComesDoesNotGetTheTextOfOneThatWent() {
    IntFunction<String> row =
        n -> "<tr><td>Order %d<td>%s".formatted(n, n % 10 == 0 ? "<input name=note>" : "shipped");
    Page page = sketch.open(table(100, row));
    page.locator("input").nth(1).fill("for 10");
    sketch.redraw(table(101, n -> n == 10 ? "" : row.apply(n)));
    assertThat(page.evaluate(TYPED)).isEqualTo("");
  }

  @Test
  void dataThatManyRowsHaveDoesNotTellOneFromAnother() {
    String row = "<tr data-open=%b><td>Order %d</td><td><input name=note></td></tr>";
    Page page = sketch.open(table(100, n -> row.formatted(n % 10 == 0, n)));
    page.locator("input").nth(10).fill("for 10");
    sketch.redraw(table(100, n -> row.formatted(n == 55 || (n != 10 && n % 10 == 0), n)));
    assertThat(page.evaluate(TYPED)).isEqualTo("10:for 10");
  }

  @Test
  void textFollowsItsRowThroughRandomChanges() {
    String row = "<tr data-odd=%b><td>Order %d</td><td>%s</td></tr>";
    List<Integer> orders = new ArrayList<>(IntStream.range(0, 120).boxed().toList());
    IntFunction<String> drawn =
        i -> {
          int order = orders.get(i);
          return row.formatted(order % 2 == 1, order, order % 3 == 0 ? "<input name=n>" : "-");
        };
    Page page = sketch.open(table(orders.size(), drawn));
    var random = new Random(1);
    for (int round = 0; round < 60; round++) {
      page.evaluate(
          "document.querySelectorAll('input').forEach(each => each.value = each.closest('tr').textContent)");
      int at = random.nextInt(orders.size());
      int other = random.nextInt(orders.size() - 1);
      List<Integer> before = List.copyOf(orders);
      switch (round % 4) {
        case 0 -> orders.add(at, 1000 + round);
        case 1 -> orders.remove(at);
        case 2 -> orders.add(other, orders.remove(at));
        default -> Collections.swap(orders, at, other);
      }
      if (!orders.equals(before)) {
        sketch.redraw(table(orders.size(), drawn));
      }
      assertThat(page.evaluate(TYPED))
          .as("round %d", round)
          .isEqualTo(
              orders.stream()
                  .filter(order -> order % 3 == 0 && before.contains(order))
                  .map(order -> orders.indexOf(order) + ":Order " + order)
                  .collect(Collectors.joining(",")));
    }
  }

  @Test
  void fieldsThatOnlyTheirHeadingsTellApartKeepTheirText() {
    List<String> rows = RedrawWorkIT.rows("<h2>Person #</h2><input>", 100);
    Page page = sketch.open(String.join("", rows));
    page.locator("input").last().fill("for the last");
    rows.add(50, "<h2>Another</h2><input>");
    sketch.redraw(String.join("", rows));
    assertThat(page.locator("input").last()).hasValue("for the last");
  }

  @Test
  void aLargeFormThatGetsAnotherIdDoesNotPassItsTextOn() {
    String fields =
        String.join("", RedrawWorkIT.rows("<label>Field # <input name=f#></label>", 200));
    Page page = sketch.open("<form id=record-1>" + fields + "</form>");
    page.fill("[name=f0100]", "for the first");
    sketch.redraw("<form id=record-2>" + fields + "</form>");
    assertThat(page.locator("#record-2 [name=f0100]")).hasValue("");
  }

  @Test
  void largeCardsWithNoKeyTakeTheirTextAlongWhenTheyChangePlaces() {
    String card =
        "<div><h2>%s</h2>" + "<p>The same words.</p>".repeat(100) + "<input><p>End</p></div>";
    Page page = sketch.open(card.formatted("Ada") + card.formatted("Bob"));
    page.locator("input").first().fill("for Ada");
    sketch.redraw(card.formatted("Bob") + card.formatted("Ada"));
    assertThat(page.locator("input").last()).hasValue("for Ada");
  }
}
