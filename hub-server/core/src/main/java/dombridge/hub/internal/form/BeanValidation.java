package dombridge.hub.internal.form;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.NoProviderFoundException;
import jakarta.validation.Path;
import jakarta.validation.Validation;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Checks a form's constraints. Jakarta Bean Validation is optional, so only this class may name it.
 * Thread-safe.
 */
final class BeanValidation {
  private static final Set<String> REQUIRED = Set.of("NotNull", "NotBlank", "NotEmpty");

  /** A field shows one message: the same each time, and "must not be blank" before any other. */
  private static final Comparator<ConstraintViolation<?>> PRECEDENCE =
      Comparator.<ConstraintViolation<?>, Boolean>comparing(each -> !isRequired(each))
          .thenComparing(ConstraintViolation::getMessage);

  private final Validator validator;

  private BeanValidation(Validator validator) {
    this.validator = validator;
  }

  static BeanValidation of(Object validator) {
    return new BeanValidation((Validator) validator);
  }

  /** Returns null if the class path has only the API. */
  static @Nullable BeanValidation ofDefaultProvider() {
    try {
      return of(Validation.buildDefaultValidatorFactory().getValidator());
    } catch (NoProviderFoundException absent) {
      LoggerFactory.getLogger(BeanValidation.class)
          .info("No Bean Validation provider was found, so forms' constraints are not checked.");
      return null;
    } catch (ValidationException e) {
      return withoutExpressionLanguage(e);
    }
  }

  /** Hibernate Validator does not bring an expression language, and by default insists on one. */
  private static BeanValidation withoutExpressionLanguage(ValidationException failure) {
    try {
      MessageInterpolator plain =
          Class.forName("org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator")
              .asSubclass(MessageInterpolator.class)
              .getConstructor()
              .newInstance();
      var configuration = Validation.byDefaultProvider().configure().messageInterpolator(plain);
      return of(configuration.buildValidatorFactory().getValidator());
    } catch (ReflectiveOperationException notHibernate) {
      throw failure;
    }
  }

  /** Adds the violations under the page's names, also where no record could be made. */
  void check(Bound bound, BindingErrors errors) {
    if (bound.recordType == null) {
      bound.parts.values().forEach(item -> check(item, errors));
    } else if (bound.record == null) {
      checkEachPart(bound, bound.recordType, errors);
    } else {
      try {
        report(validator.validate(bound.record), bound, errors);
      } catch (ValidationException e) {
        // A check across fields, such as password.equals(again), tripped over a withheld one.
        if (!bound.hasWithheldPart() || !hasCause(e, NullPointerException.class)) {
          throw e;
        }
        checkEachPart(bound, bound.recordType, errors);
      }
    }
  }

  private void checkEachPart(Bound record, Class<?> type, BindingErrors errors) {
    record.parts.forEach(
        (component, part) -> {
          PropertyDescriptor rules =
              validator.getConstraintsForClass(type).getConstraintsForProperty(component);
          if (rules == null) {
            return;
          }
          if (rules.isCascaded() || cascadesToItems(rules)) {
            check(part, errors);
          }
          if (isCheckable(part)) {
            report(validator.validateValue(type, component, part.value), record, errors);
          }
        });
  }

  private static boolean cascadesToItems(ContainerDescriptor rules) {
    return rules.getConstrainedContainerElementTypes().stream()
        .anyMatch(item -> item.isCascaded() || cascadesToItems(item));
  }

  private static void report(
      Set<? extends ConstraintViolation<?>> violations, Bound root, BindingErrors errors) {
    if (violations.isEmpty()) {
      return;
    }
    var records = new IdentityHashMap<Object, Bound>();
    index(root, records);
    violations.stream()
        .sorted(PRECEDENCE)
        .forEach(
            violation -> {
              // By identity if possible, since a set has no index and a constructor may sort.
              Bound owner = records.get(violation.getLeafBean());
              Bound part =
                  owner == null
                      ? follow(root, violation.getPropertyPath(), false)
                      : follow(owner, violation.getPropertyPath(), true);
              if (isCheckable(part)) {
                errors.add(part.name, violation.getMessage());
              }
            });
  }

  private static void index(Bound bound, IdentityHashMap<Object, Bound> records) {
    if (bound.record != null) {
      records.put(bound.record, bound);
    }
    bound.parts.values().forEach(part -> index(part, records));
  }

  /** Finds the part at a path. With {@code lastOnly}, the path's last record is {@code start}. */
  private static Bound follow(Bound start, Path path, boolean lastOnly) {
    Bound bound = start;
    for (Path.Node node : path) {
      if (node.getIndex() != null) {
        bound = bound.parts.getOrDefault(node.getIndex().toString(), bound);
      }
      if (lastOnly && node.getKind() != ElementKind.CONTAINER_ELEMENT) {
        bound = start;
      }
      if (node.getKind() == ElementKind.PROPERTY) {
        // A getter such as isMatching() is a property, though no field stands behind it.
        String name = bound.name.isEmpty() ? node.getName() : bound.name + '.' + node.getName();
        bound = bound.parts.getOrDefault(node.getName(), new Bound(name));
      }
    }
    return bound;
  }

  /** A part that does not fit has its error already, but a list's size can still be checked. */
  private static boolean isCheckable(Bound part) {
    return !part.withheld && (part.fits || part.value != null);
  }

  private static boolean isRequired(ConstraintViolation<?> violation) {
    return REQUIRED.contains(
        violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName());
  }

  private static boolean hasCause(@Nullable Throwable thrown, Class<?> type) {
    return thrown != null && (type.isInstance(thrown) || hasCause(thrown.getCause(), type));
  }
}
