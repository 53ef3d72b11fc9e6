package dombridge.hub.internal.transport.socket;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.util.Quota;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class InboundFlowControlTest {
  private static final InetAddress HERE = InetAddress.getLoopbackAddress();

  private final Quota quota = new Quota(200);
  private final InboundFlowControl flowControl = new InboundFlowControl(quota, 60);
  private final List<String> log = new ArrayList<>();

  @Test
  void theOldestUnfinishedMessageIsEvictedEvenIfItIsStillGrowing() {
    InboundFlowControl.Reader oldest = () -> log.add("oldest");
    InboundFlowControl.Reader newest = () -> log.add("newest");
    flowControl.hold(oldest, HERE, 30);
    flowControl.hold(newest, HERE, 30);
    flowControl.hold(oldest, HERE, 60);
    assertThat(log).isEmpty();

    flowControl.hold(newest, HERE, 60);

    assertThat(log).containsExactly("oldest");
    flowControl.release(oldest);
    assertThat(quota.used()).isEqualTo(60);
  }

  @Test
  void theAddressThatHoldsMostLosesAMessageThoughAnothersIsOlder() throws UnknownHostException {
    flowControl.hold(() -> log.add("other"), InetAddress.getByName("127.0.0.2"), 40);
    flowControl.hold(() -> log.add("first"), HERE, 40);
    flowControl.hold(() -> log.add("second"), HERE, 40);

    assertThat(log).containsExactly("first");
  }

  @Test
  void oneMessageOfTheLargestSizeAlwaysFits() {
    new InboundFlowControl(quota, 1000).hold(() -> log.add("shed"), HERE, 1000);

    assertThat(log).isEmpty();
  }

  @Test
  void readersPauseUntilTheLoopHasCaughtUp() {
    flowControl.enqueued(150);
    flowControl.whenNotBusy(() -> log.add("read on"));
    flowControl.dequeued(49);
    assertThat(log).isEmpty();

    flowControl.dequeued(1);

    assertThat(log).containsExactly("read on");
  }

  @Test
  void itIsSwampedAtFourTimesWhatPausesReaders() {
    flowControl.enqueued(400);
    assertThat(flowControl.isSwamped()).isFalse();

    flowControl.enqueued(1);

    assertThat(flowControl.isSwamped()).isTrue();
  }
}
