package dombridge.hub.internal.client;

import dombridge.hub.internal.routing.Address;
import dombridge.wire.Clock;
import dombridge.wire.JsonText;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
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
    final List<String> lists = new ArrayList<>(1);
    final Runnable cancelTimer;
    int chars;
    // Most batches have one list, which then needs no measuring.
    private int measuredLists;
    private int measuredBytes = Protocol.ENVELOPE_BYTES;

    Batch(Runnable cancelTimer) {
      this.cancelTimer = cancelTimer;
    }

    boolean hasRoomFor(String patches, int maxMessage) {
      while (measuredLists < lists.size()) {
        measuredBytes += JsonText.utf8Length(lists.get(measuredLists++));
      }
      return measuredBytes + JsonText.utf8Length(patches) <= maxMessage;
    }

    String join() {
      return lists.size() == 1
          ? lists.get(0)
          : lists.stream()
              .map(list -> list.substring(1, list.length() - 1))
              .collect(Collectors.joining(",", "[", "]"));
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

  /** Returns the one page that an event is a list of patches for, or null for any other event. */
  static @Nullable String pageToPatch(String name, String json, @Nullable Address to) {
    return name.equals(Names.PATCH) && json.startsWith("[{") ? onePage(to) : null;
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

  /** Sends or holds a JSON list of one patch or more. */
  void add(String connection, String patches) {
    Work work = working.get(connection);
    if (work == null) {
      send.accept(connection, patches);
      return;
    }
    Batch batch = held.get(connection);
    if (batch == null || !batch.hasRoomFor(patches, maxMessage.getAsInt())) {
      flush(connection);
      batch = start(connection, work);
    }
    batch.lists.add(patches);
    batch.chars += patches.length();
    heldChars += patches.length();
  }

  void flush(String connection) {
    Batch batch = held.remove(connection);
    if (batch != null) {
      batch.cancelTimer.run();
      heldChars -= batch.chars;
      send.accept(connection, batch.join());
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
