package dombridge.browser.view;

import dombridge.browser.dom.WordSet;
import dombridge.browser.morph.Morph;
import dombridge.browser.morph.NodeKeys;
import dombridge.browser.morph.VNode;
import java.util.ArrayList;
import java.util.List;

/**
 * What belongs to one view, and must not be morphed into the next. Markup cannot tell: two records
 * may draw the very same form, and the text in one is not for the other.
 */
final class OwnContent {
  private static final WordSet HOLDING_INPUT = WordSet.of("FORM INPUT TEXTAREA SELECT");

  private OwnContent() {}

  /** Takes it out of the page and of its drawing. */
  static void discard(VNode root) {
    discardIn(root, hasMain(root));
  }

  private static void discardIn(VNode parent, boolean hasMain) {
    List<VNode> staying = new ArrayList<>();
    for (VNode child : parent.children) {
      if (!parent.is("HTML")
          && (isMain(child) || isDialog(child) || (!hasMain && holdsInput(child)))) {
        Morph.discard(child);
      } else {
        staying.add(child);
        if (hasMain ? !isKept(child) || parent.is("HTML") : !isAroundContent(child, parent)) {
          discardIn(child, hasMain);
        }
      }
    }
    if (staying.size() < parent.children.length) {
      parent.setChildren(VNode.toArray(staying));
      parent.markDirty();
    }
  }

  private static boolean hasMain(VNode node) {
    for (VNode child : node.children) {
      if (isMain(child) || hasMain(child)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMain(VNode node) {
    return node.is("MAIN") || node.attributes.text("role").equals("main");
  }

  private static boolean isDialog(VNode node) {
    return node.is("DIALOG") || node.attributes.text("role").endsWith("dialog");
  }

  private static boolean isKept(VNode node) {
    return node.attributes.has(NodeKeys.KEEP);
  }

  private static boolean holdsInput(VNode node) {
    return HOLDING_INPUT.has(node.name)
        || node.attributes.has("contenteditable")
        || isKept(node)
        || (node.name.indexOf('-') > 0 && node.attributes.has("name"));
  }

  private static boolean isAroundContent(VNode node, VNode parent) {
    return node.is("NAV")
        || node.is("ASIDE")
        || (parent.is("BODY") && (node.is("HEADER") || node.is("FOOTER")));
  }
}
