package dombridge.browser.bridge;

import dombridge.browser.dom.Nodes;
import dombridge.events.Filter;
import dombridge.events.internal.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** Reads the attributes that make an element take part. */
public final class Marks {
  private static final String BY_REL = "[rel~=dombridge i]";

  private Marks() {}

  /** Returns an element's types, each once; none if it is not marked. */
  public static List<String> typesOf(JSObject element) {
    if (!isMarked(element)) {
      return new ArrayList<>();
    }
    String rel = Nodes.matches(element, BY_REL) ? Nodes.attribute(element, "rel") : "";
    List<String> types =
        Tokenizer.split(dropMarker(rel + " " + Nodes.attribute(element, "data-dombridge")));
    if (types.isEmpty()) {
      types.add(Filter.MARKER);
    }
    return types;
  }

  /** Tells whether the element or an ancestor has {@code data-dombridge-ignore}. */
  public static boolean isIgnored(JSObject element) {
    return Nodes.closest(element, "[data-dombridge-ignore]") != null;
  }

  static boolean isMarked(JSObject node) {
    return Nodes.matches(node, BY_REL + ",[data-dombridge]");
  }

  // Java's way of ignoring case would add Unicode tables to bridge.js.
  @JSBody(params = "tokens", script = "return tokens.replace(/(^|\\s)dombridge(?!\\S)/gi, '');")
  private static native String dropMarker(String tokens);
}
