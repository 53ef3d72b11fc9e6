package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.fail;

import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Numbered requests to a claimed name, whose owner answers each with its number after a while. */
final class NumberedRequests {
  static final int PATIENT_MILLIS = 300_000;

  private final String name;
  private final FakeClient caller;
  private final Set<String> outcomesSeen;
  private final List<JsonObject> replies = new ArrayList<>();
  private final BitSet handled = new BitSet();
  private final BitSet patient = new BitSet();

  NumberedRequests(
      String name,
      FakeClient caller,
      FakeClient owner,
      FakeLoop loop,
      Random random,
      Set<String> outcomesSeen) {
    this.name = name;
    this.caller = caller;
    this.outcomesSeen = outcomesSeen;
    owner.wire.subscribe(
        name,
        Protocol.UNICAST,
        (event, answer) -> {
          int number = (int) event.number("data");
          if (number < handled.length()) {
            fail("%s %d was handled again or out of order", name, number);
          }
          handled.set(number);
          loop.schedule(random.nextInt(3000), () -> answer.send(event.json("data"), null));
        },
        live -> {});
  }

  void request(int timeoutMillis) {
    int number = replies.size();
    replies.add(null);
    patient.set(number, timeoutMillis == PATIENT_MILLIS);
    caller.wire.request(
        name,
        String.valueOf(number),
        null,
        timeoutMillis,
        reply -> {
          if (replies.set(number, reply) != null) {
            fail("%s %d settled twice", name, number);
          }
        });
  }

  /** Checks every outcome. The last request was made on a good network, and must have worked. */
  void checkEnd(boolean hadGaps) {
    for (int number = 0; number < replies.size(); number++) {
      if (replies.get(number) == null) {
        fail("%s %d never settled", name, number);
      }
      JsonObject error = replies.get(number).object("error");
      outcomesSeen.add(error == null ? "OK" : error.text("code"));
      if (error == null && replies.get(number).number("data") != number) {
        fail("%s %d got another's reply", name, number);
      }
      if (error != null && (number == replies.size() - 1 || (patient.get(number) && !hadGaps))) {
        fail("%s %d failed with %s", name, number, error.text("code"));
      }
      if (error != null && error.text("message").contains("nothing was sent")) {
        outcomesSeen.add("UNSENT");
        if (handled.get(number)) {
          fail("%s %d was sent after it had expired", name, number);
        }
      }
    }
  }
}
