package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.view.protocol.QueryString;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a page says of an event. It is read once, so that no element costs more than its own size.
 */
final class SentEvent {
  private static final Pattern ORIGIN = Pattern.compile("(?i)^[a-z]+://[^/?#]*/?");

  /** One value, with its text unless it stands for a file or is nested. */
  record Value(JsonNode node, @Nullable String text) {}

  /** The values under one name. */
  record Field(List<Value> values, boolean isList, boolean isFilled) {
    static final Field ABSENT = new Field(List.of(), false, false);

    static Field of(JsonNode sent) {
      if (sent.isMissingNode() || sent.isNull()) {
        return ABSENT;
      }
      List<Value> values =
          (sent.isArray() ? sent.valueStream() : Stream.of(sent))
              .map(each -> new Value(each, textOf(each)))
              .toList();
      return new Field(
          values, sent.isArray(), values.stream().anyMatch(each -> !"".equals(each.text)));
    }

    private static @Nullable String textOf(JsonNode value) {
      return value.isContainerNode() || value.isNull() ? null : DrawnElement.plain(value.asText());
    }
  }

  final String kind;
  final String elementType;
  final JsonNode data;
  final boolean submits;

  /** Whether the page took its fixed values from the drawing. An older bridge.js reads the DOM. */
  final boolean isAsDrawn;

  final Field value;
  final Map<String, String> dataset;

  /** The link's address as it was sent, or null. */
  final @Nullable String href;

  final String hrefTarget;
  final String hrefWithoutQuery;
  final Map<String, Field> fields = new LinkedHashMap<>();

  /** The names of the fields that hold what the user may have entered. */
  final Set<String> filledNames = new HashSet<>();

  /** The names of the hidden fields that were drawn in the form that the user saw. */
  final Set<String> hiddenNames = new HashSet<>();

  SentEvent(String kind, String elementType, JsonNode data) {
    this.kind = kind;
    this.elementType = elementType;
    this.data = data;
    submits = FormBinder.isSubmit(kind);
    isAsDrawn = data.path("navigation").isNumber();
    value = Field.of(data.path("value"));
    Map<String, String> attributes = new HashMap<>();
    data.path("data").forEachEntry((name, text) -> attributes.put(name, text.asText()));
    dataset = Sender.comparable(attributes);
    href = data.hasNonNull("href") ? DrawnElement.plain(text("href")) : null;
    hrefTarget = target(text("href"));
    hrefWithoutQuery = withoutQuery(hrefTarget);
    data.path("form").forEachEntry((name, sent) -> fields.put(name, Field.of(sent)));
    fields.forEach(
        (name, field) -> {
          if (field.isFilled) {
            filledNames.add(name);
          }
        });
    data.path("hidden").forEach(name -> hiddenNames.add(name.asText()));
    data.path("added").forEach(name -> filledNames.remove(name.asText()));
  }

  String text(String key) {
    return data.path(key).asText("");
  }

  Field field(String name) {
    return fields.getOrDefault(name, Field.ABSENT);
  }

  boolean isEdit() {
    return kind.equals("input") || kind.equals("change");
  }

  /** Tells whether a field holds a file that is to be uploaded. */
  boolean hasUpload() {
    return fields.values().stream()
        .flatMap(field -> field.values.stream())
        .anyMatch(each -> each.node.has("upload"));
  }

  static String withoutQuery(String url) {
    return url.replaceFirst("\\?[^#]*", "");
  }

  /** Leaves out of a URL what a browser spells in its own way: the origin, and the escapes. */
  static String target(String url) {
    return QueryString.decode(ORIGIN.matcher(url).replaceFirst(""));
  }
}
