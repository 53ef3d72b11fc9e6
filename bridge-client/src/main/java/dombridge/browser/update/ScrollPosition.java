package dombridge.browser.update;

import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Viewport;
import dombridge.browser.dom.Viewport.Box;
import dombridge.browser.dom.WordSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** The elements that a scroller shows before an update. One of them, the anchor, is to stay put. */
final class ScrollPosition {
  private static final WordSet OUT_OF_FLOW = WordSet.of("absolute fixed sticky");

  private static final class Candidate {
    final Node element;
    final double top;

    /** Whether a sentinel is in view before it, which may be asking for earlier rows. */
    final boolean followsSentinel;

    Candidate(Node element, double top, boolean followsSentinel) {
      this.element = element;
      this.top = top;
      this.followsSentinel = followsSentinel;
    }
  }

  private final Node scroller;
  private final NodeMap<JSObject> sentinels;
  private final Box viewport;

  /** One of the sentinels. What lies beside it, such as a sidebar, does not move with the rows. */
  private final Node sentinel;

  private final Box column;
  private final boolean isAtTop;

  /** In the page's order, but children before their parent, whose top may be far out of view. */
  private final List<Candidate> candidates = new ArrayList<>();

  private boolean hasPassedSentinel;

  ScrollPosition(Node scroller, Node sentinel, NodeMap<JSObject> sentinels) {
    this.scroller = scroller;
    this.sentinel = sentinel;
    this.sentinels = sentinels;
    viewport = Viewport.viewportOf(scroller);
    column = Viewport.boxOf(sentinel);
    isAtTop = Math.abs(JsValues.number(Nodes.safe(scroller), "scrollTop")) < 1;
    addChildrenOf(scroller);
  }

  private void addChildrenOf(Node parent) {
    Node child = Nodes.property(parent, "firstElementChild");
    for (; child != null; child = Nodes.property(child, "nextElementSibling")) {
      Box box = Viewport.boxOf(child);
      if (isShown(box) && Nodes.isRendered(child)) {
        add(child, box);
      } else if (holdsSentinel(child)) {
        // The list overflows a wrapper, or that has no box of its own.
        addChildrenOf(child);
      }
    }
  }

  private boolean isShown(Box box) {
    // A neighbour may touch the column, which in turn may have no width.
    double inset = Math.min(1, (column.getRight() - column.getLeft()) / 2);
    return box.getTop() <= viewport.getBottom()
        && box.getBottom() >= viewport.getTop()
        && box.getRight() >= column.getLeft() + inset
        && box.getLeft() <= column.getRight() - inset;
  }

  private void add(Node element, Box box) {
    boolean isSentinel = sentinels.has(element);
    boolean isInFlow = !OUT_OF_FLOW.has(Viewport.styleOf(element, "position"));
    if (!isSentinel && (isInFlow || holdsSentinel(element)) && !Viewport.isScrollingBox(element)) {
      addChildrenOf(element);
    }
    if (isInFlow) {
      candidates.add(new Candidate(element, box.getTop() - viewport.getTop(), hasPassedSentinel));
    }
    hasPassedSentinel |= isSentinel;
  }

  private boolean holdsSentinel(Node element) {
    return element != sentinel && Nodes.safe(element).contains(sentinel);
  }

  /** Scrolls by as much as the anchor has moved, which is nothing if the browser has done so. */
  void restore(JSArray<Node> inserted) {
    Candidate anchor = anchor(inserted);
    if (anchor != null) {
      double top = Viewport.boxOf(anchor.element).getTop() - Viewport.viewportOf(scroller).getTop();
      if (Math.abs(top - anchor.top) >= 0.5) {
        Viewport.scrollDown(scroller, top - anchor.top);
      }
    }
  }

  private @Nullable Candidate anchor(JSArray<Node> inserted) {
    List<Candidate> stayed = notMoved(inserted);
    // Earlier rows come below the heading, so holding that would leave their sentinel in view.
    Candidate row = firstLike(inserted, stayed);
    if (row != null && row.followsSentinel) {
      return row;
    }
    // With nothing earlier to load, someone at the top of a list wants to see what is new.
    if (isAtTop || stayed.isEmpty()) {
      return null;
    }
    boolean skipsFirst = sentinels.has(stayed.get(0).element) && stayed.size() > 1;
    return stayed.get(skipsFirst ? 1 : 0);
  }

  private List<Candidate> notMoved(JSArray<Node> inserted) {
    NodeMap<JSObject> moved = NodeMap.create();
    for (int i = 0; i < inserted.getLength(); i++) {
      moved.add(inserted.get(i));
    }
    List<Candidate> stayed = new ArrayList<>();
    for (Candidate each : candidates) {
      Node outer = each.element;
      while (outer != null && !moved.has(outer)) {
        outer = Nodes.parent(outer);
      }
      if (outer == null && Nodes.isRendered(each.element)) {
        stayed.add(each);
      }
    }
    return stayed;
  }

  /** Returns the first that has got a new sibling of its own sort, and so is a row of the list. */
  private @Nullable Candidate firstLike(JSArray<Node> inserted, List<Candidate> stayed) {
    for (Candidate each : stayed) {
      for (int i = 0; i < inserted.getLength() && !sentinels.has(each.element); i++) {
        if (areAlike(Nodes.safe(each.element), Nodes.safe(inserted.get(i)))) {
          return each;
        }
      }
    }
    return null;
  }

  @JSBody(
      params = {"one", "other"},
      script =
          "return one.parentNode == other.parentNode && one.localName == other.localName"
              + " && one.classList[0] == other.classList[0];")
  private static native boolean areAlike(JSObject one, JSObject other);
}
