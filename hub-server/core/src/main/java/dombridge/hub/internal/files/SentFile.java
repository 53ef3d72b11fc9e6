package dombridge.hub.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dombridge.hub.HubException;
import dombridge.hub.Upload;
import dombridge.wire.Codes;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a form says of one file.
 *
 * @param id what the page calls a file that is to be read in parts
 * @param base64 the content of a small file that came within the form, or null
 */
record SentFile(String name, String type, long size, long id, @Nullable String base64) {
  private static final int MAX_FILES = 2000;
  private static final int BYTES_PER_FILE = 400;

  /**
   * Returns the files of a form, in its order.
   *
   * @throws HubException BAD_DATA if one is malformed, or TOO_LARGE if they pass the limit
   */
  static List<SentFile> allIn(JsonNode form, long limit) {
    List<SentFile> files = new ArrayList<>();
    long room = limit;
    for (JsonNode field : form.isObject() ? form : List.<JsonNode>of()) {
      for (JsonNode value : field.isArray() ? field : List.of(field)) {
        if (value.isObject()) {
          SentFile file = read(value);
          files.add(file);
          room = Math.max(-1, room - file.size);
        }
      }
    }
    if (files.size() > MAX_FILES) {
      throw new HubException(Codes.TOO_LARGE, "Choose at most " + MAX_FILES + " files.");
    }
    if (room < 0) {
      throw new HubException(
          Codes.TOO_LARGE, "Choose files of at most " + inWords(limit) + " in all.");
    }
    return List.copyOf(files);
  }

  /** Returns a copy of the form with these uploads in place of its files, for the binder. */
  static JsonNode replaceAll(JsonNode form, Iterator<Upload> uploads) {
    UnaryOperator<JsonNode> replace =
        value -> value.isObject() ? new POJONode(uploads.next()) : value;
    ObjectNode copy = JsonNodeFactory.instance.objectNode();
    form.forEachEntry(
        (name, value) -> {
          if (value.isArray()) {
            value.valueStream().map(replace).forEachOrdered(copy.putArray(name)::add);
          } else {
            copy.set(name, replace.apply(value));
          }
        });
    return form.isObject() ? copy : form;
  }

  /** Returns the content that came within the form. */
  byte[] content() {
    return decode(Objects.requireNonNull(base64));
  }

  /** Returns about how many bytes of memory it takes while it is read. */
  long weight() {
    return BYTES_PER_FILE + 2L * (name.length() + type.length());
  }

  static HubException unreadable() {
    return new HubException(Codes.BAD_DATA, "Choose the file again.");
  }

  private static SentFile read(JsonNode entry) {
    String base64 = entry.path("base64").textValue();
    JsonNode stated = entry.path("size");
    long size =
        base64 != null
            ? decode(base64).length
            : stated.canConvertToLong() ? stated.longValue() : -1;
    if (size < 0 || !entry.path("name").isTextual() || (base64 == null && !entry.has("upload"))) {
      throw unreadable();
    }
    return new SentFile(
        entry.path("name").asText(),
        entry.path("type").asText(""),
        size,
        entry.path("upload").asLong(),
        base64);
  }

  private static byte[] decode(String base64) {
    try {
      return Base64.getDecoder().decode(base64);
    } catch (IllegalArgumentException e) {
      throw unreadable();
    }
  }

  /** Uses the unit in which the limit is a whole number, so that nothing is rounded. */
  private static String inWords(long bytes) {
    List<String> units = List.of("bytes", "KB", "MB", "GB");
    int step = bytes % (1 << 20) == 0 || bytes % 1000 != 0 ? 1024 : 1000;
    long number = bytes;
    int unit = 0;
    for (; number % step == 0 && unit < units.size() - 1; unit++) {
      number /= step;
    }
    return number + " " + units.get(unit);
  }
}
