package dombridge.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private final Ledger<Integer> ledger = new Ledger<>();
  private final List<Integer> released = new ArrayList<>();

  @Test
  void aNewSocketIsGivenExactlyWhatTheOtherEndLacks() {
    IntStream.rangeClosed(1, 3).forEach(ledger::add);
    ledger.acknowledge(2, released::add);
    // These wrap around the ring, and then make it grow.
    IntStream.rangeClosed(4, 9).forEach(ledger::add);
    assertThat(writeAll()).containsExactly(3, 4, 5, 6, 7, 8, 9);

    assertThat(ledger.resume(6, released::add)).isTrue();
    assertThat(released).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(writeAll()).containsExactly(7, 8, 9);
  }

  @Test
  void aCountThatCannotBeRightChangesNothing() {
    IntStream.rangeClosed(1, 3).forEach(ledger::add);
    ledger.acknowledge(2, frame -> {});

    assertThat(ledger.acknowledge(4, released::add)).isFalse();
    assertThat(ledger.resume(4, released::add)).isFalse();
    assertThat(ledger.resume(1, released::add)).isFalse();
    assertThat(released).isEmpty();
    assertThat(writeAll()).containsExactly(3);
  }

  @Test
  void anAckIsDueAfter64SmallFramesOrOneVeryLargeOne() {
    IntStream.range(0, 63).forEach(i -> ledger.countReceived(10));
    assertThat(ledger.isAckDue()).isFalse();
    ledger.countReceived(10);
    assertThat(ledger.isAckDue()).isTrue();

    assertThat(ledger.report()).isEqualTo(64);
    assertThat(ledger.owesAck()).isFalse();
    ledger.countReceived(256 * 1024);
    assertThat(ledger.isAckDue()).isTrue();
  }

  private List<Integer> writeAll() {
    List<Integer> written = new ArrayList<>();
    for (Integer frame; (frame = ledger.peekUnwritten()) != null; ledger.markWritten()) {
      written.add(frame);
    }
    return written;
  }
}
