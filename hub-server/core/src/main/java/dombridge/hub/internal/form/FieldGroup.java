package dombridge.hub.internal.form;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JavaType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields under one record's name, and which of its components each belongs to. */
final class FieldGroup {
  private static final Pattern PUNCTUATION = Pattern.compile("(?<=.)[-_]");

  private final String name;
  private final List<Field> fields;
  private final Map<String, List<Field>> byStep = new LinkedHashMap<>();

  FieldGroup(String name, List<Field> fields) {
    this.name = name;
    this.fields = fields;
    for (Field field : fields) {
      byStep.computeIfAbsent(field.nextStep(), step -> new ArrayList<>()).add(field.afterStep());
    }
  }

  static boolean isList(JavaType type) {
    return type.isArrayType() || type.isCollectionLikeType();
  }

  static boolean isNested(JavaType type) {
    return type.isRecordType() && !Scalar.isFile(type);
  }

  List<Field> fieldsOf(RecordComponent component, JavaType type) {
    String exact = exactName(component);
    if (exact != null) {
      return usable(
          fields.stream().map(field -> field.after(exact)).filter(Objects::nonNull), type);
    }
    List<Field> own = usable(byStep.getOrDefault(component.getName(), List.of()).stream(), type);
    if (!own.isEmpty()) {
      return own;
    }
    // HTML has its own habits: first-name and first_name cannot both be Java names.
    String wanted = foldCase(component.getName());
    return byStep.entrySet().stream()
        .filter(step -> fold(step.getKey()).equals(wanted))
        .map(step -> usable(step.getValue().stream(), type))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns what all spellings of a step that bind to one component have in common. */
  static String fold(String step) {
    return foldCase(PUNCTUATION.matcher(step).replaceAll(""));
  }

  private static String foldCase(String text) {
    int[] folded =
        text.codePoints().map(Character::toUpperCase).map(Character::toLowerCase).toArray();
    return new String(folded, 0, folded.length);
  }

  /** Spells the name of a field that was not sent as its neighbours are spelled. */
  String nameOfAbsent(RecordComponent component) {
    String step = Objects.requireNonNullElse(exactName(component), component.getName());
    if (name.isEmpty()) {
      return step;
    }
    boolean brackets = !fields.isEmpty() && fields.get(0).name().startsWith("[", name.length());
    return brackets ? name + '[' + step + ']' : name + '.' + step;
  }

  static @Nullable String exactName(RecordComponent component) {
    JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
    return renamed == null || renamed.value().isEmpty() ? null : renamed.value();
  }

  /** Leaves out names that go deeper than the type, as an image button's {@code go.x} does. */
  private static List<Field> usable(Stream<Field> fields, JavaType type) {
    return fields.filter(field -> fits(field, type)).toList();
  }

  private static boolean fits(Field field, JavaType type) {
    if (field.isLeaf() || isNested(type)) {
      return true;
    }
    if (type.hasRawClass(Optional.class)) {
      return fits(field, type.containedTypeOrUnknown(0));
    }
    return isList(type) && fits(field.afterStep(), type.getContentType());
  }
}
