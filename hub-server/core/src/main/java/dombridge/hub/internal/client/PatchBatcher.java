package dombridge.hub.internal.client;

import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.routing.Address;
import dombridge.wire.Clock;
import dombridge.wire.JsonText;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins the patches for a page into one list while the module works on an event of that page. Order
 * matters more than joining, so callers flush before they send anything that could overtake a held
 * patch. Only the loop may use it, except to ask {@link #isHolding}.
 */
final class PatchBatcher {
  /** Outlasts an ordinary query between two updates, yet "Working…" still shows promptly. */
  static final int FIRST_HOLD_MILLIS = 250;

  /** A listener that outlasted the first hold is showing progress, which should look smooth. */
  static final int LATER_HOLD_MILLIS = 25;

  private static final class Work {
    int unfinished;
    int holdMillis;
  }

  private static final class Batch {
    final List<PagePatch> patches = new ArrayList<>(1);
    final Runnable cancelTimer;
    // Most batches have one patch, which then needs no measuring.
    private int measured;
    private int measuredBytes = Protocol.ENVELOPE_BYTES;

    Batch(Runnable cancelTimer) {
      this.cancelTimer = cancelTimer;
    }

    boolean hasRoomFor(List<PagePatch> more, int maxMessage) {
      measuredBytes += bytesOf(patches.subList(measured, patches.size()));
      measured = patches.size();
      return measuredBytes + bytesOf(more) <= maxMessage;
    }

    // Each has a comma or a bracket after it.
    private static int bytesOf(List<PagePatch> patches) {
      return patches.stream().mapToInt(patch -> JsonText.utf8Length(patch.json()) + 1).sum();
    }
  }

  private final Clock clock;
  private final IntSupplier maxMessage;
  private final BiConsumer<String, String> send;
  private final Map<String, Work> working = new ConcurrentHashMap<>();
  private final Map<String, Batch> held = new LinkedHashMap<>();
  private int heldChars;

  /** {@code send} is given a connection's id and a JSON list of patches. */
  PatchBatcher(Clock clock, IntSupplier maxMessage, BiConsumer<String, String> send) {
    this.clock = clock;
    this.maxMessage = maxMessage;
    this.send = send;
  }

  /** Tells whether patches for the connection would be held now. */
  boolean isHolding(String connection) {
    return working.containsKey(connection);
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

  /** Sends or holds one patch or more, which stay in one message. */
  void add(String connection, List<PagePatch> patches) {
    Work work = working.get(connection);
    if (work == null) {
      send.accept(connection, PagePatch.toJson(patches));
      return;
    }
    Batch batch = held.get(connection);
    if (batch == null || !batch.hasRoomFor(patches, maxMessage.getAsInt())) {
      flush(connection);
      batch = start(connection, work);
    }
    batch.patches.addAll(patches);
    heldChars += PagePatch.length(patches);
  }

  void flush(String connection) {
    Batch batch = held.remove(connection);
    if (batch != null) {
      batch.cancelTimer.run();
      heldChars -= PagePatch.length(batch.patches);
      send.accept(connection, PagePatch.toJson(batch.patches));
    }
  }

  /** Sends the held patches of every page that something sent to this address might reach. */
  void flushBefore(@Nullable Address to) {
    String connection = onePage(to);
    if (connection == null) {
      flushAll();
    } else {
      flush(connection);
    }
  }

  void flushAll() {
    if (!held.isEmpty()) {
      List.copyOf(held.keySet()).forEach(this::flush);
    }
  }

  int heldChars() {
    return heldChars;
  }

  private static @Nullable String onePage(@Nullable Address to) {
    return to != null && to.kind() == Address.Kind.CONNECTION ? to.key() : null;
  }

  private Batch start(String connection, Work work) {
    Runnable expire =
        () -> {
          work.holdMillis = LATER_HOLD_MILLIS;
          flush(connection);
        };
    var batch = new Batch(clock.schedule(work.holdMillis, expire));
    held.put(connection, batch);
    return batch;
  }
}
