package dombridge.hub.internal.json;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.util.ClassUtil;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Refuses the values that Jackson would change without a word, or read by a guess. */
final class StrictReading extends BeanDeserializerModifier {
  private static final long serialVersionUID = 1;
  // The year 2286. A JavaScript timestamp is larger, unless it is from the months around 1970.
  private static final double MAX_EPOCH_SECONDS = 1e10;
  private static final Pattern NUMBER = Pattern.compile("\\s*-?\\d+(\\.\\d*)?\\s*");
  private static final Pattern NOT_MIDNIGHT = Pattern.compile(".*T.*[1-9].*");
  private static final String ISO_TIME = "write a time as text, such as 2024-12-19T00:24:50Z";

  /** Returns why the parser's current value must not be read, or null. */
  private interface Check {
    @Nullable String problem(JsonParser value) throws IOException;
  }

  private static final Map<Class<?>, Check> CHECKS =
      Map.of(
          Byte.class, StrictReading::checkByte,
          Float.class, value -> checkRange(value, Float.MAX_VALUE),
          Double.class, value -> checkRange(value, Double.MAX_VALUE),
          Instant.class, StrictReading::checkEpochSeconds,
          OffsetDateTime.class, StrictReading::checkEpochSeconds,
          ZonedDateTime.class, StrictReading::checkEpochSeconds,
          Date.class, StrictReading::checkEpochMillis,
          Duration.class, StrictReading::checkDuration,
          LocalDate.class, StrictReading::checkLocalDate,
          LocalDateTime.class, StrictReading::checkLocalDateTime);

  @Override
  public JsonDeserializer<?> modifyDeserializer(
      DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> deserializer) {
    Class<?> type = bean.getBeanClass();
    StrictWriting.warnOfJackson3Annotations(type);
    Check check = CHECKS.get(type.isPrimitive() ? ClassUtil.wrapperType(type) : type);
    // Disabling this feature is how a user says that numbers are milliseconds.
    boolean hasUnit =
        type.getPackageName().equals("java.time")
            && !config.isEnabled(DeserializationFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS);
    boolean usersOwn = !deserializer.getClass().getName().startsWith("com.fasterxml.");
    return check == null || hasUnit || usersOwn ? deserializer : new Checked(deserializer, check);
  }

  private static @Nullable String checkByte(JsonParser value) throws IOException {
    return value.currentToken().isNumeric() && value.getDoubleValue() > Byte.MAX_VALUE
        ? "a byte is from -128 to 127."
        : null;
  }

  private static @Nullable String checkRange(JsonParser value, double largest) throws IOException {
    // A float's largest value is printed rounded up.
    return value.currentToken().isNumeric() && Math.abs(number(value)) / largest > 1 + 1e-8
        ? "the number is too large."
        : null;
  }

  private static @Nullable String checkEpochSeconds(JsonParser value) throws IOException {
    return Math.abs(number(value)) > MAX_EPOCH_SECONDS
        ? ISO_TIME + "; a number means seconds, and this one looks like milliseconds."
        : null;
  }

  private static @Nullable String checkEpochMillis(JsonParser value) throws IOException {
    double number = number(value);
    return number > MAX_EPOCH_SECONDS / 10 && number < MAX_EPOCH_SECONDS
        ? ISO_TIME + "; a number means milliseconds, and this one looks like seconds."
        : null;
  }

  private static @Nullable String checkDuration(JsonParser value) throws IOException {
    return Math.abs(number(value)) > 0
        ? "a number has no unit, so write a duration as text, such as PT5S."
        : null;
  }

  private static @Nullable String checkLocalDate(JsonParser value) throws IOException {
    // Which day a JavaScript Date falls on depends on a time zone that was not sent.
    return value.currentToken().isNumeric() || NOT_MIDNIGHT.matcher(value.getText()).matches()
        ? "write a date as text with no time, such as 2024-12-19."
        : null;
  }

  private static @Nullable String checkLocalDateTime(JsonParser value) throws IOException {
    return value.getText().strip().endsWith("Z")
        ? "it has no time zone, so leave out the Z or read it as an Instant."
        : null;
  }

  /** Returns a number, or the number in a text, as Jackson reads both; otherwise NaN. */
  private static double number(JsonParser value) throws IOException {
    return value.currentToken().isNumeric() || NUMBER.matcher(value.getText()).matches()
        ? Double.parseDouble(value.getText())
        : Double.NaN;
  }

  private static final class Checked extends DelegatingDeserializer {
    private static final long serialVersionUID = 1;

    private final transient Check check;

    Checked(JsonDeserializer<?> delegate, Check check) {
      super(delegate);
      this.check = check;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> delegate) {
      return new Checked(delegate, check);
    }

    // A @JsonFormat on the field says what its numbers and texts mean.
    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty field) throws JsonMappingException {
      var checked = (Checked) super.createContextual(context, field);
      boolean hasFormat = field != null && field.getAnnotation(JsonFormat.class) != null;
      return hasFormat ? checked.getDelegatee() : checked;
    }

    @Override
    public Object deserialize(JsonParser value, DeserializationContext context) throws IOException {
      String problem = check.problem(value);
      if (problem != null) {
        throw MismatchedInputException.from(value, handledType(), problem)
            .withCause(new DataMapper.UnfitValue(problem));
      }
      return super.deserialize(value, context);
    }
  }
}
