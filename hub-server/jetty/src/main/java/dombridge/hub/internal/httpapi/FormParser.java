package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.service.TaskChange;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MultiPart;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.util.BufferUtil;
import org.jspecify.annotations.Nullable;

/** Reads queries and form bodies as JSON objects whose values are all text. */
final class FormParser {
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  private FormParser() {}

  static String decodePath(String encoded) {
    return unescape(encoded, UTF_8);
  }

  /** Returns the fields, each as JSON. */
  static Map<String, String> urlEncoded(String form, Charset charset) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (String pair : form.replace('+', ' ').split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] sides = pair.split("=", 2);
        add(
            fields,
            unescape(sides[0], charset),
            sides.length < 2 ? "" : unescape(sides[1], charset));
      }
    }
    return fields;
  }

  /** Returns the fields, each as JSON. */
  static Map<String, String> multipart(byte[] body, String contentType) {
    String boundary = MultiPart.extractBoundary(contentType);
    var parts = new Parts();
    if (boundary != null) {
      new MultiPart.Parser(boundary, parts).parse(Content.Chunk.from(ByteBuffer.wrap(body), true));
    }
    if (!parts.complete) {
      throw new RefusalException(
          Codes.BAD_FRAME, "The multipart body is broken; check its boundary.");
    }
    Map<String, String> fields = new LinkedHashMap<>();
    for (Part part : parts.all) {
      Charset charset = TextDecoding.declaredBy(part.type);
      add(fields, part.name, TextDecoding.document(part.content.toByteArray(), charset));
    }
    return fields;
  }

  private static void add(Map<String, String> fields, String name, String value) {
    if (fields.put(name, JsonText.quote(value)) != null) {
      throw RefusalException.badData(
          "Give " + TaskChange.quoted(name) + " once; for a list, send JSON.");
    }
  }

  // A percent sign that starts no escape stands for itself, as in curl -d data=100%.
  private static String unescape(String text, Charset charset) {
    return ESCAPES
        .matcher(text)
        .replaceAll(
            run -> {
              byte[] bytes = HexFormat.of().parseHex(run.group().replace("%", ""));
              return Matcher.quoteReplacement(TextDecoding.strictly(bytes, charset));
            });
  }

  private record Part(String name, @Nullable String type, ByteArrayOutputStream content) {}

  private static final class Parts extends MultiPart.AbstractPartsListener {
    final List<Part> all = new ArrayList<>();
    boolean complete;
    private ByteArrayOutputStream content = new ByteArrayOutputStream();

    @Override
    public void onPartContent(Content.Chunk chunk) {
      content.writeBytes(BufferUtil.toArray(chunk.getByteBuffer()));
    }

    @Override
    public void onPart(@Nullable String name, @Nullable String fileName, HttpFields headers) {
      all.add(
          new Part(requireNonNullElse(name, ""), headers.get(HttpHeader.CONTENT_TYPE), content));
      content = new ByteArrayOutputStream();
    }

    @Override
    public void onComplete() {
      complete = true;
    }
  }
}
