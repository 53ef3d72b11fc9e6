package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.json.MalformedJsonException;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import dombridge.wire.Protocol;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a request carries, in its query and its body. The format is detected from the body itself,
 * since curl labels every body as a form.
 */
final class RequestPayload {
  private static final JsonFactory JSON = new JsonFactory();
  private static final Pattern FORM = Pattern.compile("[^\\s{\\[\"'<=]+=");
  private static final Pattern JSON_START = Pattern.compile("\\s*[{\\[\"]");
  private static final String CACHE_BUSTER = "_";
  private static final int MAX_FIELDS = 16;

  private final JettyExchange exchange;
  private final byte[] body;
  private final String contentType;

  RequestPayload(JettyExchange exchange, byte[] body) {
    this.exchange = exchange;
    this.body = body;
    this.contentType = requireNonNullElse(exchange.header("Content-Type"), "");
    String encoding = exchange.header("Content-Encoding");
    if (encoding != null && encoding.matches("(?i).*(gzip|deflate|br|zstd|compress).*")) {
      throw TextDecoding.unsupported("Send the body uncompressed.");
    }
  }

  /** Returns the fields of the query and the body together. */
  JsonObject fields() {
    Map<String, String> fields = query();
    if (hasType("multipart/form-data")) {
      fields.putAll(FormParser.multipart(body, contentType));
      return parse(toJson(fields));
    }
    String text = text();
    if (isForm(text)) {
      fields.putAll(form(text));
    } else if (!text.isBlank()) {
      JsonObject object = parse(text);
      // Looking up each of very many keys would take quadratic time; a few show what is wrong.
      object.keys().stream()
          .distinct()
          .limit(MAX_FIELDS)
          .forEach(key -> fields.put(key, requireNonNull(object.json(key))));
    }
    return parse(toJson(fields));
  }

  /** Returns the whole body as one JSON value, or null if there is none. */
  @Nullable String data() {
    if (hasType("multipart/form-data")) {
      return toJson(FormParser.multipart(body, contentType));
    }
    String text = text();
    if (text.isBlank()) {
      return null;
    }
    try {
      return value(text);
    } catch (RefusalException notJson) {
      if (hasType("text/plain") && !JSON_START.matcher(text).lookingAt()) {
        return JsonText.quote(text);
      } else if (isForm(text)) {
        return toJson(form(text));
      }
      throw notJson;
    }
  }

  /** Returns how long a request waits for its reply. */
  int timeoutMillis() {
    Map<String, String> query = query();
    String timeout = query.remove("timeout");
    if (!query.isEmpty()) {
      throw RefusalException.badData(
          "The query takes only \"timeout\"; send the data as the body.");
    }
    if (timeout != null && !timeout.matches("\"\\d{1,9}\"")) {
      throw RefusalException.badData("Make \"timeout\" a whole number of milliseconds.");
    }
    return timeout == null
        ? Protocol.DEFAULT_TIMEOUT_MILLIS
        : Integer.parseInt(timeout.replace("\"", ""));
  }

  private Map<String, String> query() {
    String query = requireNonNullElse(exchange.request.getHttpURI().getQuery(), "");
    Map<String, String> fields = FormParser.urlEncoded(query, UTF_8);
    fields.remove(CACHE_BUSTER);
    return fields;
  }

  private String text() {
    return TextDecoding.document(body, TextDecoding.declaredBy(contentType));
  }

  private Map<String, String> form(String text) {
    // The line break that ends a file, or the output of echo, is no part of the last value.
    return FormParser.urlEncoded(
        text.replaceFirst("\r?\n\\z", ""), TextDecoding.declaredBy(contentType));
  }

  private boolean isForm(String text) {
    return !hasType("application/json") && FORM.matcher(text).lookingAt();
  }

  private boolean hasType(String type) {
    return contentType.regionMatches(true, 0, type, 0, type.length());
  }

  private static String toJson(Map<String, String> fields) {
    return fields.entrySet().stream()
        .map(field -> JsonText.quote(field.getKey()) + ":" + field.getValue())
        .collect(Collectors.joining(",", "{", "}"));
  }

  private static JsonObject parse(String text) {
    try {
      return JsonObject.parse(text);
    } catch (MalformedJsonException e) {
      throw new RefusalException(Codes.BAD_FRAME, String.valueOf(e.getMessage()));
    }
  }

  private static String value(String text) {
    try {
      return JsonObject.parseValue(text);
    } catch (MalformedJsonException e) {
      if (Protocol.TOO_DEEP.equals(e.getMessage())) {
        throw new RefusalException(Codes.BAD_FRAME, Protocol.TOO_DEEP);
      }
    }
    JsonLocation at = findFault(text);
    throw new RefusalException(
        Codes.BAD_FRAME,
        "Fix the JSON at line " + at.getLineNr() + ", column " + at.getColumnNr() + ".");
  }

  // Read again without the wrapper, which would shift the place.
  private static JsonLocation findFault(String text) {
    try (JsonParser parser = JSON.createParser(text)) {
      try {
        parser.nextToken();
        parser.skipChildren().nextToken();
        return parser.currentTokenLocation();
      } catch (JsonProcessingException e) {
        return requireNonNullElse(e.getLocation(), parser.currentLocation());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
