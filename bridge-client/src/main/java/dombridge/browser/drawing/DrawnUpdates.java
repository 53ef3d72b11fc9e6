package dombridge.browser.drawing;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Strings;
import dombridge.browser.morph.VNode;
import dombridge.events.internal.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/**
 * Changes to the page that last only until the next redraw: a page update's, and a script's to
 * whether a control is disabled or read-only. Each is made in the latest drawing too, so that the
 * difference to the next one undoes it.
 */
public final class DrawnUpdates {
  /** A page that never gets its view must not fill its memory. */
  private static final int MAX_WAITING = 1000;

  @JSFunctor
  private interface AttributeListener extends JSObject {
    void changed(Node element, String name);
  }

  /** What happened before the page had its first drawing; null when it has, or is no view. */
  private static @Nullable List<Runnable> waiting;

  private static @Nullable JSObject observer;

  private DrawnUpdates() {}

  /** Starts taking note, in a page that is a view. */
  public static void watch() {
    waiting = new ArrayList<>();
    observer = observeLocks(DrawnUpdates::lockChanged);
  }

  /** Puts what was noted into the first drawing. */
  static void start() {
    List<Runnable> changes = waiting;
    waiting = null;
    for (Runnable change : changes == null ? new ArrayList<Runnable>() : changes) {
      change.run();
    }
    JSArray<Node> locked = Nodes.findAll(HTMLDocument.current(), "[disabled],[readonly]");
    for (int i = 0; i < locked.getLength(); i++) {
      lockChanged(locked.get(i), "disabled");
      lockChanged(locked.get(i), "readonly");
    }
  }

  /** Notes what scripts have done in this very task. */
  static void catchUp() {
    if (observer != null) {
      flush(observer);
    }
  }

  public static boolean isDrawn(Node element) {
    return VNode.of(element) != null;
  }

  /** Hands over an element's node in the drawing, if it has one: now, or with the first drawing. */
  public static void whenDrawn(Node element, Consumer<VNode> reader) {
    change(element, reader);
  }

  /** Notes that an attribute was set or removed. */
  public static void attributeChanged(Node element, String name) {
    change(
        element,
        drawn -> {
          // HTML elements have their names in upper case, and their attributes' in lower.
          String known = drawn.name.charAt(0) < 'a' ? Strings.lowerCase(name) : name;
          setAttribute(drawn, known, safe(element).getAttribute(name));
        });
  }

  public static void classToggled(Node element, String token, boolean on) {
    change(
        element,
        drawn -> {
          List<String> words = new ArrayList<>();
          for (String each : Tokenizer.split(drawn.attributes.text("class"))) {
            words.add(each.equals(token) ? "" : Strings.concat(each, " "));
          }
          words.add(on ? token : "");
          setAttribute(drawn, "class", Strings.join(words).trim());
        });
  }

  /** Notes that an element has other children: those of a linked tree, or with null the page's. */
  public static void contentChanged(Node element, @Nullable VNode linked) {
    change(
        element,
        drawn -> {
          VNode now = linked != null ? linked : VNode.readPage(element).linkToSources();
          drawn.link(element);
          setChildren(drawn, now.children);
          // These are known by their whole markup.
          if (drawn.parent != null && Nodes.matches(element, "template,script")) {
            replace(drawn.parent, drawn, VNode.readPage(element).linkToSources());
          }
        });
  }

  /**
   * Notes the children from {@code first} up to {@code end}, which are at one end of the others.
   */
  public static void childrenAdded(Node parent, @Nullable Node first, @Nullable Node end) {
    if (waiting == null && !isDrawn(parent)) {
      return;
    }
    List<VNode> added = readRange(first, end);
    added.forEach(VNode::linkToSources);
    change(
        parent,
        drawn -> {
          List<VNode> children = end == null ? new ArrayList<>() : added;
          for (VNode child : drawn.children) {
            children.add(child);
          }
          for (int i = 0; end == null && i < added.size(); i++) {
            children.add(added.get(i));
          }
          setChildren(drawn, VNode.toArray(children));
        });
  }

  /** Notes that the nodes from {@code first} up to {@code end} stand in an element's place. */
  public static void replaced(Node element, @Nullable Node first, @Nullable Node end) {
    if (waiting == null && !isDrawn(element)) {
      return;
    }
    List<VNode> nodes = readRange(first, end);
    change(
        element,
        drawn -> {
          if (drawn.parent != null) {
            nodes.forEach(VNode::linkToSources);
            replace(drawn.parent, drawn, VNode.toArray(nodes));
          }
        });
  }

  private static List<VNode> readRange(@Nullable Node first, @Nullable Node end) {
    List<VNode> nodes = new ArrayList<>();
    for (Node each = first; each != null && each != end; each = safe(each).getNextSibling()) {
      nodes.add(VNode.readPage(each));
    }
    return nodes;
  }

  /** Takes a node out of the drawing. */
  public static void forget(Node node) {
    change(
        node,
        drawn -> {
          if (drawn.parent != null) {
            replace(drawn.parent, drawn);
          }
        });
  }

  private static void lockChanged(Node element, String name) {
    if (Nodes.isCustomElement(element)
        || Nodes.matches(element, "button,fieldset,input,optgroup,option,select,textarea")) {
      attributeChanged(element, name);
    }
  }

  private static void change(Node node, Consumer<VNode> change) {
    if (waiting != null) {
      if (waiting.size() < MAX_WAITING) {
        waiting.add(() -> change(node, change));
      }
      return;
    }
    VNode drawn = VNode.of(node);
    // An update of the html element, such as of its theme, has always outlasted redraws.
    if (drawn != null && !drawn.is("HTML")) {
      change.accept(drawn);
    }
  }

  private static void setAttribute(VNode drawn, String name, @Nullable String value) {
    String before = drawn.attributes.get(name);
    if (value == null ? before != null : !value.equals(before)) {
      drawn.attributes = drawn.attributes.with(name, value);
      drawn.markDirty();
    }
  }

  private static void replace(VNode parent, VNode child, VNode... replacements) {
    List<VNode> children = new ArrayList<>();
    for (VNode each : parent.children) {
      if (each != child) {
        children.add(each);
      }
      for (int i = 0; each == child && i < replacements.length; i++) {
        children.add(replacements[i]);
      }
    }
    setChildren(parent, VNode.toArray(children));
  }

  private static void setChildren(VNode drawn, VNode[] children) {
    drawn.setChildren(children);
    drawn.markDirty();
    if (drawn instanceof ParsedElement parsed) {
      parsed.isIndivisible = true;
    }
  }

  @JSBody(
      params = "listener",
      script =
          "var tell = function(records) {"
              + "  records.forEach(function(each) { listener(each.target, each.attributeName); });"
              + "};"
              + "var observer = new MutationObserver(tell);"
              + "observer.observe(document, {subtree: true, attributeFilter: ['disabled', 'readonly']});"
              + "return function() { tell(observer.takeRecords()); };")
  private static native JSObject observeLocks(AttributeListener listener);

  @JSBody(params = "observer", script = "observer();")
  private static native void flush(JSObject observer);
}
