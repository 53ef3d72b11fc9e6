package dombridge.hub.internal.form;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.math.BigDecimal;
import java.net.URI;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people type and paste, as against what an input of the right type would send. */
class TypedTextTest {
  record Typed(
      Integer count,
      BigDecimal price,
      LocalDate day,
      LocalTime time,
      LocalDateTime moment,
      ChronoUnit unit,
      URI link,
      Character letter,
      boolean ticked,
      String text,
      Optional<String> note) {}

  private static Typed bind(String field, String typed) {
    return FormBinder.DEFAULT.bind(
        JsonNodeFactory.instance.objectNode().put(field, typed), Typed.class, true);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {' ', '\t', 0xa0, 0x202f, 0x3000, 0x200b, 0xfeff, 0x200e, 0x202c, 0x2066, 0xad})
  void whatCannotBeSeenDoesNotCountExceptInText(int unseen) {
    String mark = Character.toString(unseen);
    assertThat(bind("count", mark + "12" + mark).count()).isEqualTo(12);
    assertThat(bind("day", mark + "2030-02-28" + mark).day()).hasToString("2030-02-28");
    assertThat(bind("unit", mark + "days" + mark).unit()).isEqualTo(ChronoUnit.DAYS);
    assertThat(bind("link", mark + "/a" + mark).link()).hasToString("/a");
    assertThat(bind("ticked", "no" + mark).ticked()).isFalse();
    assertThat(bind("count", mark).count()).isNull();
    assertThat(bind("note", mark).note()).isEmpty();
    assertThat(bind("note", mark + "a").note()).contains(mark + "a");
    assertThat(bind("text", mark).text()).isEqualTo(mark);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          count  => １２ => 12
          count  => ١٢ => 12
          count  => १२ => 12
          count  => −12 => -12
          count  => －１２ => -12
          count  => -\u200e12 => -12
          count  => 1 000 => 1000
          count  => -1\u202f000\u00a0000 => -1000000
          count  => 1’000 => 1000
          price  => 1 234.50 => 1234.50
          price  => ١٬٢٣٤٫٥ => 1234.5
          price  => １．５ => 1.5
          day    => ２０３０－０２－２８ => 2030-02-28
          day    => 2030\u200f\u201102\u200f\u201128 => 2030-02-28
          time   => ０９：３０ => 09:30
          moment => 2030-02-28 09:30 => 2030-02-28T09:30
          unit   => ｄａｙｓ => Days
          letter => ２ => ２
          link   => https://a.test/css?family=A|B => https://a.test/css?family=A%7CB
          link   => https://a.test/My File.pdf => https://a.test/My%20File.pdf
          link   => /My File%20(1).pdf => /My%20File%20(1).pdf
          link   => ?family=A|B => ?family=A%7CB
          link   => http://[::1]:80/[ü]?p=5%#a#b => http://[::1]:80/%5B%C3%BC%5D?p=5%25#a%23b
          link   => /\\a.test => /%5Ca.test
          link   => https://a.test/２?a[]=1 => https://a.test/２?a[]=1
          """)
  void anotherSpellingGivesTheSameValue(String field, String typed, String bound) {
    assertThat(bind(field, typed)).extracting(field).hasToString(bound);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          count => 1,000 => Enter a whole number without a comma.
          count => １，０００ => Enter a whole number without a comma.
          count => 1.000 => Enter a whole number without a point.
          count => 1.234.567 => Enter a whole number without a point.
          count => 1 2 => Enter a whole number.
          count => 1000 000 => Enter a whole number.
          count => a,b => Enter a whole number.
          price => 1.234,5 => Enter a number without a comma, such as 1234.5.
          price => 1½ => Enter a number, such as 1.5.
          link  => my site => Enter an address, such as https://example.com.
          link  => https://a b.test/ => Enter an address, such as https://example.com.
          link  => https://a.test\\@b.test/ => Enter an address, such as https://example.com.
          """)
  void whatCouldMeanTwoThingsIsRefusedWithItsCause(String field, String typed, String message) {
    assertThat(Forms.errors(() -> bind(field, typed))).containsExactly(field + ": " + message);
  }

  @Test
  void aVeryLongTextIsRefusedLikeAnyOther() {
    assertThat(Forms.errors(() -> bind("count", "1" + " 000".repeat(100_000))))
        .containsExactly("count: Enter a whole number.");
  }
}
