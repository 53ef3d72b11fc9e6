package dombridge.hub.internal.form;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonProperty;
import dombridge.hub.FormFile;
import dombridge.hub.HubException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormBinderTest {

  enum Size {
    SMALL,
    EXTRA_LARGE
  }

  record Any(
      String text,
      Integer count,
      Long big,
      Double ratio,
      Float small,
      BigDecimal price,
      LocalDate day,
      LocalDateTime moment,
      LocalTime time,
      YearMonth month,
      Instant instant,
      Size size,
      UUID key,
      FormFile file) {}

  private static <T> T bind(String json, Class<T> type) {
    return Forms.submit(json, type);
  }

  private static void assertBadData(String json, Class<?> type, String field) {
    assertThatExceptionOfType(HubException.class)
        .isThrownBy(() -> bind(json, type))
        .withMessageContaining('"' + field + '"')
        .withNoCause()
        .returns("BAD_DATA", HubException::code)
        .satisfies(e -> assertThat(e.fields()).containsOnlyKeys(field))
        .satisfies(
            e -> assertThat(e.data()).isEqualTo(Map.of("field", field, "fields", e.fields())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                       | false
          {'news':[]}              | false
          {'news':'false'}         | false
          {'news':['0']}           | false
          {'news':'on'}            | true
          {'news':['weekly']}      | true
          {'news':true}            | true
          {'news':['false','true']}| true
          """)
  void aBoxIsTrueOnlyIfTicked(String json, boolean ticked) {
    record Plain(boolean news) {}
    record Boxed(Boolean news) {}
    assertThat(bind(json, Plain.class).news()).isEqualTo(ticked);
    assertThat(bind(json, Boxed.class).news()).isEqualTo(ticked);
  }

  @Test
  void noneOneOrManyChoicesFitAList() {
    record Choices(List<String> none, List<String> one, List<Integer> many, Set<Size> sizes) {}
    assertThat(bind("{'one':'a,b','many':['2','1'],'sizes':['small','SMALL']}", Choices.class))
        .isEqualTo(new Choices(List.of(), List.of("a,b"), List.of(2, 1), Set.of(Size.SMALL)));
  }

  @Test
  void aBlankOptionalFieldIsNullOrEmptyButBlankTextStays() {
    Any blank = bind("{'text':'','count':'','price':' ','day':'','size':'','x':{}}", Any.class);
    assertThat(blank).hasAllNullFieldsOrPropertiesExcept("text").returns("", Any::text);

    record Maybe(Optional<String> note, Optional<LocalDate> day, OptionalInt age) {}
    assertThat(bind("{'note':'','day':''}", Maybe.class))
        .isEqualTo(new Maybe(Optional.empty(), Optional.empty(), OptionalInt.empty()));
    assertThat(bind("{'note':'a','age':'3'}", Maybe.class))
        .isEqualTo(new Maybe(Optional.of("a"), Optional.empty(), OptionalInt.of(3)));
  }

  @Test
  void aPrimitiveNumberIsRequired() {
    record Order(int count) {}
    assertBadData("{'count':''}", Order.class, "count");
    assertBadData("{}", Order.class, "count");
  }

  @ParameterizedTest
  @CsvSource({
    "count, ' -42 ', -42",
    "count, 010, 10",
    "count, 1e3, 1000",
    "count, 2.0, 2",
    "big, 9007199254740993, 9007199254740993",
    "ratio, .5, 0.5",
    "price, 19.90, 19.90",
    "day, 2030-02-28, 2030-02-28",
    "day, 2030-W01, 2029-12-31",
    "moment, 2030-02-28T09:30, 2030-02-28T09:30",
    "moment, 2030-02-28T09:30:15.250, 2030-02-28T09:30:15.250",
    "time, 09:30, 09:30",
    "month, 2030-02, 2030-02",
    "instant, 2030-02-28T09:30+01:00, 2030-02-28T08:30:00Z",
    "size, extra-large, EXTRA_LARGE",
    "text, ' a ', ' a '"
  })
  void whatAnInputSendsFitsItsType(String field, String sent, String bound) {
    assertThat(bind("{'" + field + "':'" + sent + "'}", Any.class))
        .extracting(field)
        .hasToString(bound);
  }

  @ParameterizedTest
  @CsvSource({
    "count, '1,5'",
    "count, 1.5",
    "count, 1.000",
    "count, 1 00",
    "count, 0x10",
    "count, 10²",
    "count, 2147483648",
    "big, 9223372036854775808",
    "ratio, '1,5'",
    "ratio, NaN",
    "ratio, 1d",
    "ratio, 1e999",
    "small, 1e39",
    "price, 1e999999999",
    "day, 2030-02-30",
    "day, 01/02/2030",
    "instant, 2030-02-28T09:30",
    "size, 0",
    "key, 1-1-1-1-1",
    "file, photo.png"
  })
  void whatDoesNotFitIsBadDataNamingTheField(String field, String sent) {
    assertBadData("{'" + field + "':'" + sent + "'}", Any.class, field);
  }

  @Test
  void oneValueInAListFitsButTwoAreNotGuessedBetween() {
    assertThat(bind("{'text':['a']}", Any.class).text()).isEqualTo("a");
    assertBadData("{'text':['a','b']}", Any.class, "text");
    assertBadData("{'text':{'name':'a'}}", Any.class, "text");
  }

  @Test
  void aChosenFileBindsWithItsTrueSize() {
    FormFile file =
        bind("{'file':{'name':'a.txt','type':'text/plain','size':9,'base64':'aGk='}}", Any.class)
            .file();
    assertThat(file).isEqualTo(new FormFile("a.txt", "text/plain", "aGk="));
    assertThat(new String(file.bytes(), UTF_8)).isEqualTo("hi");
    assertThat(file).hasToString("FormFile of 2 bytes");
    assertBadData("{'file':{'name':'a','base64':'!'}}", Any.class, "file");
  }

  @Test
  void htmlStyleNamesFindTheirComponents() {
    record Person(String firstName, List<String> tags, @JsonProperty("class") String group) {}
    assertThat(bind("{'first-name':'a','tags[]':['b'],'class':'c'}", Person.class))
        .isEqualTo(new Person("a", List.of("b"), "c"));
  }

  record Checked(String name) {
    Checked {
      switch (name) {
        case "taken" -> throw new HubException("TAKEN", "Choose another name");
        case "illegal" -> throw new IllegalArgumentException("internal detail");
        default -> throw new IllegalStateException("a bug");
      }
    }
  }

  @Test
  void aConstructorMayRefuseTheForm() {
    assertThatExceptionOfType(HubException.class)
        .isThrownBy(() -> bind("{'name':'taken'}", Checked.class))
        .returns("TAKEN", HubException::code);
    assertThatExceptionOfType(HubException.class)
        .isThrownBy(() -> bind("{'name':'illegal'}", Checked.class))
        .withMessageNotContaining("internal detail")
        .returns("BAD_DATA", HubException::code);
    assertThatIllegalStateException().isThrownBy(() -> bind("{'name':'a'}", Checked.class));
  }

  @Test
  void aMissingFormIsTheCallersFaultAndAnUnfitTypeTheListeners() {
    record Odd(Thread worker) {}
    assertThatExceptionOfType(HubException.class)
        .isThrownBy(() -> FormBinder.DEFAULT.bind(null, Any.class, true))
        .withMessageContaining("no form");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bind("{}", String.class))
        .withMessageContaining("record");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> bind("{'worker':'a'}", Odd.class))
        .withMessageContaining("worker");
  }
}
