package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.edits.UserEdits;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/**
 * What controls and media elements showed before an update. The browser keeps that apart from the
 * markup, so afterwards it has to be brought in line.
 */
public final class ElementStates {
  private static final String MEDIA = "audio,video";

  private final List<Runnable> settlers = new ArrayList<>();
  private final NodeMap<JSObject> saved = NodeMap.create();
  private boolean hasSavedRadios;

  /** Saves the control or the media element that is this node or holds it, if there is one. */
  public void saveAround(Node node) {
    Node holder = Nodes.closest(node, "input,textarea,select," + MEDIA);
    if (holder != null) {
      save(holder, Nodes.matches(holder, MEDIA));
    }
  }

  void save(VNode old, VNode wanted, Node live) {
    boolean isMedia = old.is("AUDIO") || old.is("VIDEO");
    if (isMedia || NodeKeys.isNativeControl(old)) {
      save(live, isMedia);
      if (!old.isSnapshot) {
        saveGroupOf(wanted);
      }
    }
  }

  /** A radio button that becomes checked unchecks another, which need not have changed itself. */
  void saveGroupOf(VNode wanted) {
    if (!hasSavedRadios
        && wanted.is("INPUT")
        && wanted.attributes.has("checked")
        && NodeKeys.inputType(wanted).equals("radio")) {
      hasSavedRadios = true;
      JSArray<Node> chosen = Nodes.findAll(HTMLDocument.current(), "[type=radio]:checked");
      for (int i = 0; i < chosen.getLength(); i++) {
        if (PendingEvents.protects(chosen.get(i))) {
          save(chosen.get(i), false);
        }
      }
    }
  }

  /** Brings what each element shows in line with the update. */
  public void settle() {
    for (Runnable settler : settlers) {
      settler.run();
    }
  }

  private void save(Node element, boolean isMedia) {
    if (!saved.has(element)) {
      saved.add(element);
      settlers.add(isMedia ? saveMedia(element) : saveControl(element));
    }
  }

  private static Runnable saveMedia(Node media) {
    JSObject before = sourcesOf(media);
    return () -> {
      if (!Controls.isSame(before, sourcesOf(media))) {
        load(media);
      }
    };
  }

  private static Runnable saveControl(Node control) {
    JSObject defaults = Controls.defaults(control);
    JSObject shown = Controls.shown(control);
    // Neither the user nor a script has made it differ from its markup.
    boolean isPristine = Controls.isDefault(control) && !UserEdits.isTouched(control);
    return () -> {
      // Changes to a select's options, or to another radio button, can lose the user's choice.
      boolean keepsChoice =
          PendingEvents.protects(control)
              || (!isPristine && safe(control).getNodeName().equals("SELECT"));
      if (keepsChoice && !Controls.isSame(shown, Controls.shown(control))) {
        if (Controls.canShow(control, shown)) {
          Controls.show(control, shown);
        } else {
          Controls.showDefaults(control);
        }
      }
      // What the user entered gives way only where the server changed its mind.
      if (isPristine || (!isTyping(control) && overrules(control, defaults, shown))) {
        PendingEvents.change(control, null, () -> Controls.showDefaults(control));
      }
    };
  }

  private static boolean isTyping(Node control) {
    return control == Nodes.focusedNear(control) && Controls.isEditable(control);
  }

  /** Tells whether the markup asks for something new, or has withdrawn something that is shown. */
  private static boolean overrules(Node control, JSObject defaultsBefore, JSObject shown) {
    JSObject defaults = Controls.defaults(control);
    JSArray<JSObject> withdrawn = Controls.without(defaultsBefore, defaults);
    return Controls.without(defaults, defaultsBefore).getLength() > 0
        || Controls.without(withdrawn, shown).getLength() < withdrawn.getLength();
  }

  @JSBody(
      params = "media",
      script =
          "return Array.from(media.querySelectorAll('source'), function(each) { return each.src; })"
              + ".concat(media.hasAttribute('src'));")
  private static native JSObject sourcesOf(Node media);

  @JSBody(params = "media", script = "media.load();")
  private static native void load(Node media);
}
