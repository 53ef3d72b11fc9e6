package dombridge.hub.internal.client.form;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import dombridge.hub.FormFile;
import dombridge.hub.HubException;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The none, one or many values that a form holds under one name. */
final class Field {
  static final String BAD_DATA = "BAD_DATA";

  private static final Set<String> NO = Set.of("", "false", "off", "no", "0");

  private final String name;
  private final List<JsonNode> values = new ArrayList<>();

  Field(String name, JsonNode sent) {
    this.name = name;
    for (JsonNode value : sent.isArray() ? sent : List.of(sent)) {
      if (!value.isNull() && !value.isMissingNode()) {
        values.add(value);
      }
    }
  }

  @Nullable Object as(Type declared) {
    JavaType type = TypeFactory.defaultInstance().constructType(declared);
    Class<?> raw = type.getRawClass();
    if (raw == boolean.class || raw == Boolean.class) {
      return Boolean.TRUE.equals(one(Boolean.class));
    }
    if (raw == Optional.class) {
      return Optional.ofNullable(one(type.containedTypeOrUnknown(0).getRawClass()))
          .filter(value -> !value.equals(""));
    }
    if (raw == OptionalInt.class) {
      return one(Integer.class) instanceof Integer n ? OptionalInt.of(n) : OptionalInt.empty();
    }
    if (raw == OptionalLong.class) {
      return one(Long.class) instanceof Long n ? OptionalLong.of(n) : OptionalLong.empty();
    }
    if (raw == OptionalDouble.class) {
      return one(Double.class) instanceof Double n ? OptionalDouble.of(n) : OptionalDouble.empty();
    }
    if (type.isArrayType() || type.isCollectionLikeType()) {
      return many(raw, type.getContentType().getRawClass());
    }
    Object value = one(raw);
    if (value == null && raw.isPrimitive()) {
      throw misfit("is required");
    }
    return value;
  }

  private @Nullable Object one(Class<?> type) {
    if (values.isEmpty()) {
      return null;
    }
    // A hidden "false" in front of a checkbox of the same name is an old idiom: the last counts.
    if (values.size() > 1 && type != Boolean.class) {
      throw misfit("takes one value, not " + values.size());
    }
    return convert(values.get(values.size() - 1), type);
  }

  private Object many(Class<?> container, Class<?> itemType) {
    List<Object> items = new ArrayList<>();
    for (JsonNode value : values) {
      Object item = convert(value, itemType);
      if (item != null) {
        items.add(item);
      }
    }
    if (container.isArray()) {
      Object array = Array.newInstance(itemType, items.size());
      for (int i = 0; i < items.size(); i++) {
        Array.set(array, i, items.get(i));
      }
      return array;
    }
    if (container == Set.class) {
      return Collections.unmodifiableSet(new LinkedHashSet<>(items));
    }
    if (container.isAssignableFrom(List.class)) {
      return List.copyOf(items);
    }
    throw unsupported(container);
  }

  /** Returns null for a value that was left blank. */
  private @Nullable Object convert(JsonNode value, Class<?> type) {
    if (type == FormFile.class) {
      return "".equals(value.textValue()) ? null : file(value);
    }
    if (value.isContainerNode()) {
      throw misfit("must be text");
    }
    if (type == String.class) {
      return value.asText();
    }
    String text = value.asText().strip();
    if (text.isEmpty()) {
      return null;
    }
    if (type == boolean.class || type == Boolean.class) {
      return !NO.contains(text.toLowerCase(Locale.ROOT));
    }
    Scalar scalar = Scalar.of(type).orElseThrow(() -> unsupported(type));
    try {
      return scalar.parser().apply(text);
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      // The cause is dropped because its message quotes what the user typed.
      throw misfit("must be " + scalar.expected());
    }
  }

  private FormFile file(JsonNode value) {
    String base64 = value.path("base64").textValue();
    if (base64 == null || !value.path("name").isTextual() || !isBase64(base64)) {
      throw misfit("must be a file");
    }
    return new FormFile(value.path("name").asText(), value.path("type").asText(""), base64);
  }

  private static boolean isBase64(String text) {
    try {
      return Base64.getDecoder().decode(text) != null;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  private HubException misfit(String rule) {
    return new HubException(BAD_DATA, "The field \"" + name + "\" " + rule, Map.of("field", name));
  }

  private IllegalArgumentException unsupported(Class<?> type) {
    return new IllegalArgumentException(
        "The form field \"" + name + "\" cannot be bound to " + type.getName());
  }
}
