package dombridge.hub.internal.client;

import dombridge.wire.Clock;
import dombridge.wire.JsonText;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;

/**
 * Joins the patches for a page into one list while the module works on an event of that page. Order
 * matters more than joining, so callers flush before they send anything that could overtake a held
 * patch. Only the loop may use it.
 */
final class PatchBatcher {
  /** Outlasts an ordinary query between two updates, yet "Working…" still shows promptly. */
  static final int FIRST_HOLD_MILLIS = 250;

  /** A listener that outlasted the first hold is showing progress, which should look smooth. */
  static final int LATER_HOLD_MILLIS = 25;

  /** Room for the frame's other keys: the event's name and the address. */
  private static final int ENVELOPE_BYTES = 256;

  private static final class Work {
    int unfinished;
    int holdMillis;
  }

  private static final class Batch {
    final StringJoiner list = new StringJoiner(",", "[", "]");
    final Runnable cancelTimer;
    int bytes = ENVELOPE_BYTES;

    Batch(Runnable cancelTimer) {
      this.cancelTimer = cancelTimer;
    }
  }

  private final Clock clock;
  private final IntSupplier maxMessage;
  private final BiConsumer<String, String> send;
  private final Map<String, Work> working = new HashMap<>();
  private final Map<String, Batch> held = new LinkedHashMap<>();
  private int heldBytes;

  /** {@code send} is given a connection's id and a JSON list of patches. */
  PatchBatcher(Clock clock, IntSupplier maxMessage, BiConsumer<String, String> send) {
    this.clock = clock;
    this.maxMessage = maxMessage;
    this.send = send;
  }

  /** Holds the connection's patches until the matching {@link #end}. */
  void begin(String connection) {
    Work work = working.computeIfAbsent(connection, id -> new Work());
    work.unfinished++;
    work.holdMillis = FIRST_HOLD_MILLIS;
  }

  void end(String connection) {
    flush(connection);
    working.computeIfPresent(connection, (id, work) -> --work.unfinished == 0 ? null : work);
  }

  /** Sends or holds a JSON list of one patch or more. */
  void add(String connection, String patches) {
    Work work = working.get(connection);
    if (work == null) {
      send.accept(connection, patches);
      return;
    }
    int bytes = JsonText.utf8Length(patches);
    Batch batch = held.get(connection);
    if (batch == null || batch.bytes + bytes > maxMessage.getAsInt()) {
      flush(connection);
      batch = start(connection, work);
    }
    batch.list.add(patches.substring(1, patches.length() - 1));
    batch.bytes += bytes;
    heldBytes += bytes;
  }

  void flush(String connection) {
    Batch batch = held.remove(connection);
    if (batch != null) {
      batch.cancelTimer.run();
      heldBytes -= batch.bytes;
      send.accept(connection, batch.list.toString());
    }
  }

  void flushAll() {
    if (!held.isEmpty()) {
      List.copyOf(held.keySet()).forEach(this::flush);
    }
  }

  int heldBytes() {
    return heldBytes;
  }

  private Batch start(String connection, Work work) {
    Runnable expire =
        () -> {
          work.holdMillis = LATER_HOLD_MILLIS;
          flush(connection);
        };
    var batch = new Batch(clock.schedule(work.holdMillis, expire));
    held.put(connection, batch);
    heldBytes += batch.bytes;
    return batch;
  }
}
