package dombridge.hub.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The drawings and updates that a document has yet to show. The hub's loop adds them, and the
 * test's thread does the parsing. Thread-safe.
 */
final class DocumentChanges {
  /** Past this, a drawing replaces the one before, so that a page nobody reads fills no memory. */
  private static final int MAX_WAITING = 32;

  private final Deque<Patch> waiting = new ArrayDeque<>();
  private @Nullable String drawing;

  /** Adds the view's markup, if it has changed. */
  synchronized void addDrawing(String markup) {
    var patch = new Patch("view", null, null, markup);
    if (drawing == null) {
      // A browser has the first paint before any update.
      waiting.addFirst(patch);
    } else if (!markup.equals(drawing)) {
      if (waiting.size() > MAX_WAITING && waiting.getLast().selector() == null) {
        waiting.removeLast();
      }
      waiting.add(patch);
    }
    drawing = markup;
  }

  /** Adds an update that has a selector. */
  synchronized void addUpdate(Patch update) {
    waiting.add(update);
  }

  /** The caller must hold the document's lock. */
  void applyTo(TestDocument document, boolean isNewAddress) {
    for (Patch patch : take()) {
      if (patch.selector() == null) {
        document.draw(String.valueOf(patch.value()), isNewAddress);
      } else {
        new DocumentUpdates(document).apply(patch, patch.selector());
      }
    }
  }

  private synchronized List<Patch> take() {
    List<Patch> taken = new ArrayList<>();
    while (drawing != null && !waiting.isEmpty()) {
      taken.add(waiting.remove());
    }
    return taken;
  }
}
