package dombridge.demo.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TicketListViewTest {
  @AutoClose private final TestHub test = Desk.start();

  @Test
  void pagesAndSortsThroughTheAddress() {
    TestPage page = test.visitAs("agent", "/desk");
    assertThat(page.text("#count")).isEqualTo("1–15 of 2,000");
    assertThat(numbers(page)).hasSize(15).startsWith("#2000", "#1999");

    page.follow("Number").follow("Next");
    assertThat(page.address()).isEqualTo("/desk?sort=NUMBER&desc=false&page=2");
    assertThat(numbers(page)).startsWith("#16", "#17");
    assertThat(numbers(test.visitAs("manager", page.address()))).isEqualTo(numbers(page));

    page.follow("Priority");
    assertThat(page.texts("tbody td:eq(3)")).containsOnly("Low");
    page.follow("Priority");
    assertThat(page.texts("tbody td:eq(3)")).containsOnly("Urgent");
    assertThat(page.text("[aria-sort=descending]")).isEqualTo("Priority");
    assertThat(page.text("#count")).startsWith("1–15");
  }

  @Test
  void aSearchKeepsTheOrderAndStartsAtItsFirstPage() {
    TestPage page = test.visitAs("agent", "/desk?sort=number&page=9");
    page.input("search", "legal PRINTER");
    assertThat(page.address()).isEqualTo("/desk?sort=number&q=legal+PRINTER");
    assertThat(page.texts("tbody a")).containsOnly("Printer jams on every second page (Legal)");

    page.input("search", "#1234");
    assertThat(numbers(page)).containsExactly("#1234");
    page.input("search", "\"><b>");
    assertThat(page.text("#count")).isEqualTo("No ticket matches");
    assertThat(page.texts("b, .pager [href]")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"page=0", "page=-1", "page=x", "page=99999999999", "sort=-", "sort=x"})
  void anAddressThatMakesNoSenseGivesTheFirstPage(String query) {
    assertThat(numbers(test.visitAs("agent", "/desk?" + query))).startsWith("#2000");
  }

  @Test
  void aPagePastTheEndIsTheLast() {
    TestPage page = test.visitAs("agent", "/desk?page=999999999");
    assertThat(page.text("#count")).isEqualTo("1,996–2,000 of 2,000");
    assertThat(page.texts(".pager [href]")).containsExactly("Previous");
  }

  @Test
  void followsChanges() {
    TestPage list = test.visitAs("agent", "/desk?sort=updated&desc=true");
    TestPage ticket = test.visitAs("manager", "/desk/tickets/7");
    ticket.click("edit");
    ticket.submit("ticket", Map.of("details.subject", "Changed"));
    assertThat(list.text("tbody a")).isEqualTo("Changed");

    ticket.click("delete");
    assertThat(list.text("#count")).isEqualTo("1–15 of 1,999");
  }

  private static List<String> numbers(TestPage page) {
    return page.texts("tbody td:eq(0)");
  }
}
