package dombridge.demo.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class FeedViewTest {
  @AutoClose private final TestHub test = Desk.start();

  @Test
  void theWindowMovesBothWaysAndStopsAtEachEnd() {
    TestPage page = test.visitAs("agent", "/desk/feed?from=170");
    page.within("#older").scrollIntoView("edge");
    assertThat(page.address()).isEqualTo("/desk/feed?from=130");
    page.within("#older").scrollIntoView("edge");
    assertThat(page.texts("#feed li")).hasSize(120);
    assertThat(page.texts("#older, #end")).containsExactly("Nothing is older.");

    page = test.visitAs("agent", "/desk/feed?from=19990");
    page.within("#newer").scrollIntoView("edge");
    assertThat(page.address()).isEqualTo("/desk/feed");
    assertThat(page.texts("#newer, #newest")).isEmpty();
  }

  @Test
  void aChangeArrivesAtTheTopWithItsTimeInTheUsersZone() {
    ZoneId zone = ZoneId.of("Asia/Kathmandu");
    TestPage feed = test.visitAs("agent", "/desk/feed").inZone(zone);
    test.visitAs("manager", "/desk/board").click("right", "1999");

    String entry = "#feed li:contains(Manager changed #1999)";
    Instant time =
        Instant.parse(Jsoup.parse(feed.within(entry).markup()).select("time").attr("datetime"));
    assertThat(feed.text(entry + " time"))
        .endsWith(time.atZone(zone).format(DateTimeFormatter.ofPattern("HH:mm")));
  }

  @Test
  void entriesAreMadeUpNoFasterForManyTabsAndTheOldestGo() {
    Instant now = Instant.now();
    var log =
        new ActivityLog(test.hub(), new TicketStore(test.hub(), SampleTickets.make(5, now)), now);
    log.keepBusy(now);
    log.keepBusy(now.plusSeconds(1));
    assertThat(log.newest()).isEqualTo(20_001);
    log.keepBusy(now.plus(ActivityLog.PAUSE));
    assertThat(log.newest()).isEqualTo(20_002);
    assertThat(log.oldest()).isEqualTo(3);
  }
}
