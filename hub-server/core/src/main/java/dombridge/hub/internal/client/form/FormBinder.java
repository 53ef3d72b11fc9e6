package dombridge.hub.internal.client.form;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dombridge.hub.HubException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a record from the {@code form} object that a page sends. */
public final class FormBinder {
  private static final Pattern PUNCTUATION = Pattern.compile("(?<=.)[-_]|\\[]$");

  private FormBinder() {}

  /**
   * Fills each component of a record from the field of its name.
   *
   * @throws HubException BAD_DATA if a field does not fit, or what the record's constructor threw
   * @throws IllegalArgumentException if no form could fill this type
   */
  public static <T> T bind(@Nullable JsonNode form, Class<T> type) {
    if (!type.isRecord()) {
      throw new IllegalArgumentException(
          "A form binds to a record, and " + type.getName() + " is not one");
    }
    if (form == null || !form.isObject()) {
      throw new HubException(
          Field.BAD_DATA, "This event has no form: mark the form or its submit button");
    }
    RecordComponent[] components = type.getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      values[i] = fieldFor(components[i], form).as(components[i].getGenericType());
    }
    return construct(type, values);
  }

  private static Field fieldFor(RecordComponent component, JsonNode form) {
    JsonProperty renamed = component.getAccessor().getAnnotation(JsonProperty.class);
    if (renamed != null && !renamed.value().isEmpty()) {
      return new Field(renamed.value(), form.path(renamed.value()));
    }
    String name = component.getName();
    if (form.has(name)) {
      return new Field(name, form.path(name));
    }
    // HTML has its own habits: first-name, first_name and tags[] cannot all be Java names.
    for (Map.Entry<String, JsonNode> field : form.properties()) {
      if (PUNCTUATION.matcher(field.getKey()).replaceAll("").equalsIgnoreCase(name)) {
        return new Field(field.getKey(), field.getValue());
      }
    }
    return new Field(name, MissingNode.getInstance());
  }

  private static <T> T construct(Class<T> type, @Nullable Object[] values) {
    Class<?>[] parameters =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      Constructor<T> constructor = type.getDeclaredConstructor(parameters);
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      throw refusal(type, e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Cannot construct " + type.getName(), e);
    }
  }

  private static RuntimeException refusal(Class<?> type, @Nullable Throwable thrown) {
    if (thrown instanceof IllegalArgumentException) {
      // The data is at fault, but only a HubException's message is meant for the caller.
      return new HubException(Field.BAD_DATA, "The form is not a valid " + type.getSimpleName());
    }
    return thrown instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException("The constructor of " + type.getName() + " failed", thrown);
  }
}
