package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.xml.Node;

/**
 * The old and the new elements that share a key, such as the boxes in a list's rows. As in a
 * patience diff, a feature that is unique on both sides makes a pair, and the rest are paired by
 * their place between those.
 */
final class MatchGroup {
  // The features, strongest first.
  private static final int ALL_DATA = 0;
  private static final int FIRST_DATA = 1;
  private static final int LABEL = 2;
  private static final int ROW_TEXT = 3;
  private static final int VALUE = 4;

  final JSArray<Node> old = new JSArray<>();
  final JSArray<Node> wanted = new JSArray<>();

  void match(NodeMatcher matcher, @Nullable Node focused) {
    int oldCount = old.getLength();
    if (oldCount == 0 || wanted.getLength() == 0) {
      return;
    }
    if (oldCount + wanted.getLength() == 2) {
      matcher.pair(old.get(0), wanted.get(0));
      return;
    }
    NodeMap<JSObject> distinct = NodeMap.create();
    // While the count stays, a value that turns up elsewhere is more likely an edit than a move.
    int last = oldCount != wanted.getLength() ? VALUE : ROW_TEXT;
    for (int feature = ALL_DATA; feature <= last; feature++) {
      NodeMap<Node> oldByFeature = unique(old, feature);
      NodeMap<Node> wantedByFeature = unique(wanted, feature);
      JSArray<Node> features = oldByFeature.keyArray();
      for (int i = 0; i < features.getLength(); i++) {
        Node one = oldByFeature.get(features.get(i));
        Node other = wantedByFeature.get(features.get(i));
        if (one != null && other != null) {
          matcher.pair(one, other);
        } else if (one != null && feature == ALL_DATA && oldCount > 1) {
          distinct.add(one);
        }
      }
    }
    NodeMap<Node> following = NodeMap.create();
    for (int i = 1; i < wanted.getLength(); i++) {
      following.set(wanted.get(i - 1), wanted.get(i));
    }
    Node next = wanted.get(0);
    for (int i = 0; i < oldCount; i++) {
      Node one = old.get(i);
      // One whose data set it apart, and is gone, has left; unless the user is typing in it.
      boolean hasLeft =
          distinct.has(one) && !(one == focused && Nodes.matches(one, Controls.EDITABLE));
      if (!hasLeft && next != null) {
        matcher.pair(one, next);
      }
      Node partner = matcher.newOf(one);
      if (partner != null) {
        next = following.get(partner);
      }
    }
  }

  /** Maps each feature to the one element that has it, or to null if several do. */
  private static NodeMap<Node> unique(JSArray<Node> elements, int feature) {
    NodeMap<Node> found = NodeMap.create();
    NodeMap<JSString> rowTexts = NodeMap.create();
    for (int i = 0; i < elements.getLength(); i++) {
      Node element = elements.get(i);
      JSString text = featureOf(element, feature, rowTexts);
      if (text.getLength() > 0) {
        found.set(text, found.has(text) ? null : element);
      }
    }
    return found;
  }

  private static JSString featureOf(Node element, int feature, NodeMap<JSString> rowTexts) {
    if (feature == LABEL || feature == VALUE) {
      return attributes(safe(element), feature == VALUE);
    }
    Node row = Nodes.closest(element, "li,tr");
    Node holder = feature == ROW_TEXT && row != null ? row : element;
    JSString text = JSString.valueOf("");
    // A row has its data and its label on or near it, so the search ends at the row or soon.
    for (int level = 0; holder != null && text.getLength() == 0 && level < 4; level++) {
      if (!Nodes.isElement(holder)) {
        break;
      }
      text =
          feature == ROW_TEXT
              ? textOf(holder, rowTexts)
              : data(safe(holder), feature == FIRST_DATA);
      holder = holder == row ? null : safe(holder).getParentNode();
    }
    return text;
  }

  // Cached, because many elements may share one parent.
  private static JSString textOf(Node holder, NodeMap<JSString> cache) {
    JSString text = cache.get(holder);
    if (text == null) {
      boolean isField = Nodes.matches(holder, Controls.NATIVE);
      text = JSString.valueOf(isField ? "" : safe(holder).getTextContent()).trim();
      cache.set(holder, text);
    }
    return text;
  }

  @JSBody(
      params = {"element", "firstOnly"},
      script =
          "return Object.entries(Object(element.dataset)).filter(function(entry) {"
              + " return !entry[0].startsWith('dombridge'); }).slice(0, firstOnly ? 1 : 99).join();")
  private static native JSString data(PageElement element, boolean firstOnly);

  /** A custom control's value is its label in that it tells one box of a group from another. */
  @JSBody(
      params = {"element", "value"},
      script =
          "return (value || element.localName.includes('-') ? ['value']"
              + " : ['placeholder', 'aria-label', 'href', 'src']).map(function(name) {"
              + " return element.getAttribute(name); }).join('');")
  private static native JSString attributes(PageElement element, boolean value);
}
