package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.demo.Visit.type;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DashboardIT {
  private static final String TODAY =
      "Number(Object.values(document.querySelector('bar-chart').chart.data.datasets[0].data).pop())";

  @RegisterExtension final Visit visit = new Visit();

  @Test
  void thePanelsLoadByThemselvesAndTheChartFollowsAChangeInAnotherTab() {
    Page ticket = visit.open("/desk");
    type(ticket, "#name", "agent");
    type(ticket, "#password", "demo\n");
    ticket.waitForSelector("#tickets");
    Page dashboard = ticket.context().newPage();
    String firstPaint = dashboard.navigate(visit.demo().uri() + "desk/dashboard").text();

    assertThat(firstPaint.split("Counting…", -1)).hasSize(4);
    assertThat(dashboard.locator(".panel[aria-busy=false]")).hasCount(3);
    assertThat(dashboard.locator(".meters li")).hasCount(8);
    int before =
        (int) dashboard.evaluate("window.canvas = document.querySelector('canvas'), " + TODAY);

    ticket.navigate(visit.demo().uri() + "desk/tickets/1");
    ticket.click("#edit");
    ticket.selectOption("[name='details.status']", "SOLVED");
    ticket.click("dialog .primary");

    await().pollInSameThread().until(() -> dashboard.evaluate(TODAY).equals(before + 1));
    assertThat(dashboard.evaluate("canvas.isConnected")).isEqualTo(true);
  }
}
