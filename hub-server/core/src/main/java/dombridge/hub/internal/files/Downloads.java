package dombridge.hub.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.DownloadWriter;
import dombridge.hub.HubException;
import dombridge.hub.internal.util.FairShares;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.JsonText;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A module's downloads, which wait until a hub asks for them on a browser's behalf. Thread-safe.
 */
public final class Downloads {
  private static final Logger LOG = LoggerFactory.getLogger(Downloads.class);
  // Longer than the default resume window, since a cut may keep the address from its page.
  private static final int PENDING_MILLIS = 180_000;
  private static final int MAX_PENDING_PER_PAGE = 100;
  private static final int MAX_NAME_LENGTH = 255;
  private static final int BYTES_PER_PENDING = 2048;
  // Of the memory for files. The rest is for those that are running.
  private static final int PENDING_PART = 8;
  private static final int PART_BYTES = 64 * 1024;
  private static final int BYTES_PER_STREAM = 3 * PART_BYTES;
  // Each has a thread, of those that listeners need too.
  private static final int MAX_STREAMS = 500;
  private static final int MAX_STREAMS_PER_PAGE = 20;

  private record PendingDownload(
      String page,
      @Nullable String session,
      String ip,
      String name,
      String type,
      DownloadWriter writer,
      long expiresAt) {}

  private final Loop loop;
  private final BiConsumer<@Nullable String, Runnable> workers;
  private final IntSupplier maxMessage;
  private final Quota memory;
  private final Map<String, PendingDownload> pending = new LinkedHashMap<>();
  private final FairShares<String> pendingByAddress = new FairShares<>();
  private final Quota running = new Quota(MAX_STREAMS);
  private final Map<String, Integer> pendingByPage = new HashMap<>();
  private final Map<String, DownloadStream> streams = new ConcurrentHashMap<>();
  private boolean sweeping;

  public Downloads(
      Loop loop,
      BiConsumer<@Nullable String, Runnable> workers,
      IntSupplier maxMessage,
      Quota memory) {
    this.loop = loop;
    this.workers = workers;
    this.maxMessage = maxMessage;
    this.memory = memory;
  }

  /**
   * Keeps a download for a page, whose session and address may be unknown, and returns its secret.
   * A browser asks for it at once, so when room is short the oldest are likely abandoned: the
   * address that has most loses those.
   *
   * @throws HubException OVERLOADED if too many are waiting for this page
   */
  public synchronized String register(
      String page,
      @Nullable String session,
      @Nullable String ip,
      String name,
      String type,
      DownloadWriter writer) {
    if (pendingByPage.getOrDefault(page, 0) >= MAX_PENDING_PER_PAGE) {
      throw tooMany();
    }
    var download =
        new PendingDownload(
            page,
            session,
            Objects.requireNonNullElse(ip, ""),
            shortened(name),
            shortened(type),
            writer,
            loop.now() + PENDING_MILLIS);
    long room = memory.limit() / PENDING_PART / BYTES_PER_PENDING;
    for (String oldest; pending.size() >= room && (oldest = pendingByAddress.evict()) != null; ) {
      withdraw(oldest);
    }
    String secret = RandomTokens.unguessable();
    memory.acquire(BYTES_PER_PENDING);
    pending.put(secret, download);
    pendingByPage.merge(page, 1, Integer::sum);
    pendingByAddress.add(download.ip, secret);
    if (!sweeping) {
      sweeping = true;
      loop.execute(this::sweep);
    }
    return secret;
  }

  /** Answers a hub's {@code eventHub:download} with JSON, now or later. */
  public CompletableFuture<String> serve(JsonNode request) {
    String secret = request.path("id").asText();
    String step = request.path("do").asText();
    if (step.equals("open")) {
      return open(secret, request);
    }
    DownloadStream stream = streams.get(secret);
    if (step.equals("read")) {
      if (stream == null) {
        throw notFound();
      }
      return stream.next();
    }
    if (stream != null) {
      stream.abandon();
    }
    return CompletableFuture.completedFuture("{}");
  }

  /** Ends those that are running. */
  public void close() {
    streams.values().forEach(DownloadStream::abandon);
  }

  private synchronized CompletableFuture<String> open(String secret, JsonNode request) {
    PendingDownload download = pending.get(secret);
    if (download == null || !isFor(download, request)) {
      throw notFound();
    }
    if (!running.admits(download.ip, 1)
        || streams.values().stream().filter(each -> each.page.equals(download.page)).count()
            >= MAX_STREAMS_PER_PAGE
        || !memory.tryAcquire(download.ip, BYTES_PER_STREAM)) {
      throw tooMany();
    }
    running.acquire(download.ip, 1);
    withdraw(secret);
    var first = new JsonBuilder().text("name", download.name).text("type", download.type);
    int room =
        maxMessage.getAsInt() - JsonText.utf8Length(JsonText.quote(download.name + download.type));
    var stream =
        new DownloadStream(download.page, Math.max(1, PartSizer.fit(PART_BYTES, room)), first);
    streams.put(secret, stream);
    CompletableFuture<String> part = stream.next();
    workers.accept(
        download.ip,
        () -> {
          write(download.writer, stream);
          streams.remove(secret);
          running.release(download.ip, 1);
          memory.release(download.ip, BYTES_PER_STREAM);
        });
    return part;
  }

  private static boolean isFor(PendingDownload download, JsonNode request) {
    return request.path("session").asText().equals(download.session)
        || request
            .path("pages")
            .valueStream()
            .map(JsonNode::asText)
            .anyMatch(download.page::equals);
  }

  private static void write(DownloadWriter writer, DownloadStream stream) {
    try {
      writer.writeTo(stream);
      stream.finish();
    } catch (Throwable thrown) {
      if (!stream.isAbandoned()) {
        LOG.error("The writer of a download failed", thrown);
        stream.fail(
            new HubException(Codes.LISTENER_FAILED, "The download failed; the log says why."));
      }
    }
  }

  private synchronized void sweep() {
    while (!pending.isEmpty()) {
      var oldest = pending.entrySet().iterator().next();
      long wait = oldest.getValue().expiresAt - loop.now();
      if (wait > 0) {
        loop.schedule((int) wait, this::sweep);
        return;
      }
      withdraw(oldest.getKey());
    }
    sweeping = false;
  }

  private synchronized void withdraw(String secret) {
    PendingDownload download = pending.remove(secret);
    if (download != null) {
      pendingByPage.computeIfPresent(download.page, (page, count) -> count == 1 ? null : count - 1);
      pendingByAddress.remove(download.ip, secret);
      memory.release(BYTES_PER_PENDING);
    }
  }

  // No file system holds a longer name. Its end is kept, for the extension.
  private static String shortened(String text) {
    return text.substring(Math.max(0, text.length() - MAX_NAME_LENGTH));
  }

  private static HubException notFound() {
    return new HubException(Codes.NOT_FOUND, "This download is used up, or for another browser.");
  }

  private static HubException tooMany() {
    return new HubException(Codes.OVERLOADED, "Too many downloads are under way; try later.");
  }
}
