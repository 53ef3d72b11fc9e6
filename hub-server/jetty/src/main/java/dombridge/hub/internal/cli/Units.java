package dombridge.hub.internal.cli;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads sizes and times as people write them. */
final class Units {
  private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:\\.\\d+)?) ?([a-z]*)");
  private static final Map<String, Long> BYTES =
      Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30);
  private static final Map<String, Long> MILLIS =
      Map.of("", 1000L, "ms", 1L, "s", 1000L, "m", 60_000L, "h", 3_600_000L);

  private Units() {}

  /** Bytes, or with K, M or G (KB and KiB too) that many times a power of 1024. */
  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      String bare = text.toLowerCase(Locale.ROOT).replaceFirst("((?<=[kmg])i)?b?$", "");
      return read(bare, BYTES, "'" + text + "' is not a size such as 65536, 512K or 4MiB");
    }
  }

  /** Seconds, or the unit given. */
  static Duration duration(String text) {
    return Duration.ofMillis(
        read(text, MILLIS, "'" + text + "' is not a time such as 30 (seconds), 500ms or 2m"));
  }

  private static long read(String text, Map<String, Long> units, String complaint) {
    Matcher amount = AMOUNT.matcher(text);
    Long unit = amount.matches() ? units.get(amount.group(2)) : null;
    if (unit == null) {
      throw new TypeConversionException(complaint);
    }
    try {
      return new BigDecimal(amount.group(1)).multiply(BigDecimal.valueOf(unit)).longValueExact();
    } catch (ArithmeticException fractionOrOverflow) {
      throw new TypeConversionException(complaint);
    }
  }
}
