package dombridge.bench.load;

import java.util.function.IntConsumer;

/** An event's data: 122 bytes of JSON, with a number by which loss and disorder are noticed. */
final class EventData {
  private static final String KEY = "\"seq\":";
  // Gives every number the same width.
  private static final int OFFSET = 1_000_000_000;
  private static final int DIGITS = 10;
  private static final String REST =
      ",\"symbol\":\"ACME\",\"price\":1234.56,\"tags\":[\"nyse\",\"tech\"],"
          + "\"note\":\"a typical small event, of modest length\"}";

  private EventData() {}

  static String of(int number) {
    return "{" + KEY + (OFFSET + number) + REST;
  }

  /** Reports the number of each payload in a message, whatever the protocol has put around it. */
  static void findIn(String message, IntConsumer found) {
    for (int at = message.indexOf(KEY); at >= 0; at = message.indexOf(KEY, at + REST.length())) {
      at += KEY.length();
      found.accept(Integer.parseInt(message, at, at + DIGITS, 10) - OFFSET);
    }
  }

  /** Returns the one payload in a frame. */
  static String in(String frame) {
    return "{" + KEY + LoadClient.after(frame, KEY, '}') + "}";
  }
}
