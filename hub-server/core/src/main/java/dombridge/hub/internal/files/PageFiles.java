package dombridge.hub.internal.files;

import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A module's way to the files that its pages upload. */
public interface PageFiles {
  /** Sends a page {@code eventHub:read-file}. The result completes off the loop. */
  CompletableFuture<byte[]> read(String page, Map<String, Number> part);

  /** Returns the hub's largest message. */
  int maxMessage();
}
