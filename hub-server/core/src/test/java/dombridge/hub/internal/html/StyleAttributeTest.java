package dombridge.hub.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dombridge.hub.Html;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class StyleAttributeTest {
  @SuppressWarnings("serial")
  private static final class Talkative extends AtomicInteger {
    @Override
    public String toString() {
      return "0;position:fixed";
    }
  }

  static Stream<Arguments> numbers() {
    return Stream.of(
        arguments(40, "40"),
        arguments(Long.MIN_VALUE, "-9223372036854775808"),
        arguments((byte) -3, "-3"),
        arguments(1200.0, "1200"),
        arguments(1234.5, "1234.5"),
        arguments(0.1f, "0.1"),
        arguments(-0.0, "0"),
        arguments(1e-7, "0.0000001"),
        arguments(new BigDecimal("12.50"), "12.5"),
        arguments(new BigDecimal("1e-999999999"), "0"),
        arguments(BigInteger.TEN.pow(9), "1000000000"),
        arguments(new Talkative(), "0"));
  }

  @ParameterizedTest
  @MethodSource("numbers")
  void aNumberIsWrittenAsPlainDigits(Number number, String digits) {
    assertThat(Html.of("<i style='width:{}%'>", number).markup())
        .isEqualTo("<i style='width:" + digits + "%'>");
  }

  static Stream<Arguments> others() {
    return Stream.of(
        arguments("40", "java.lang.String"),
        arguments('4', "java.lang.Character"),
        arguments(null, "null"),
        arguments(Optional.of(4), "java.util.Optional"),
        arguments(Html.raw("4"), "dombridge.hub.Html"),
        arguments(Double.NaN, "NaN"),
        arguments(Float.NEGATIVE_INFINITY, "-Infinity"),
        arguments(new BigDecimal("1e999999999"), "Infinity"));
  }

  @ParameterizedTest
  @MethodSource("others")
  void anythingElseIsRefused(Object argument, String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Html.of("<i STYLE='width:{}%'>", argument))
        .withMessage(
            "The {} near character 10 of the template is not safe in the attribute style, which"
                + " holds code; only a number is allowed there, not "
                + name);
  }

  @Test
  void eachSlotTakesItsOwnArgumentAndCompletesNoCharacterReference() {
    assertThat(Html.of("{}<i style=\"top:{}px;--a:&#{}\" id='{}'>", "<", 1, 59, "a").markup())
        .isEqualTo("&lt;<i style=\"top:1px;--a:&amp;#59\" id='a'>");
  }

  @Test
  void aStyleSheetStillTakesNoSlot() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Html.of("<style>i { width: {}px }</style>", 4))
        .withMessageContaining("inside <style>");
  }
}
