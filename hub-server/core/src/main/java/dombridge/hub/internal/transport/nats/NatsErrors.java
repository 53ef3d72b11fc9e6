package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.routing.ClusterStatus;
import dombridge.hub.internal.util.WarnOnceLog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Takes what goes wrong with NATS to the log and to {@code /status}. An error happened once; a
 * problem lasts until it is resolved. Thread-safe.
 */
final class NatsErrors {
  private static final int MAX_KEPT = 50;
  private static final int MAX_LINES_A_MINUTE = 20;
  private static final int MINUTE_MILLIS = 60_000;

  private static final class Tally {
    long count;
    long lastAt;
    long quietUntil = Long.MIN_VALUE;
  }

  private final LongSupplier millis;
  private final Map<String, Tally> errors = new LinkedHashMap<>();
  private final Map<Object, String> problems = new LinkedHashMap<>();
  private @Nullable Consumer<String> log;
  private long minuteEnds = Long.MIN_VALUE;
  private int linesThisMinute;

  NatsErrors(LongSupplier millis) {
    this.millis = millis;
  }

  /** Starts with the errors so far. Until now they were held back: a failed start says one line. */
  synchronized void logTo(Consumer<String> warn) {
    log = warn;
    errors.forEach(this::logSparingly);
  }

  /** Records an error. The message must hold no event data. */
  synchronized void report(String message) {
    String text = printable(message);
    Tally known = errors.remove(text);
    Tally tally = known == null ? new Tally() : known;
    tally.count++;
    tally.lastAt = millis.getAsLong();
    errors.put(text, tally);
    if (errors.size() > MAX_KEPT) {
      errors.remove(errors.keySet().iterator().next());
    }
    logSparingly(text, tally);
  }

  /** Records an error that stays a problem until its source resolves it. */
  synchronized void raise(Object source, String message) {
    problems.put(source, printable(message));
    report(message);
  }

  synchronized void resolve(Object source) {
    problems.remove(source);
  }

  synchronized List<String> problems() {
    return problems.values().stream().distinct().toList();
  }

  /** Returns the latest errors, oldest first. */
  synchronized List<ClusterStatus.RecentError> recent() {
    long now = millis.getAsLong();
    return errors.entrySet().stream()
        .map(
            each ->
                new ClusterStatus.RecentError(
                    each.getKey(), each.getValue().count, (now - each.getValue().lastAt) / 1000))
        .toList();
  }

  /** Returns the message of the innermost cause that has one, which is the most specific. */
  static String cause(Throwable failure) {
    String message = failure.getClass().getSimpleName();
    for (Throwable each = failure; each != null; each = each.getCause()) {
      message = each.getMessage() == null ? message : each.getMessage();
    }
    return printable(message);
  }

  private void logSparingly(String text, Tally tally) {
    long now = millis.getAsLong();
    if (log == null || now < tally.quietUntil) {
      return;
    }
    if (now >= minuteEnds) {
      minuteEnds = now + MINUTE_MILLIS;
      linesThisMinute = 0;
    }
    if (linesThisMinute < MAX_LINES_A_MINUTE) {
      tally.quietUntil = now + MINUTE_MILLIS;
      log.accept(tally.count == 1 ? text : text + " (" + tally.count + " times so far)");
      if (++linesThisMinute == MAX_LINES_A_MINUTE) {
        log.accept("For a minute, further errors from NATS show only in /status.");
      }
    }
  }

  private static String printable(String message) {
    return WarnOnceLog.printable(NatsSettings.withoutLogins(message));
  }
}
