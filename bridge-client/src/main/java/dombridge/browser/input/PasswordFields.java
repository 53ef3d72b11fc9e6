package dombridge.browser.input;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Strings;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** Knows the password fields, including those whose type was changed to reveal them. */
public final class PasswordFields {
  private static final NodeMap<JSObject> REVEALED = NodeMap.weak();

  private static @Nullable TypeObserver observer;

  /** A MutationObserver of type attributes. */
  private abstract static class TypeObserver implements JSObject {
    @JSBody(params = "listener", script = "return new MutationObserver(listener);")
    static native TypeObserver create(ChangeListener listener);

    @JSBody(
        params = "root",
        script =
            "this.observe(root,"
                + " {subtree: true, attributeFilter: ['type'], attributeOldValue: true});")
    native void watch(Node root);

    abstract JSArray<TypeChange> takeRecords();
  }

  private interface TypeChange extends JSObject {
    @JSProperty
    Node getTarget();

    @JSProperty
    @Nullable String getOldValue();
  }

  @JSFunctor
  private interface ChangeListener extends JSObject {
    void changed(JSArray<TypeChange> changes);
  }

  private PasswordFields() {}

  /** Watches the document or shadow root that holds an element. Doing so again changes nothing. */
  public static void watch(JSObject node) {
    if (Nodes.isElement(node)) {
      if (observer == null) {
        observer = TypeObserver.create(PasswordFields::note);
      }
      observer.watch(safe(node).getRootNode());
    }
  }

  public static boolean isPassword(JSObject control) {
    if (observer != null) {
      note(observer.takeRecords());
    }
    if (Nodes.matches(control, "[type=password],[autocomplete*=password]")
        || REVEALED.has(control)) {
      return true;
    }
    // A custom control sends what is typed into the field that it draws.
    Node root = Controls.isCustom(control) ? Nodes.property(control, "shadowRoot") : null;
    Node inner = root == null ? null : safe(root).querySelector("input");
    return inner != null && isPassword(inner);
  }

  private static void note(JSArray<TypeChange> changes) {
    for (int i = 0; i < changes.getLength(); i++) {
      String oldType = changes.get(i).getOldValue();
      if (oldType != null && Strings.lowerCase(oldType).equals("password")) {
        REVEALED.add(changes.get(i).getTarget());
      }
    }
  }
}
