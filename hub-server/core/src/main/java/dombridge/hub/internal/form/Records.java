package dombridge.hub.internal.form;

import dombridge.hub.HubException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Calls a record's constructor, and turns its objections into the form's errors. */
final class Records {
  private Records() {}

  /** Makes the record if all its parts fit, so that no constructor sees a made-up value. */
  static void construct(Bound bound, Class<?> type, BindingErrors errors) {
    bound.recordType = type;
    if (bound.parts.values().stream().allMatch(part -> part.fits)) {
      try {
        bound.record = newInstance(type, bound.parts.values().stream().map(p -> p.value).toArray());
      } catch (InvocationTargetException e) {
        explain(bound, type, e.getCause(), errors);
      }
    }
    bound.value = bound.record;
    bound.fits = bound.record != null;
  }

  private static Object newInstance(Class<?> type, @Nullable Object[] values)
      throws InvocationTargetException {
    Class<?>[] parameters =
        Arrays.stream(type.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      Constructor<?> constructor = type.getDeclaredConstructor(parameters);
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (NoSuchMethodException | InstantiationException | IllegalAccessException e) {
      throw new IllegalArgumentException("Cannot construct " + type.getName(), e);
    }
  }

  private static void explain(
      Bound bound, Class<?> type, @Nullable Throwable thrown, BindingErrors errors) {
    if (thrown instanceof HubException refusal && !refusal.fields().isEmpty()) {
      refusal.fields().forEach((name, message) -> addError(bound, name, message, errors));
    } else if (thrown instanceof IllegalArgumentException) {
      // The data is at fault, but only a HubException's message is meant for the caller.
      boolean whole = bound.name.isEmpty();
      errors.add(
          bound.name,
          whole ? "The form is not a valid " + type.getSimpleName() : "Check these entries.");
    } else if (!(thrown instanceof NullPointerException && bound.hasWithheldPart())) {
      throw thrown instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException("The constructor of " + type.getName() + " failed", thrown);
    }
  }

  /** A constructor names its components, and cannot know where in a form it stands. */
  private static void addError(Bound bound, String name, String message, BindingErrors errors) {
    Bound part = bound.parts.get(name);
    if (part == null) {
      errors.add(bound.name.isEmpty() ? name : bound.name + '.' + name, message);
    } else if (!part.withheld) {
      errors.add(part.name, message);
    }
  }
}
