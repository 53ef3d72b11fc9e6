package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.fail;

import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.List;

/** Numbered events from one client to another, which must come once and in order or after a gap. */
final class NumberedStream {
  private final String name;
  private final FakeClient sender;
  private final FakeClient receiver;
  private final List<Integer> senderGapsAtEmit = new ArrayList<>();
  private int expected;
  private int receiverGapsAtLastEvent;

  NumberedStream(String name, FakeClient sender, FakeClient receiver) {
    this.name = name;
    this.sender = sender;
    this.receiver = receiver;
    receiver.wire.subscribe(
        name, Protocol.BROADCAST, (event, answer) -> hear((int) event.number("data")), live -> {});
  }

  void emit() {
    sender.wire.emit(name, String.valueOf(senderGapsAtEmit.size()), null);
    senderGapsAtEmit.add(sender.gaps);
  }

  /** Checks that the last event came, and that no event was dropped without ever being sent. */
  void checkEnd() {
    if (expected != senderGapsAtEmit.size()) {
      fail("%s ended at %d of %d", name, expected, senderGapsAtEmit.size());
    }
    long sent =
        sender.sockets.stream()
            .flatMap(socket -> socket.sent.stream())
            .flatMap(String::lines)
            .filter(frame -> frame.startsWith("{\"op\":\"emit\",\"event\":\"" + name))
            .distinct()
            .count();
    if (sent != expected) {
      fail("Only %d of %d %s were ever sent", sent, expected, name);
    }
  }

  private void hear(int number) {
    if (number < expected) {
      fail("%s %d came again or out of order", name, number);
    }
    boolean excused =
        number == expected
            || receiver.gaps > receiverGapsAtLastEvent
            || sender.gaps > senderGapsAtEmit.get(number - 1);
    if (!excused) {
      fail("%s %d was lost, and nobody was told", name, number - 1);
    }
    expected = number + 1;
    receiverGapsAtLastEvent = receiver.gaps;
  }
}
