package dombridge.hub.internal.form;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dombridge.hub.HubException;
import dombridge.wire.Codes;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Builds a record from the {@code form} object that a page sends, and checks it. Thread-safe. */
public final class FormBinder {
  /** Checks with Jakarta Bean Validation if the class path has it. */
  public static final FormBinder DEFAULT = new FormBinder(() -> DefaultValidation.INSTANCE);

  /** Checks no constraints. */
  public static final FormBinder UNVALIDATED = new FormBinder(() -> null);

  private final Supplier<@Nullable BeanValidation> validation;

  private FormBinder(Supplier<@Nullable BeanValidation> validation) {
    this.validation = validation;
  }

  /** Checks with the application's own {@code jakarta.validation.Validator}. */
  public static FormBinder validatingWith(Supplier<?> validator) {
    return new FormBinder(() -> BeanValidation.of(validator.get()));
  }

  /** Tells whether events of this kind submit their form, rather than report on its editing. */
  public static boolean isSubmit(String kind) {
    return kind.equals("do") || kind.equals("submit");
  }

  /**
   * Fills each component of a record from the fields of its name.
   *
   * @param submitted false for an event that carries no passwords and no files
   * @throws HubException BAD_DATA with every field that does not fit, or what a constructor threw
   * @throws IllegalArgumentException if no form could fill this type
   */
  public <T> T bind(@Nullable JsonNode form, Class<T> type, boolean submitted) {
    if (!type.isRecord()) {
      throw new IllegalArgumentException(
          "A form binds to a record, and " + type.getName() + " is not one");
    }
    if (form == null || !form.isObject()) {
      throw new HubException(
          Codes.BAD_DATA, "This event has no form: mark the form or its submit button");
    }
    var errors = new BindingErrors();
    Bound bound = new Binding(errors, submitted).bindForm(form, type);
    BeanValidation constraints = validation.get();
    if (constraints != null) {
      constraints.check(bound, errors);
    }
    if (errors.isEmpty() && bound.value == null) {
      // A constructor insists on a withheld password. The page shows no message for one of those.
      bound.withheldParts().forEach(part -> errors.add(part.name, Scalar.REQUIRED));
    }
    if (!errors.isEmpty()) {
      throw errors.toException(form);
    }
    return type.cast(Objects.requireNonNull(bound.value));
  }

  /**
   * Reads a control's value as its form would bind it.
   *
   * @throws HubException BAD_DATA if it does not fit
   * @throws IllegalArgumentException if no text could fit the type
   */
  // Class.cast refuses a primitive type, and a record's component may be null too.
  @SuppressWarnings({"unchecked", "NullAway"})
  public static <T> T readValue(String name, String text, Class<T> type) {
    var errors = new BindingErrors();
    Bound bound = new Binding(errors, true).bindValue(name, TextNode.valueOf(text), type);
    if (!errors.isEmpty()) {
      throw errors.toException(MissingNode.getInstance());
    }
    return (T) bound.value;
  }

  /**
   * Reads one text as a field's would be read, or returns null if it does not fit.
   *
   * @throws IllegalArgumentException if no text could fit the type
   */
  @SuppressWarnings("unchecked") // Class.cast refuses a primitive type.
  public static <T> @Nullable T readText(String name, String text, Class<T> type) {
    if (type == boolean.class || type == Boolean.class) {
      return text.matches("true|false") ? (T) Boolean.valueOf(text) : null;
    }
    try {
      return (T) Scalar.read(name, TextNode.valueOf(text), type);
    } catch (Scalar.Misfit misfit) {
      return null;
    }
  }

  /** Looks for a provider when the first form is bound, since starting one takes a while. */
  private static final class DefaultValidation {
    static final @Nullable BeanValidation INSTANCE = find();

    private static @Nullable BeanValidation find() {
      try {
        Class.forName("jakarta.validation.Validation");
      } catch (ClassNotFoundException absent) {
        return null;
      }
      try {
        return BeanValidation.ofDefaultProvider();
      } catch (RuntimeException | LinkageError broken) {
        LoggerFactory.getLogger(FormBinder.class)
            .warn("Bean Validation did not start, so forms' constraints are not checked", broken);
        return null;
      }
    }
  }
}
