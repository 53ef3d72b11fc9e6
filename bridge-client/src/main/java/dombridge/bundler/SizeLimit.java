package dombridge.bundler;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.GZIPOutputStream;

/** Keeps bridge.js small enough to put on any page. */
final class SizeLimit {
  private static final int MAX_GZIPPED_BYTES = 20 * 1024;

  private SizeLimit() {}

  /** Returns the gzipped size, or fails if that is over the limit. */
  static int check(byte[] script) throws IOException {
    var gzipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(gzipped)) {
      out.write(script);
    }
    if (gzipped.size() > MAX_GZIPPED_BYTES) {
      throw new IllegalStateException(
          "bridge.js is %d bytes gzipped, and the limit is %d"
              .formatted(gzipped.size(), MAX_GZIPPED_BYTES));
    }
    return gzipped.size();
  }
}
