package dombridge.hub.internal.form;

import static dombridge.hub.internal.form.FieldGroup.isList;
import static dombridge.hub.internal.form.FieldGroup.isNested;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.type.TypeFactory;
import dombridge.hub.HubException;
import dombridge.wire.Codes;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One walk over a record's type, which hands each component the fields under its name. The type
 * leads, so names that nothing asks for cost nothing, and an index is only ever a label.
 */
final class Binding {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_RECORDS = 10_000;
  private static final TypeFactory TYPES = TypeFactory.defaultInstance();

  private final BindingErrors errors;
  private final boolean submitted;
  private int depth;
  private int records;

  Binding(BindingErrors errors, boolean submitted) {
    this.errors = errors;
    this.submitted = submitted;
  }

  Bound bindForm(JsonNode form, Class<?> type) {
    List<Field> fields = new ArrayList<>();
    form.forEachEntry((name, sent) -> fields.add(new Field(name, 0, sent)));
    return record("", fields, TYPES.constructType(type));
  }

  Bound bindValue(String name, JsonNode value, Class<?> type) {
    return scalar(name, List.of(new Field("", 0, value)), type);
  }

  private Bound bind(String name, List<Field> fields, JavaType type) {
    Class<?> raw = type.getRawClass();
    if (raw == Optional.class) {
      JavaType inner = type.containedTypeOrUnknown(0);
      Bound bound = isBlank(fields) ? absent(name, fields) : bind(name, fields, inner);
      return bound.with(bound.fits ? Optional.ofNullable(bound.value) : null);
    }
    if (isList(type)) {
      return list(name, fields, type);
    }
    if (isNested(type) && fields.stream().anyMatch(field -> !field.isLeaf())) {
      return record(name, fields.stream().filter(field -> !field.isLeaf()).toList(), type);
    }
    if (isNested(type) && fields.isEmpty() && sendsNothingWhenUntouched(type)) {
      return record(name, fields, type);
    }
    return scalar(name, fields, raw);
  }

  private Bound record(String name, List<Field> fields, JavaType type) {
    if (++depth > MAX_DEPTH || ++records > MAX_RECORDS) {
      throw new HubException(
          Codes.BAD_DATA,
          "A form may hold %s groups of fields, nested %s deep.".formatted(MAX_RECORDS, MAX_DEPTH));
    }
    var group = new FieldGroup(name, fields);
    Bound bound = new Bound(name);
    for (RecordComponent component : type.getRawClass().getRecordComponents()) {
      JavaType partType = typeOf(component, type);
      List<Field> own = group.fieldsOf(component, partType);
      String partName = own.isEmpty() ? group.nameOfAbsent(component) : own.get(0).path();
      bound.parts.put(component.getName(), bind(partName, own, partType));
    }
    depth--;
    Records.construct(bound, type.getRawClass(), errors);
    return bound;
  }

  private Bound list(String name, List<Field> fields, JavaType type) {
    JavaType itemType = type.getContentType();
    Bound bound = new Bound(name);
    List<@Nullable Object> values = new ArrayList<>();
    for (List<Field> item : items(fields)) {
      String itemName = item.get(0).path();
      Bound part =
          itemType.hasRawClass(Boolean.class) && isBlank(item)
              ? new Bound(itemName)
              : bind(itemName, item, itemType);
      if (part.fits && part.value == null && type.hasRawClass(Set.class)) {
        continue; // A set has no places to keep.
      }
      bound.parts.put(String.valueOf(values.size()), part);
      bound.fits &= part.fits;
      values.add(part.value);
    }
    bound.withheld = !submitted && values.isEmpty() && Scalar.isFile(itemType);
    return bound.fits || !itemType.isPrimitive() ? bound.with(collect(name, values, type)) : bound;
  }

  /** Each value of a repeated name is an item, and so is each key, where it first appears. */
  private static List<List<Field>> items(List<Field> fields) {
    List<List<Field>> items = new ArrayList<>();
    Map<String, List<Field>> byKey = new LinkedHashMap<>();
    for (Field field : fields) {
      if (field.isLeaf()) {
        for (JsonNode value : field.values()) {
          items.add(List.of(new Field(field.name(), field.depth(), value)));
        }
      } else {
        List<Field> item = byKey.computeIfAbsent(field.nextStep(), key -> new ArrayList<>());
        if (item.isEmpty()) {
          items.add(item);
        }
        item.add(field.afterStep());
      }
    }
    return items;
  }

  private static Object collect(String name, List<@Nullable Object> values, JavaType type) {
    if (type.isArrayType()) {
      Object array = Array.newInstance(type.getContentType().getRawClass(), values.size());
      for (int i = 0; i < values.size(); i++) {
        Array.set(array, i, values.get(i));
      }
      return array;
    }
    if (type.hasRawClass(Set.class)) {
      return Collections.unmodifiableSet(new LinkedHashSet<>(values));
    }
    if (type.getRawClass().isAssignableFrom(List.class)) {
      return Collections.unmodifiableList(values);
    }
    throw Scalar.unsupported(name, type.getRawClass());
  }

  private Bound scalar(String name, List<Field> fields, Class<?> type) {
    List<JsonNode> values =
        fields.stream()
            .filter(Field::isLeaf)
            .flatMap(field -> field.values().stream())
            .filter(value -> !value.isNull())
            .toList();
    Bound bound = absent(name, fields);
    try {
      if (type == boolean.class || type == Boolean.class) {
        // A hidden "false" in front of a checkbox of the same name is an old idiom: the last
        // counts.
        return new Bound(name)
            .with(!values.isEmpty() && Scalar.isTicked(values.get(values.size() - 1)));
      }
      if (values.size() > 1) {
        throw new Scalar.Misfit("Give one value, not " + values.size() + ".");
      }
      return bound.with(Scalar.read(name, values.isEmpty() ? null : values.get(0), type));
    } catch (Scalar.Misfit misfit) {
      errors.add(name, String.valueOf(misfit.getMessage()));
      bound.fits = false;
      return bound;
    }
  }

  private Bound absent(String name, List<Field> fields) {
    Bound bound = new Bound(name);
    bound.withheld = !submitted && fields.isEmpty();
    return bound;
  }

  private static boolean isBlank(List<Field> fields) {
    return fields.stream()
        .flatMap(field -> field.values().stream())
        .allMatch(
            value ->
                value.isNull()
                    || (value.isTextual() && TypedText.strip(value.textValue()).isEmpty()));
  }

  /** A browser sends nothing for a group of boxes of which none is ticked. */
  private static boolean sendsNothingWhenUntouched(JavaType record) {
    return Arrays.stream(record.getRawClass().getRecordComponents())
        .map(component -> typeOf(component, record))
        .allMatch(
            type ->
                isList(type) || type.hasRawClass(boolean.class) || type.hasRawClass(Boolean.class));
  }

  private static JavaType typeOf(RecordComponent component, JavaType record) {
    return TYPES.resolveMemberType(component.getGenericType(), record.getBindings());
  }
}
