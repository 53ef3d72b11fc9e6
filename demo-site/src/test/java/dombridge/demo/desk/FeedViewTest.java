package dombridge.demo.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.TestHub;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class FeedViewTest {
  @AutoClose private final TestHub test = Desk.start();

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
