package dombridge.browser.update;

import dombridge.browser.dom.Mutations;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Viewport;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/**
 * Holds the scroll position around sentinels, which send {@code visible}, while an update adds or
 * removes rows. WebKit does not do that itself, and no browser does at the top of a list.
 *
 * <p>It costs a layout before and after each update, which other pages are spared.
 */
public final class ScrollAnchoring {
  private static final List<ScrollPosition> NOTED = new ArrayList<>();
  private static NodeMap<JSObject> sentinels = NodeMap.create();
  private static @Nullable JSObject recorder;

  private ScrollAnchoring() {}

  /** Takes the set of sentinels, which may change. */
  public static void holdAround(NodeMap<JSObject> elements) {
    sentinels = elements;
  }

  /** Notes what the user sees, before an update. */
  static void note() {
    NodeMap<JSObject> seen = NodeMap.create();
    JSArray<Node> all = sentinels.keyArray();
    for (int i = 0; i < all.getLength(); i++) {
      Node sentinel = all.get(i);
      Node scroller = Nodes.isRendered(sentinel) ? Viewport.scrollerAround(sentinel) : null;
      // Of the boxes that do not scroll yet, the update may fill one.
      while (scroller != null && !seen.has(scroller)) {
        seen.add(scroller);
        NOTED.add(new ScrollPosition(scroller, sentinel, sentinels));
        scroller = Viewport.isScrollingBox(scroller) ? null : Viewport.scrollerAround(scroller);
      }
    }
    recorder = NOTED.isEmpty() ? null : Mutations.recordInsertions();
  }

  /** Scrolls back to what was noted: after the update, or before a patch that itself scrolls. */
  static void restore() {
    if (recorder != null) {
      JSArray<Node> inserted = Mutations.insertedSince(recorder);
      recorder = null;
      while (!NOTED.isEmpty()) {
        NOTED.remove(0).restore(inserted);
      }
    }
  }
}
