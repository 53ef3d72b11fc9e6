package dombridge.browser.morph;

import dombridge.browser.dom.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/**
 * Finds the nodes of a first paint in the page, where scripts may have been at work while it
 * loaded. A node that is not found counts as removed by a script, so a wrong guess costs at worst a
 * morph of its parent, once the drawing changes there.
 */
public final class PageLinker {
  /** Drawn elements that are not among their parent's children in the page. */
  private final List<VNode> missing = new ArrayList<>();

  private PageLinker() {}

  /** Links each node of a drawing to its like in a tree that was read from the page. */
  public static void link(VNode drawing, VNode page) {
    var linker = new PageLinker();
    linker.link(drawing, page, page.source);
    List<VNode> strays = new ArrayList<>();
    if (!linker.missing.isEmpty()) {
      collectUnpaired(page, strays);
    }
    // The list grows as elements are found whose own children are missing.
    for (int i = 0; i < linker.missing.size(); i++) {
      VNode drawn = linker.missing.get(i);
      VNode found = findMoved(drawn, strays);
      if (found != null) {
        linker.link(drawn, found, found.source);
      }
    }
    drawing.unpair();
  }

  private void link(VNode drawn, VNode found, Node live) {
    VNode.pair(drawn, found);
    drawn.link(live);
    if (drawn.hash == found.hash && drawn.children.length == found.children.length) {
      for (int i = 0; i < drawn.children.length; i++) {
        VNode.pair(drawn.children[i], found.children[i]);
      }
    } else {
      Feature.pairUnique(
          SiblingMatcher.listOf(drawn.children),
          SiblingMatcher.listOf(found.children),
          PageLinker::idOf);
      SiblingMatcher.match(drawn, found, node -> node.parent == found || idOf(node) == null);
    }
    for (VNode child : drawn.children) {
      VNode partner = child.partner;
      if (partner != null && isWrapperOf(partner, child)) {
        partner.partner = child.partner = null;
      }
      if (partner != null && child.partner != null) {
        link(child, partner, partner.source);
      } else if (child.isElement) {
        missing.add(child);
      }
    }
  }

  /**
   * Tells whether an element is more like something just inside the one that it was paired with.
   */
  private static boolean isWrapperOf(VNode found, VNode drawn) {
    return drawn.attributes.size() > 0
        && !SiblingMatcher.sharesAttribute(drawn, found)
        && holdsLike(found, drawn, 3);
  }

  private static boolean holdsLike(VNode found, VNode drawn, int depth) {
    for (int i = 0; depth > 0 && i < found.children.length; i++) {
      VNode child = found.children[i];
      if ((child.is(drawn.name) && SiblingMatcher.sharesAttribute(drawn, child))
          || holdsLike(child, drawn, depth - 1)) {
        return true;
      }
    }
    return false;
  }

  /** Finds an element that was wrapped; or moved away, if it has an id or is still the same. */
  private static @Nullable VNode findMoved(VNode drawn, List<VNode> strays) {
    String id = idOf(drawn);
    Node parent = drawn.parent == null ? null : drawn.parent.live;
    VNode best = null;
    int bestLikeness = 0;
    for (VNode stray : strays) {
      if (stray.partner != null || !stray.is(drawn.name)) {
        continue;
      }
      if (id != null ? id.equals(idOf(stray)) : stray.hash == drawn.hash) {
        return stray;
      }
      int likeness = id == null ? SiblingMatcher.likeness(drawn, stray) : 0;
      if (likeness > bestLikeness
          && (drawn.attributes.size() == 0 || SiblingMatcher.sharesAttribute(drawn, stray))
          && parent != null
          && Nodes.isWithin(stray.source, parent)) {
        best = stray;
        bestLikeness = likeness;
      }
    }
    return best;
  }

  private static void collectUnpaired(VNode node, List<VNode> strays) {
    if (node.isElement && node.partner == null) {
      strays.add(node);
    }
    for (VNode child : node.children) {
      collectUnpaired(child, strays);
    }
  }

  private static @Nullable String idOf(VNode node) {
    return node.attributes.get("id");
  }
}
