package dombridge.hub.internal.view.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.view.MarkupDiff;
import dombridge.markup.MarkupPatch;
import java.util.Objects;

/** Reads a {@link MarkupDiff} as a page is sent it, for the test kit and for tests. */
public final class DiffReader {
  private DiffReader() {}

  /** Returns the markup that a diff's JSON list describes. */
  public static String apply(String before, String diffJson) {
    JsonNode diff = Objects.requireNonNull(JsonBinding.read(diffJson, JsonNode.class));
    var patch = new MarkupPatch(before);
    for (int i = 0; i < diff.size(); i++) {
      if (diff.get(i).isTextual()) {
        patch.insert(diff.get(i).textValue());
      } else {
        patch.copy(diff.get(i).intValue(), diff.get(++i).intValue());
      }
    }
    return patch.result();
  }
}
