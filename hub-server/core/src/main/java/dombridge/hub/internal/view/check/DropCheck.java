package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.HubException;
import java.util.List;
import java.util.Optional;

/** Checks what a {@code drop} or a {@code paste} carries beside its own element's data. */
final class DropCheck {
  private DropCheck() {}

  /**
   * Adds that to the listener's data. The dragged element may be anywhere in the drawing.
   *
   * @throws HubException FORBIDDEN unless an enabled, draggable element has the dragged value
   */
  static void addTo(ObjectNode built, SentEvent event, String markup) {
    JsonNode sent = event.data;
    boolean isDrop = event.kind.equals("drop");
    if (isDrop && sent.has("dragged")) {
      built.put("dragged", drawnValue(markup, sent.get("dragged")));
    }
    if (isDrop && sent.has("after")) {
      built.put("after", sent.get("after").booleanValue());
    }
    if ((isDrop || event.kind.equals("paste")) && sent.has("files")) {
      built.set("files", sent.get("files"));
    }
  }

  private static String drawnValue(String markup, JsonNode sent) {
    if (!sent.isTextual()) {
      throw Refusals.because("The dragged element's value is not text.");
    }
    String value = sent.asText();
    // The markup may spell the value with escapes, so only all of it can refuse.
    return Optional.ofNullable(MarkupExcerpt.of(markup, "", List.of(value)))
        .flatMap(excerpt -> find(excerpt, value))
        .or(() -> find(markup, value))
        .orElseThrow(() -> Refusals.viewHasDrawn("no draggable element with the dragged value"));
  }

  private static Optional<String> find(String markup, String value) {
    return new DrawnPage(markup, "")
        .document().stream()
            .map(DrawnElement::new)
            .filter(each -> each.isDraggableAs(value))
            .map(each -> each.attribute("value"))
            .findFirst();
  }
}
