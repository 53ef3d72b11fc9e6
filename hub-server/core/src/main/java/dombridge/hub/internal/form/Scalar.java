package dombridge.hub.internal.form;

import static dombridge.hub.internal.form.Numbers.decimal;
import static dombridge.hub.internal.form.Numbers.finite;
import static dombridge.hub.internal.form.Numbers.within;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.POJONode;
import dombridge.hub.FormFile;
import dombridge.hub.Upload;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the text of one field becomes one type.
 *
 * @param advice what to tell the person whose text does not fit
 * @param parser throws if the text does not fit
 */
record Scalar(String advice, Function<String, Object> parser) {
  static final String REQUIRED = "Fill in this field.";

  private static final Set<String> NO = Set.of("", "false", "off", "no", "0");
  private static final String WHOLE = "a whole number";
  private static final String DECIMAL = "a number, such as 1.5";
  private static final String ZONED = "a date and time with an offset, such as 2030-12-31T23:59Z";

  private static final Map<Class<?>, Scalar> BY_TYPE =
      Map.ofEntries(
          entry(Byte.class, WHOLE, t -> within(t, Byte.MIN_VALUE, Byte.MAX_VALUE).byteValue()),
          entry(Short.class, WHOLE, t -> within(t, Short.MIN_VALUE, Short.MAX_VALUE).shortValue()),
          entry(
              Integer.class,
              WHOLE,
              t -> within(t, Integer.MIN_VALUE, Integer.MAX_VALUE).intValue()),
          entry(Long.class, WHOLE, t -> within(t, Long.MIN_VALUE, Long.MAX_VALUE).longValue()),
          entry(BigInteger.class, WHOLE, Numbers::whole),
          entry(Float.class, DECIMAL, t -> finite(decimal(t).floatValue())),
          entry(Double.class, DECIMAL, t -> finite(decimal(t).doubleValue())),
          entry(BigDecimal.class, DECIMAL, Numbers::decimal),
          Map.entry(Character.class, new Scalar("Enter one character.", Scalar::character)),
          entry(LocalDate.class, "a date, such as 2030-12-31", Scalar::date),
          entry(LocalTime.class, "a time, such as 23:59", LocalTime::parse),
          entry(
              LocalDateTime.class,
              "a date and time, such as 2030-12-31T23:59",
              t -> LocalDateTime.parse(withT(t))),
          entry(YearMonth.class, "a month, such as 2030-12", YearMonth::parse),
          entry(
              Year.class,
              "a year",
              t -> Year.of(within(t, Year.MIN_VALUE, Year.MAX_VALUE).intValue())),
          entry(Instant.class, ZONED, t -> OffsetDateTime.parse(withT(t)).toInstant()),
          entry(OffsetDateTime.class, ZONED, t -> OffsetDateTime.parse(withT(t))),
          entry(ZonedDateTime.class, ZONED, t -> ZonedDateTime.parse(withT(t))),
          entry(ZoneId.class, "a time zone, such as Europe/Paris", ZoneId::of),
          entry(UUID.class, "a UUID, with all its 36 characters", Scalar::uuid),
          Map.entry(
              URI.class,
              new Scalar("Enter an address, such as https://example.com.", TypedText::uri)));

  /** A value does not fit. The message is for the person who typed it, and never quotes it. */
  static final class Misfit extends Exception {
    private static final long serialVersionUID = 1;

    Misfit(String message) {
      super(message, null, false, false);
    }
  }

  /** A parser knows better than its usual advice why a text does not fit. */
  static final class Advice extends RuntimeException {
    private static final long serialVersionUID = 1;

    Advice(String advice) {
      super(advice, null, false, false);
    }
  }

  /**
   * Converts a field's value. One that is absent or blank gives null or an empty optional.
   *
   * @throws IllegalArgumentException if no value could fit the type
   */
  static @Nullable Object read(String field, @Nullable JsonNode value, Class<?> type)
      throws Misfit {
    if (type == OptionalInt.class) {
      return read(field, value, Integer.class) instanceof Integer n
          ? OptionalInt.of(n)
          : OptionalInt.empty();
    }
    if (type == OptionalLong.class) {
      return read(field, value, Long.class) instanceof Long n
          ? OptionalLong.of(n)
          : OptionalLong.empty();
    }
    if (type == OptionalDouble.class) {
      return read(field, value, Double.class) instanceof Double n
          ? OptionalDouble.of(n)
          : OptionalDouble.empty();
    }
    Object converted = value == null ? null : convert(field, value, type);
    if (converted == null && type.isPrimitive()) {
      throw new Misfit(REQUIRED);
    }
    return converted;
  }

