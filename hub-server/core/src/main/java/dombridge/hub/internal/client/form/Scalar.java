package dombridge.hub.internal.client.form;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * How the text of one field becomes one type.
 *
 * @param expected completes "The field must be"
 * @param parser throws if the text does not fit
 */
record Scalar(String expected, Function<String, Object> parser) {
  /** What a number input sends, bounded so that no text is costly to convert. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{1,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

  private static final String DECIMAL = "a number, such as 1.5";
  private static final String ZONED = "a date and time with an offset, such as 2030-12-31T23:59Z";

  private static final Map<Class<?>, Scalar> BY_TYPE =
      Map.ofEntries(
          entry(Byte.class, range(Byte.MIN_VALUE, Byte.MAX_VALUE), t -> whole(t).byteValueExact()),
          entry(
              Short.class,
              range(Short.MIN_VALUE, Short.MAX_VALUE),
              t -> whole(t).shortValueExact()),
          entry(
              Integer.class,
              range(Integer.MIN_VALUE, Integer.MAX_VALUE),
              t -> whole(t).intValueExact()),
          entry(Long.class, range(Long.MIN_VALUE, Long.MAX_VALUE), t -> whole(t).longValueExact()),
          entry(BigInteger.class, "a whole number", Scalar::whole),
          entry(Float.class, DECIMAL, t -> finite(number(t).floatValue())),
          entry(Double.class, DECIMAL, t -> finite(number(t).doubleValue())),
          entry(BigDecimal.class, DECIMAL, Scalar::number),
          entry(Character.class, "one character", Scalar::character),
          entry(LocalDate.class, "a date, such as 2030-12-31", Scalar::date),
          entry(LocalTime.class, "a time, such as 23:59", LocalTime::parse),
          entry(
              LocalDateTime.class,
              "a date and time, such as 2030-12-31T23:59",
              LocalDateTime::parse),
          entry(YearMonth.class, "a month, such as 2030-12", YearMonth::parse),
          entry(Year.class, "a year", t -> Year.of(whole(t).intValueExact())),
          entry(Instant.class, ZONED, t -> OffsetDateTime.parse(t).toInstant()),
          entry(OffsetDateTime.class, ZONED, OffsetDateTime::parse),
          entry(ZonedDateTime.class, ZONED, ZonedDateTime::parse),
          entry(ZoneId.class, "a time zone, such as Europe/Paris", ZoneId::of),
          entry(UUID.class, "a UUID", Scalar::uuid),
          entry(URI.class, "a URL", URI::create));

  static Optional<Scalar> of(Class<?> type) {
    if (type.isEnum()) {
      List<Enum<?>> constants = Arrays.asList((Enum<?>[]) type.getEnumConstants());
      List<String> names = constants.stream().map(Enum::name).toList();
      return Optional.of(new Scalar("one of " + names, text -> constant(constants, text)));
    }
    Class<?> boxed = MethodType.methodType(type).wrap().returnType();
    return Optional.ofNullable(BY_TYPE.get(boxed));
  }

  private static <T> Map.Entry<Class<?>, Scalar> entry(
      Class<T> type, String expected, Function<String, T> parser) {
    return Map.entry(type, new Scalar(expected, parser::apply));
  }

  private static String range(long min, long max) {
    return "a whole number from " + min + " to " + max;
  }

  private static BigDecimal number(String text) {
    require(NUMBER.matcher(text).matches());
    return new BigDecimal(text);
  }

  private static BigInteger whole(String text) {
    // A number input may send 2.0 for two, but 1.000 is a thousand in much of the world.
    require(!text.endsWith(".000"));
    return number(text).toBigIntegerExact();
  }

  private static <T extends Number> T finite(T number) {
    require(Double.isFinite(number.doubleValue()));
    return number;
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

  private static UUID uuid(String text) {
    UUID uuid = UUID.fromString(text);
    require(uuid.toString().equalsIgnoreCase(text)); // fromString pads short groups with zeros.
    return uuid;
  }

  private static Enum<?> constant(List<Enum<?>> constants, String text) {
    String loose = text.replace('-', '_');
    return constants.stream()
        .filter(constant -> constant.name().equals(text))
        .findFirst()
        .or(() -> constants.stream().filter(c -> c.name().equalsIgnoreCase(loose)).findFirst())
        .orElseThrow(IllegalArgumentException::new);
  }

  private static void require(boolean fits) {
    if (!fits) {
      throw new IllegalArgumentException();
    }
  }
}
