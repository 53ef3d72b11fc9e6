package dombridge.hub.internal.form;

import static dombridge.hub.internal.diagnostics.Warnings.quote;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.diagnostics.Spelling;
import dombridge.hub.internal.diagnostics.Warnings;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Warns of a record's component that a submit left empty, beside a field that nothing took. */
public final class MisnamedFields {
  private static final int MAX_FIELDS = 100;
  private static final ClassValue<MisnamedFields> BY_RECORD =
      new ClassValue<>() {
        @Override
        protected MisnamedFields computeValue(Class<?> type) {
          return new MisnamedFields(type);
        }
      };

  private final String record;
  private final List<String> taken;

  /** Those that a form always sends, unlike a box that is not ticked. */
  private final List<String> expected;

  // Once for each, since a client chooses the names of its fields.
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private MisnamedFields(Class<?> type) {
    List<RecordComponent> components = List.of(type.getRecordComponents());
    this.record = type.getSimpleName();
    this.taken = components.stream().map(each -> FieldGroup.fold(nameOf(each))).toList();
    this.expected =
        components.stream()
            .filter(each -> isAlwaysSent(each.getType()))
            .map(MisnamedFields::nameOf)
            .toList();
  }

  /** Checks a submitted form against the type that it is bound to. */
  public static void check(JsonNode form, Class<?> type, Warnings warnings) {
    if (type.isRecord() && form.size() <= MAX_FIELDS) {
      BY_RECORD.get(type).check(form, warnings);
    }
  }

  private void check(JsonNode form, Warnings warnings) {
    for (String component : expected) {
      if (!form.has(component) && !warned.contains(component)) {
        checkAbsent(component, form, warnings);
      }
    }
  }

  private void checkAbsent(String component, JsonNode form, Warnings warnings) {
    String wanted = FieldGroup.fold(component);
    List<String> sent = form.properties().stream().map(field -> field.getKey()).toList();
    if (sent.stream().anyMatch(name -> FieldGroup.fold(name).equals(wanted))) {
      return;
    }
    String nearest = Spelling.nearest(component, sent.stream().filter(this::isLeftOver).toList());
    if (nearest == null) {
      return;
    }
    String message =
        "A form was sent with the field %s, which the record %s lacks, and none for its component \"%s\". Give both the same name."
            .formatted(quote(nearest), record, component);
    if (!Spelling.isNear(component, nearest)) {
      warnings.suspect(message);
    } else if (warned.add(component)) {
      warnings.warn(message);
    }
  }

  // Frameworks add fields such as _csrf, and a dot or a bracket leads into a nested record.
  private boolean isLeftOver(String name) {
    return name.matches("[^_.\\[][^.\\[]*") && !taken.contains(FieldGroup.fold(name));
  }

  private static String nameOf(RecordComponent component) {
    return Objects.requireNonNullElse(FieldGroup.exactName(component), component.getName());
  }

  private static boolean isAlwaysSent(Class<?> type) {
    return !type.isArray()
        && !type.isRecord()
        && Stream.of(boolean.class, Boolean.class, Optional.class, Collection.class)
            .noneMatch(other -> other.isAssignableFrom(type));
  }
}