  static boolean isFile(JavaType type) {
    return type.hasRawClass(FormFile.class) || type.hasRawClass(Upload.class);
  }

  static boolean isTicked(JsonNode value) throws Misfit {
    return !NO.contains(TypedText.toAscii(text(value)).strip().toLowerCase(Locale.ROOT));
  }

  static IllegalArgumentException unsupported(String field, Class<?> type) {
    return new IllegalArgumentException(
        "The form field \"" + field + "\" cannot be bound to " + type.getName());
  }

  private static @Nullable Object convert(String field, JsonNode value, Class<?> type)
      throws Misfit {
    if (type == Upload.class) {
      return "".equals(value.textValue()) ? null : upload(field, value);
    }
    if (type == FormFile.class) {
      return "".equals(value.textValue()) ? null : file(value);
    }
    if (type == String.class) {
      return text(value);
    }
    String text = TypedText.strip(text(value));
    if (text.isEmpty()) {
      return null;
    }
    Scalar scalar = of(type).orElseThrow(() -> unsupported(field, type));
    try {
      return scalar.parser.apply(text);
    } catch (Advice advice) {
      throw new Misfit(String.valueOf(advice.getMessage()));
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      throw new Misfit(scalar.advice);
    }
  }

  private static String text(JsonNode value) throws Misfit {
    if (value.isContainerNode() || value.isPojo()) {
      throw new Misfit("Enter text.");
    }
    return value.asText();
  }

  private static Upload upload(String field, JsonNode value) throws Misfit {
    if (value instanceof POJONode node && node.getPojo() instanceof Upload upload) {
      return upload;
    }
    if (value.isObject()) {
      throw new IllegalArgumentException(
          "The form field \"" + field + "\" is an Upload, so its listener needs uploads(maxBytes)");
    }
    throw new Misfit("Choose a file.");
  }

  private static FormFile file(JsonNode value) throws Misfit {
    if (value.isPojo()) {
      throw new IllegalArgumentException("A listener with uploads reads an Upload, not a FormFile");
    }
    String base64 = value.path("base64").textValue();
    if (base64 == null || !value.path("name").isTextual() || !isBase64(base64)) {
      throw new Misfit("Choose a file.");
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

  private static Optional<Scalar> of(Class<?> type) {
    if (type.isEnum()) {
      List<Enum<?>> constants = Arrays.asList((Enum<?>[]) type.getEnumConstants());
      return Optional.of(
          new Scalar("Choose one of the options.", text -> constant(constants, text)));
    }
    Class<?> boxed = MethodType.methodType(type).wrap().returnType();
    return Optional.ofNullable(BY_TYPE.get(boxed));
  }

  /** For a type whose usual text is ASCII. */
  private static <T> Map.Entry<Class<?>, Scalar> entry(
      Class<T> type, String wanted, Function<String, T> parser) {
    return Map.entry(
        type, new Scalar("Enter " + wanted + ".", text -> parser.apply(TypedText.toAscii(text))));
  }

  private static char character(String text) {
    require(text.length() == 1);
    return text.charAt(0);
  }

  /** A week input's value stands for its Monday. */
  private static LocalDate date(String text) {
    return text.contains("W")
        ? LocalDate.parse(text + "-1", DateTimeFormatter.ISO_WEEK_DATE)
        : LocalDate.parse(text);
  }

  /** HTML allows a space between a date and its time. */
  private static String withT(String text) {
    return text.replace(' ', 'T');
  }

  private static UUID uuid(String text) {
    UUID uuid = UUID.fromString(text);
    require(uuid.toString().equalsIgnoreCase(text)); // fromString pads short groups with zeros.
    return uuid;
  }

  private static Enum<?> constant(List<Enum<?>> constants, String text) {
    String loose = TypedText.toAscii(text).replace('-', '_');
    return constants.stream()
        .filter(constant -> constant.name().equals(text))
        .findFirst()
        .or(() -> constants.stream().filter(c -> c.name().equalsIgnoreCase(loose)).findFirst())
        .orElseThrow(IllegalArgumentException::new);
  }

  static void require(boolean fits) {
    if (!fits) {
      throw new IllegalArgumentException();
    }
  }
}
