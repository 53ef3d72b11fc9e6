package dombridge.hub.internal.form;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/**
 * Reads numbers, and never guesses what a comma means. Each method throws IllegalArgumentException
 * for text that does not fit.
 */
final class Numbers {
  /** What a number input sends, bounded so that no text is costly to convert. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,400}(\\.\\d{1,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?");

  private static final Pattern GROUPED =
      Pattern.compile("[-+]?\\d{1,3}([ ']\\d{3}){1,100}(\\.\\d{1,400})?");
  private static final Pattern WITH_COMMA = Pattern.compile("[-+]?[\\d.' ]*+,[\\d.,' ]++");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[-+]?\\d{1,3}(\\.\\d{3}){1,100}");

  private Numbers() {}

  static BigDecimal decimal(String text) {
    if (WITH_COMMA.matcher(text).matches()) {
      throw new Scalar.Advice("Enter a number without a comma, such as 1234.5.");
    }
    String plain = GROUPED.matcher(text).matches() ? text.replace(" ", "").replace("'", "") : text;
    Scalar.require(NUMBER.matcher(plain).matches());
    return new BigDecimal(plain);
  }

  static BigInteger whole(String text) {
    if (WITH_COMMA.matcher(text).matches()) {
      throw new Scalar.Advice("Enter a whole number without a comma.");
    }
    // A number input may send 2.0 for two, but 1.000 is a thousand in much of the world.
    if (text.endsWith(".000") || GROUPED_BY_POINTS.matcher(text).matches()) {
      throw new Scalar.Advice("Enter a whole number without a point.");
    }
    BigDecimal number = decimal(text);
    BigInteger whole = number.toBigInteger();
    Scalar.require(number.compareTo(new BigDecimal(whole)) == 0);
    return whole;
  }

  static BigInteger within(String text, long min, long max) {
    BigInteger number = whole(text);
    if (number.bitLength() >= Long.SIZE || number.longValue() < min || number.longValue() > max) {
      throw new Scalar.Advice("Enter a whole number from " + min + " to " + max + ".");
    }
    return number;
  }

  static <T extends Number> T finite(T number) {
    Scalar.require(Double.isFinite(number.doubleValue()));
    return number;
  }
}
