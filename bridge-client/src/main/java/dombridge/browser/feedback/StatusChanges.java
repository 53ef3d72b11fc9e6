package dombridge.browser.feedback;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/** Tells a view where a status or a message has been, so that its next redraw shows its own. */
public final class StatusChanges {
  /** Hears of an element that a status has left. */
  public interface Listener {
    /** {@code attribute} is null if the status was the element's text. */
    void ended(Node element, @Nullable String attribute);
  }

  private static Listener listener = (element, attribute) -> {};

  private StatusChanges() {}

  public static void listen(Listener only) {
    listener = only;
  }

  static void ended(Node element, @Nullable String attribute) {
    listener.ended(element, attribute);
  }
}
