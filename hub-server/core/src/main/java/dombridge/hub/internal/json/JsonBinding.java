package dombridge.hub.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dombridge.hub.HubException;
import dombridge.wire.Codes;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns users' objects into JSON text and back. Thread-safe. */
public final class JsonBinding {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModules(new JavaTimeModule(), new Jdk8Module())
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
          .build();

  private JsonBinding() {}

  /**
   * Returns the value as compact JSON, or null for null.
   *
   * @throws IllegalArgumentException if the value has no JSON form
   */
  public static @Nullable String write(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    try {
      // The byte writer escapes a surrogate without its partner, which no socket could send.
      return new String(MAPPER.writeValueAsBytes(value), UTF_8);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(
          "Cannot write a " + value.getClass().getName() + " as JSON; use a record or a map.", e);
    }
  }

  /**
   * Reads checked JSON as the type. Absent data reads as JSON's {@code null}.
   *
   * @throws HubException BAD_DATA naming the field, or whatever the type's constructor threw
   * @throws IllegalArgumentException if no JSON could ever fit the type
   */
  public static <T> @Nullable T read(@Nullable String json, Class<T> type) {
    try {
      return MAPPER.readValue(json == null ? "null" : json, type);
    } catch (InvalidDefinitionException e) {
      throw new IllegalArgumentException(
          "Cannot read JSON as " + type.getName() + "; use a record or a map.", e);
    } catch (JsonProcessingException e) {
      throw e.getCause() instanceof HubException own ? own : badData(e, type);
    }
  }

  // Jackson's own messages quote the data, which must not reach a log.
  private static HubException badData(JsonProcessingException e, Class<?> type) {
    StringBuilder path = new StringBuilder();
    if (e instanceof JsonMappingException mapping) {
      for (JsonMappingException.Reference step : mapping.getPath()) {
        if (step.getFieldName() == null) {
          path.append('[').append(step.getIndex()).append(']');
        } else {
          path.append(path.isEmpty() ? "" : ".").append(step.getFieldName());
        }
      }
    }
    if (path.isEmpty()) {
      return new HubException(Codes.BAD_DATA, "Send data that fits " + type.getSimpleName() + ".");
    }
    String wanted =
        e instanceof MismatchedInputException mismatch && mismatch.getTargetType() != null
            ? mismatch.getTargetType().getSimpleName()
            : "its type";
    return new HubException(
        Codes.BAD_DATA,
        "Give the field \"" + path + "\" a value that fits " + wanted + ".",
        Map.of("field", path.toString()));
  }
}
