package dombridge.hub.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.DownloadWriter;
import dombridge.hub.HubException;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.JsonText;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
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
  private static final int PART_BYTES = 64 * 1024;
  private static final int BYTES_PER_STREAM = 3 * PART_BYTES;
  // Each has a thread, of those that listeners need too.
  private static final int MAX_STREAMS = 500;
  private static final int MAX_STREAMS_PER_PAGE = 20;

  private record PendingDownload(
      String page, @Nullable String session, String name, String type, DownloadWriter writer) {}

  private final Loop loop;
  private final Executor workers;
  private final IntSupplier maxMessage;
  private final Quota memory;
  private final Map<String, PendingDownload> pending = new HashMap<>();
  private final Map<String, Integer> pendingByPage = new HashMap<>();
  private final Map<String, DownloadStream> streams = new ConcurrentHashMap<>();

  public Downloads(Loop loop, Executor workers, IntSupplier maxMessage, Quota memory) {
    this.loop = loop;
    this.workers = workers;
    this.maxMessage = maxMessage;
    this.memory = memory;
  }

  /**
   * Keeps a download for a page, whose session may be unknown, and returns its secret.
   *
   * @throws HubException OVERLOADED if too many are waiting
   */
  public synchronized String register(
      String page, @Nullable String session, String name, String type, DownloadWriter writer) {
    var download = new PendingDownload(page, session, shortened(name), shortened(type), writer);
    if (pendingByPage.getOrDefault(page, 0) >= MAX_PENDING_PER_PAGE
        || !memory.tryAcquire(BYTES_PER_PENDING)) {
      throw tooMany();
    }
    String secret = RandomTokens.unguessable();
    pending.put(secret, download);
    pendingByPage.merge(page, 1, Integer::sum);
    loop.execute(() -> loop.schedule(PENDING_MILLIS, () -> withdraw(secret)));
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
    if (streams.size() >= MAX_STREAMS
        || streams.values().stream().filter(each -> each.page.equals(download.page)).count()
            >= MAX_STREAMS_PER_PAGE
        || !memory.tryAcquire(BYTES_PER_STREAM)) {
      throw tooMany();
    }
    withdraw(secret);
    var first = new JsonBuilder().text("name", download.name).text("type", download.type);
    int room =
        maxMessage.getAsInt() - JsonText.utf8Length(JsonText.quote(download.name + download.type));
    var stream =
        new DownloadStream(download.page, Math.max(1, PartSizer.fit(PART_BYTES, room)), first);
    streams.put(secret, stream);
    CompletableFuture<String> part = stream.next();
    workers.execute(
        () -> {
          write(download.writer, stream);
          streams.remove(secret);
          memory.release(BYTES_PER_STREAM);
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

  private synchronized void withdraw(String secret) {
    PendingDownload download = pending.remove(secret);
    if (download != null) {
      pendingByPage.computeIfPresent(download.page, (page, count) -> count == 1 ? null : count - 1);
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
