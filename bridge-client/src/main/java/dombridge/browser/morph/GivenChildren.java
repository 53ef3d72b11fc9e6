package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.xml.Node;

/**
 * The markup that each custom element was last given as its children. It keeps what it drew among
 * them for as long as it is given the same.
 */
public final class GivenChildren {
  private static final NodeMap<JSString> GIVEN = NodeMap.weak();

  private GivenChildren() {}

  /** Notes what an element is given now, and tells whether that is what it was given before. */
  static boolean replace(Node element, VNode wanted) {
    if (wanted.isPartial) {
      GIVEN.delete(element);
      return false;
    }
    JSString before = GIVEN.get(element);
    JSString given = JSString.valueOf(safe(wanted.source).getInnerHTML());
    GIVEN.set(element, given);
    return given == before && Nodes.matches(element, ":defined");
  }

  static void delete(Node element) {
    GIVEN.delete(element);
  }

  /** Notes that an update has changed what the custom elements around this one were given. */
  public static void forget(Node element) {
    for (Node each = element; each != null; each = Nodes.parent(each)) {
      GIVEN.delete(each);
    }
  }
}
