package dombridge.hub.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.util.RawValue;
import dombridge.hub.HubException;
import dombridge.hub.support.CapturedLog;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A value arrives as it was meant, or is refused with the cause. */
class DataMapperTest {
  private static final DataMapper MAPPER = DataMapper.STANDARD;
  private static final Instant TIME = Instant.parse("2024-12-19T00:24:50Z");

  @RegisterExtension final CapturedLog log = new CapturedLog();

  record Reading(byte level, List<Instant> times) {}

  record WithUnits(
      @JsonFormat(pattern = "MILLIS") Duration pause,
      @JsonFormat(without = JsonFormat.Feature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS) Instant at) {}

  @tools.jackson.databind.annotation.JsonNaming(
      tools.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy.class)
  record Snake(int firstValue) {}

  static Stream<Arguments> refused() {
    return Stream.of(
        arguments("1734567890123", Instant.class, "milliseconds"),
        arguments("\"1734567890123\"", Instant.class, "milliseconds"),
        arguments("-315619200000", OffsetDateTime.class, "milliseconds"),
        arguments("1734567890123.5", ZonedDateTime.class, "milliseconds"),
        arguments("1e999999999", Instant.class, "milliseconds"),
        arguments("1734567890", Date.class, "looks like seconds"),
        arguments("\"2024-02-30\"", Date.class, "Date"),
        arguments("5000", Duration.class, "PT5S"),
        arguments("1.5", Duration.class, "PT5S"),
        arguments("20241219", LocalDate.class, "2024-12-19"),
        arguments("\"2024-12-18T23:00:00.000Z\"", LocalDate.class, "no time"),
        arguments("\"2024-12-18T23:00:00.000Z\"", LocalDateTime.class, "time zone"),
        arguments("200", byte.class, "127"),
        arguments("128", Byte.class, "127"),
        arguments("40000", short.class, "short"),
        arguments("1e40", float.class, "too large"),
        arguments("-1e400", Double.class, "too large"),
        arguments("1.5", OptionalInt.class, "OptionalInt"),
        arguments("65", char.class, "char"));
  }

  @ParameterizedTest
  @MethodSource
  void refused(String json, Class<?> type, String cause) {
    assertThatThrownBy(() -> MAPPER.read(json, type))
        .isInstanceOfSatisfying(HubException.class, e -> assertThat(e.code()).isEqualTo("BAD_DATA"))
        .hasMessageContaining(cause);
  }

  static Stream<Arguments> accepted() {
    return Stream.of(
        arguments("1734567890", TIME),
        arguments("\"2024-12-19T00:24:50.000Z\"", TIME),
        arguments("1734567890000", Date.from(TIME)),
        arguments("\"PT5S\"", Duration.ofSeconds(5)),
        arguments("0", Duration.ZERO),
        arguments("\"2024-12-19T00:00:00.000Z\"", LocalDate.of(2024, 12, 19)),
        arguments("[2024,12,19]", LocalDate.of(2024, 12, 19)),
        arguments("-128", Byte.MIN_VALUE),
        arguments("3.4028235E38", Float.MAX_VALUE),
        arguments("[1.5,\"Infinity\"]", new double[] {1.5, Double.POSITIVE_INFINITY}),
        arguments("[200,1]", new byte[] {(byte) 200, 1}),
        arguments(
            "{\"pause\":5000,\"at\":1734567890000}", new WithUnits(Duration.ofSeconds(5), TIME)));
  }

  @ParameterizedTest
  @MethodSource
  void accepted(String json, Object meant) {
    assertThat(MAPPER.<Object>read(json, meant.getClass())).isEqualTo(meant);
  }

  @Test
  void aRefusalNamesTheFieldAndAMissingNumberIsStillRefused() {
    assertThatThrownBy(
            () -> MAPPER.read("{\"level\":1,\"times\":[0,1734567890123]}", Reading.class))
        .hasMessageContainingAll("times[1]", "Instant", "milliseconds")
        .hasMessageNotContaining("1734567890123");
    assertThatThrownBy(() -> MAPPER.read("{}", Reading.class)).hasMessageContaining("level");
    assertThatThrownBy(() -> MAPPER.read("1", new TypeReference<List<Reading>>() {}.getType()))
        .hasMessage("Send data that fits List<Reading>.");
  }

  @Test
  void aMapperThatIsToldTheUnitReadsNumbersInIt() {
    var millis =
        DataMapper.configured(
            mapper -> mapper.disable(DeserializationFeature.READ_DATE_TIMESTAMPS_AS_NANOSECONDS));

    assertThat(millis.<Instant>read("1734567890000", Instant.class)).isEqualTo(TIME);
    assertThat(millis.<Duration>read("5000", Duration.class)).hasSeconds(5);
  }

  @Test
  void otherLibrariesTreesAreWrittenAsTheirJson() {
    String json = "{\"a\":[1,\"x\\ny\",true,null]}";
    for (Object tree :
        List.of(
            new tools.jackson.databind.ObjectMapper().readTree(json),
            com.google.gson.JsonParser.parseString(json),
            jakarta.json.Json.createReader(new java.io.StringReader(json)).readValue())) {
      assertThat(MAPPER.write(tree)).isEqualTo(json);
      assertThat(MAPPER.write(List.of(tree))).isEqualTo("[" + json + "]");
    }
  }

  @Test
  void aStreamIsAListAndAFutureIsRefused() {
    assertThat(MAPPER.write(Stream.of(1, 2))).isEqualTo("[1,2]");
    assertThatThrownBy(() -> MAPPER.write(Map.of("a", CompletableFuture.completedFuture(1))))
        .hasMessageContaining("future");
  }

  @Test
  void aRawValueCannotEndItsFrame() {
    assertThat(MAPPER.write(new RawValue("[\n 1\n]"))).isEqualTo("[1]");
    assertThatThrownBy(() -> MAPPER.write(new RawValue("1}\n{\"op\":\"close\"")))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void jackson3AnnotationsAreNotIgnoredInSilence() {
    MAPPER.write(new Snake(1));

    assertThat(log.text()).contains("Jackson 3", "Snake");
  }
}
