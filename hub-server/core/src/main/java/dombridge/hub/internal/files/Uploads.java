package dombridge.hub.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubException;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Codes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A module's uploads. Thread-safe. */
public final class Uploads {
  private static final int MAX_PER_PAGE = 16;
  private static final int MAX_MEMORY_PER_PAGE = 2 << 20;
  private static final Duration SWEEP_PAUSE = Duration.ofHours(1);

  final PageFiles pages;
  final Quota memory;
  private final UploadSettings settings;
  private final Quota space;
  private final Map<String, List<UploadTransfer>> byPage = new HashMap<>();
  private @Nullable Thread onExit;
  private Instant nextSweep = Instant.MIN;

  public Uploads(PageFiles pages, UploadSettings settings, Quota memory) {
    this.pages = pages;
    this.settings = settings;
    this.space = new Quota(settings.maxBytes());
    this.memory = memory;
  }

  /**
   * Gets ready for a listener with this limit.
   *
   * @throws IllegalArgumentException if no such upload could be stored
   */
  public synchronized void prepare(long limit) {
    if (limit <= 0 || limit > settings.maxBytes()) {
      throw new IllegalArgumentException(
          "A form's uploads may take from 1 to %s bytes, which is maxUploadSpace, and not %s."
              .formatted(settings.maxBytes(), limit));
    }
    if (onExit == null) {
      onExit = new Thread(this::deleteAll, "dombridge-uploads");
      Runtime.getRuntime().addShutdownHook(onExit);
      sweepIfDue();
    }
  }

  /**
   * Returns the transfer of a form's files, which is a new one unless the page has begun it.
   *
   * @throws HubException TOO_LARGE if they pass the limit, or BAD_DATA
   */
  public UploadTransfer transferOf(String page, @Nullable String ip, JsonNode form, long limit) {
    List<SentFile> sent = SentFile.allIn(form, limit);
    synchronized (this) {
      for (UploadTransfer begun : byPage.getOrDefault(page, List.of())) {
        if (begun.sent.equals(sent) && !begun.isWithinForm()) {
          return begun;
        }
      }
    }
    return new UploadTransfer(
        this, page, ip, sent, new TemporaryFiles(sent, settings.folder(), space, ip));
  }

  /** Deletes every upload. */
  public void close() {
    deleteAll();
    synchronized (this) {
      try {
        if (onExit != null) {
          Runtime.getRuntime().removeShutdownHook(onExit);
        }
      } catch (IllegalStateException exiting) {
        // The hook has nothing left to do.
      }
    }
  }

  synchronized void add(UploadTransfer transfer) {
    List<UploadTransfer> own = byPage.getOrDefault(transfer.page, List.of());
    sweepIfDue();
    if (own.size() >= MAX_PER_PAGE
        || own.stream().mapToLong(Uploads::weightOf).sum() + weightOf(transfer)
            > MAX_MEMORY_PER_PAGE
        || !memory.tryAcquire(transfer.ip, weightOf(transfer))) {
      throw new HubException(Codes.OVERLOADED, "Too many uploads are under way; try later.");
    }
    byPage.computeIfAbsent(transfer.page, page -> new ArrayList<>(1)).add(transfer);
  }

  synchronized void forget(UploadTransfer transfer) {
    List<UploadTransfer> own = byPage.get(transfer.page);
    if (own != null && own.remove(transfer)) {
      memory.release(transfer.ip, weightOf(transfer));
      if (own.isEmpty()) {
        byPage.remove(transfer.page);
      }
    }
  }

  private void sweepIfDue() {
    if (Instant.now().isAfter(nextSweep)) {
      nextSweep = Instant.now().plus(SWEEP_PAUSE);
      WorkerPool.executor().execute(() -> TemporaryFiles.sweep(settings.folder()));
    }
  }

  private void deleteAll() {
    List<UploadTransfer> all;
    synchronized (this) {
      all = byPage.values().stream().flatMap(List::stream).toList();
    }
    all.forEach(UploadTransfer::end);
  }

  private static long weightOf(UploadTransfer transfer) {
    return transfer.sent.stream().mapToLong(SentFile::weight).sum();
  }
}
