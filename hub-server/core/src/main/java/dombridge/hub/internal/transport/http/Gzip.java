package dombridge.hub.internal.transport.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** The gzip content coding, of RFC 1952. Compressing is too slow for the loop. */
public final class Gzip {
  // A quality of zero is a refusal.
  private static final Pattern ACCEPTED = Pattern.compile("(?i)gzip(\\s*;\\s*q=(?![0.]*$).*)?");
  private static final byte[] HEADER = {0x1f, (byte) 0x8b, Deflater.DEFLATED, 0, 0, 0, 0, 0, 0, -1};

  private Gzip() {}

  public static boolean isAcceptedBy(HttpExchange exchange) {
    return exchange.headerItems("Accept-Encoding").stream().anyMatch(ACCEPTED.asMatchPredicate());
  }

  /**
   * Compresses all but the first {@code stored} bytes, which are copied as they are. Nothing later
   * refers to them, so the result's length says nothing of what they hold.
   */
  public static byte[] compress(byte[] plain, int stored, int level) {
    var out = new ByteArrayOutputStream();
    out.writeBytes(HEADER);
    var storing = new Deflater(Deflater.NO_COMPRESSION, true);
    var compressing = new Deflater(level, true);
    try {
      // A flush ends on a whole byte and leaves the stream open, so another deflater can go on.
      var start = new DeflaterOutputStream(out, storing, true);
      start.write(plain, 0, stored);
      start.flush();
      var rest = new DeflaterOutputStream(out, compressing);
      rest.write(plain, stored, plain.length - stored);
      rest.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      storing.end();
      compressing.end();
    }
    var checksum = new CRC32();
    checksum.update(plain);
    ByteBuffer trailer = ByteBuffer.allocate(2 * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    out.writeBytes(trailer.putInt((int) checksum.getValue()).putInt(plain.length).array());
    return out.toByteArray();
  }
}
