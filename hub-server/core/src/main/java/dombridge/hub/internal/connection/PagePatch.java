package dombridge.hub.internal.connection;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.wire.JsonBuilder;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One update of a page: an item in the list of an {@code eventHub:patch}.
 *
 * @param action its {@code do}
 * @param json the whole object
 */
public record PagePatch(String action, String json) {
  /** Makes one with the fields that the function adds. */
  public static PagePatch of(String action, UnaryOperator<JsonBuilder> fields) {
    return new PagePatch(action, fields.apply(new JsonBuilder().text("do", action)).end());
  }

  /** Reads a list that an application wrote itself. Returns none unless all are objects. */
  public static List<PagePatch> allIn(@Nullable Object data) {
    JsonNode list = JsonBinding.read(JsonBinding.write(data), JsonNode.class);
    if (list == null || !list.isArray() || !list.valueStream().allMatch(JsonNode::isObject)) {
      return List.of();
    }
    return list.valueStream()
        .map(
            each ->
                new PagePatch(each.path("do").asText(), String.valueOf(JsonBinding.write(each))))
        .toList();
  }

  /** Returns the data of the event that carries these. */
  public static String toJson(List<PagePatch> patches) {
    var list = new StringJoiner(",", "[", "]");
    patches.forEach(patch -> list.add(patch.json));
    return list.toString();
  }

  /** Returns how many characters these hold. */
  public static int length(List<PagePatch> patches) {
    int chars = 0;
    for (PagePatch patch : patches) {
      chars += patch.json.length();
    }
    return chars;
  }

  @Override
  public String toString() {
    return "Patch " + action;
  }
}
