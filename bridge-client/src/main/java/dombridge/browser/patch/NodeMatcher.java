package dombridge.browser.patch;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.PageElement;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/**
 * Decides, before a morph changes anything, which old element each new one is. It covers elements
 * that have an identity or hold state, and their ancestors; a morph matches the rest by tag.
 *
 * <p>Elements are grouped by a key: the id, or else the tag, type, name and value within the
 * nearest element that has an identity. {@link MatchGroup} tells the members of a group apart.
 */
final class NodeMatcher {
  static final String KEEP = "[data-dombridge-keep]";

  /** These are the scope for the keys of the elements in them. */
  private static final String IDENTIFIED = "[id],[name],[data-id],[data-key]," + KEEP;

  /** These are replaced rather than reused for another, which would inherit their state. */
  private static final String STATEFUL =
      IDENTIFIED + ",input,textarea,select,details,dialog,[contenteditable],script,template";

  /** These must not be mixed up either, since they hold the focus, play or scroll. */
  private static final String TRACKED =
      STATEFUL + ",button,a[href],[tabindex],iframe,audio,video,[data-dombridge-follow]";

  private static final String NOT_TEXT =
      Controls.CHOICE + ",[type=file],[type=hidden],[type=submit],[type=button],[type=image]";

  private final NodeMap<Node> oldByNew = NodeMap.create();
  private final NodeMap<Node> newByOld = NodeMap.create();
  private final NodeMap<JSObject> wrappers = NodeMap.create();
  private final Map<String, MatchGroup> groups = new HashMap<>();

  NodeMatcher(Node target, Node model, @Nullable Node focused) {
    collect(target, "", true);
    collect(model, "", false);
    for (MatchGroup group : groups.values()) {
      group.match(this, focused);
    }
    JSArray<Node> matched = matchedOldElements();
    pair(target, model);
    // The focus has the first claim on its ancestors, so that it does not have to move.
    matchAncestors(focused);
    for (int i = 0; i < matched.getLength(); i++) {
      matchAncestors(matched.get(i));
      Node up = newOf(matched.get(i));
      for (; up != null && !wrappers.has(up); up = safe(up).getParentNode()) {
        wrappers.add(up);
      }
    }
  }

  /** Returns the old element that this new one is, or null. */
  @Nullable Node oldOf(Node wanted) {
    return oldByNew.get(wanted);
  }

  @Nullable Node newOf(@Nullable Node old) {
    return newByOld.get(old);
  }

  /** Tells whether a new element has a descendant that is an old one. */
  boolean wrapsMatch(Node wanted) {
    return wrappers.has(wanted);
  }

  JSArray<Node> matchedOldElements() {
    return newByOld.keyArray();
  }

  /** Tells whether the element may be matched by its tag alone. */
  static boolean isInterchangeable(Node element) {
    return Nodes.isElement(element)
        && (Nodes.matches(element, "option")
            || !(Nodes.matches(element, STATEFUL) || Controls.isCustom(element)));
  }

  /** Pairs two elements, unless one of them is taken. */
  boolean pair(Node old, Node wanted) {
    boolean free = !newByOld.has(old) && !oldByNew.has(wanted);
    if (free) {
      oldByNew.set(wanted, old);
      newByOld.set(old, wanted);
    }
    return free;
  }

  private void matchAncestors(@Nullable Node old) {
    Node wanted = newOf(old);
    while (old != null && wanted != null) {
      old = safe(old).getParentNode();
      wanted = safe(wanted).getParentNode();
      if (old == null
          || wanted == null
          || !isInterchangeable(old)
          || !isInterchangeable(wanted)
          || !safe(old).getNodeName().equals(safe(wanted).getNodeName())
          || !pair(old, wanted)) {
        return;
      }
    }
  }

  private void collect(Node parent, String scope, boolean isOld) {
    for (Node child = safe(parent).getFirstElementChild();
        child != null;
        child = safe(child).getNextElementSibling()) {
      String inner = scope;
      if ((Nodes.matches(child, TRACKED) || Nodes.isCustomElement(child))
          && !Nodes.matches(child, "option")) {
        String key = keyOf(child, scope);
        MatchGroup group = groups.get(key);
        if (group == null) {
          group = new MatchGroup();
          groups.put(key, group);
        }
        (isOld ? group.old : group.wanted).push(child);
        inner = Nodes.matches(child, IDENTIFIED) ? key : scope;
      }
      if (!Nodes.matches(child, KEEP)) {
        collect(child, inner, isOld);
      }
    }
  }

  private static String keyOf(Node element, String scope) {
    // Filling an empty script would run it, and a template's content is not its children.
    if (Nodes.matches(element, "script,template")) {
      return safe(element).getOuterHTML();
    }
    // A field that is known by its name or id may change between text types, as to show a password.
    boolean byType = Nodes.matches(element, "input:is(:not([id],[name])," + NOT_TEXT + ")");
    return joinKey(safe(element), scope, byType);
  }

  // In JavaScript, because TeaVM joins strings a character at a time.
  @JSBody(
      params = {"element", "scope", "byType"},
      script =
          "function read(name) { return element.getAttribute(name) || ''; }"
              + "var kind = element.nodeName + (byType ? element.type : '');"
              + "return read('id') ? kind + '#' + read('id')"
              + " : [scope, kind, read('name'), read('data-id'), read('data-key'),"
              + "  /checkbox|radio/.test(element.type) && read('value')].join();")
  private static native String joinKey(PageElement element, String scope, boolean byType);
}
