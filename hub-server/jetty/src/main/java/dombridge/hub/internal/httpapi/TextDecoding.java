package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.http.HttpErrors;
import dombridge.wire.Codes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.MimeTypes;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text by what they or their sender say, and never by a guess at a code page. */
public final class TextDecoding {
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final String BOM = "\uFEFF";

  private TextDecoding() {}

  /** Returns the charset that a content type declares, or UTF-8. */
  static Charset declaredBy(@Nullable String contentType) {
    String name = contentType == null ? null : MimeTypes.getCharsetFromContentType(contentType);
    try {
      return name == null ? UTF_8 : Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw unsupported("The hub does not know that charset; send UTF-8.");
    }
  }

  /** Reads a whole document, whose own first bytes count for more than what was declared. */
  public static String document(byte[] bytes, Charset declared) {
    String text = strictly(bytes, detect(bytes, declared));
    return text.startsWith(BOM) ? text.substring(1) : text;
  }

  static String strictly(byte[] bytes, Charset charset) {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      return charset.newDecoder().decode(input).toString();
    } catch (CharacterCodingException e) {
      throw new RefusalException(
          Codes.BAD_FRAME,
          "The text is not %s at byte %s; send UTF-8, or name the charset in Content-Type."
              .formatted(charset, input.position() + 1));
    }
  }

  static RefusalException unsupported(String message) {
    return HttpErrors.withStatus(HttpStatus.UNSUPPORTED_MEDIA_TYPE_415, Codes.BAD_FRAME, message);
  }

  // JSON and forms begin in ASCII, so without a mark the zeros give a wide encoding away.
  private static Charset detect(byte[] bytes, Charset declared) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
    if (start.startsWith("efbbbf")) {
      return UTF_8;
    } else if (start.matches("fffe0000|..000000")) {
      return UTF_32LE;
    } else if (start.startsWith("0000")) {
      return UTF_32BE;
    } else if (start.matches("(fffe|..00).*")) {
      return UTF_16LE;
    }
    return start.matches("(feff|00..).*") ? UTF_16BE : declared;
  }
}
