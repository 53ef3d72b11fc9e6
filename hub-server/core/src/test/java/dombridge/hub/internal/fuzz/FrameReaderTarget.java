package dombridge.hub.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.json.MalformedJsonException;
import dombridge.wire.Frame;
import dombridge.wire.JsonText;
import dombridge.wire.Protocol;
import java.util.Objects;

/** For Jazzer: the frame reader must accept what Jackson's tree reader does, and read the same. */
public final class FrameReaderTarget {
  private static final ObjectMapper ORACLE =
      new ObjectMapper(
              JsonFactory.builder()
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(Protocol.MAX_NESTING + 1)
                          .maxNumberLength(Integer.MAX_VALUE)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private FrameReaderTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    JsonNode tree = tree(text);
    JsonObject frame = frame(text);
    same("acceptance", tree != null && tree.isObject(), frame != null);
    if (frame != null) {
      compare(tree, frame);
    }
  }

  private static void compare(JsonNode tree, JsonObject frame) {
    same("keys", tree.size(), (int) frame.keys().stream().distinct().count());
    for (var field : tree.properties()) {
      String key = field.getKey();
      JsonNode value = field.getValue();
      String slice = frame.json(key);
      boolean isLong = value.isIntegralNumber() && value.canConvertToLong();
      same("json", value, tree(slice));
      same("one line", false, slice.contains("\n") || slice.contains("\r"));
      same("depth", false, JsonText.isTooDeep(slice));
      same("bytes", slice.getBytes(UTF_8).length, JsonText.utf8Length(slice));
      same("text", value.textValue(), frame.text(key));
      same("number", isLong ? value.longValue() : Frame.ABSENT, frame.number(key));
      same("flag", value.booleanValue(), frame.flag(key));
      same("has", !value.isNull(), frame.has(key));
      same("object", value.isObject(), frame.object(key) != null);
      same("quoted", key, tree(new String(JsonText.quote(key).getBytes(UTF_8), UTF_8)).asText());
    }
  }

  private static JsonObject frame(String text) {
    try {
      return JsonObject.parse(text);
    } catch (MalformedJsonException refused) {
      return null;
    }
  }

  private static JsonNode tree(String text) {
    try {
      return ORACLE.readTree(text);
    } catch (JsonProcessingException refused) {
      return null;
    }
  }

  static void same(String what, Object expected, Object actual) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError(what + ": expected " + expected + " but was " + actual);
    }
  }
}
