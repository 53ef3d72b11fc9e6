package dombridge.hub.internal.client;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.DownloadWriter;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.files.Downloads;
import dombridge.hub.internal.files.PageFiles;
import dombridge.hub.internal.files.UploadSettings;
import dombridge.hub.internal.files.Uploads;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Names;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Joins a module's uploads and downloads to its connection. Thread-safe. */
final class FileTransfers implements PageFiles {
  // The hub fails a read as soon as its page has gone, so this only has to outlast a cut.
  private static final Duration READ_TIMEOUT = Duration.ofMinutes(5);

  final Uploads uploads;
  private final Downloads downloads;
  private final ThreadSafeClient client;

  FileTransfers(
      ThreadSafeClient client,
      BiConsumer<@Nullable String, Runnable> workers,
      UploadSettings settings,
      Quota memory) {
    this.client = client;
    this.uploads = new Uploads(this, settings, memory);
    this.downloads = new Downloads(client.loop(), workers, client::maxMessage, memory);
    Invocation serve =
        event -> {
          event.replyWithJson(downloads.serve(event.data(JsonNode.class)));
          return true;
        };
    client.loop().execute(() -> client.wire().listen(Names.DOWNLOAD, serve));
  }

  /** Keeps a download for a page, and returns its address below {@code /hub/download/}. */
  String registerDownload(
      String page,
      @Nullable String session,
      @Nullable String ip,
      String name,
      String type,
      DownloadWriter writer) {
    return HubWaits.connectionId(client)
        + '/'
        + downloads.register(page, session, ip, name, type, writer);
  }

  @Override
  public CompletableFuture<byte[]> read(String page, Map<String, Number> part) {
    return client.request(
        Names.READ_FILE,
        part,
        new Address(Address.Kind.CONNECTION, page),
        READ_TIMEOUT,
        json -> JsonBinding.read(json, byte[].class));
  }

  @Override
  public int maxMessage() {
    return client.maxMessage();
  }

  void close() {
    uploads.close();
    downloads.close();
  }
}
