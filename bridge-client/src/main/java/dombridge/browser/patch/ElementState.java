package dombridge.browser.patch;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.edits.UserEdits;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.html.HTMLMediaElement;
import org.teavm.jso.dom.xml.Node;

/**
 * What a control or a media element showed before an update. The browser keeps that apart from the
 * markup, so afterwards it has to be brought in line.
 */
final class ElementState {
  static final String MEDIA = "audio,video";
  static final String HOLDERS = Controls.NATIVE + "," + MEDIA;

  private final Node element;
  private final JSObject shown;
  private final JSObject defaults;

  /** Whether neither the user nor a script has made it differ from its markup. */
  private final boolean pristine;

  ElementState(Node element) {
    this.element = element;
    boolean isMedia = Nodes.matches(element, MEDIA);
    defaults = isMedia ? sources(element) : Controls.defaults(element);
    shown = Controls.shown(element);
    pristine = Controls.isDefault(element) && !UserEdits.isTouched(element);
  }

  void settle() {
    if (Nodes.matches(element, MEDIA)) {
      if (!Controls.isSame(defaults, sources(element))) {
        ((HTMLMediaElement) element).load();
      }
      return;
    }
    // Changes to a select's options, or to another radio button, can lose the user's choice.
    boolean keepsChoice =
        PendingEvents.protects(element) || (!pristine && Nodes.matches(element, "select"));
    if (keepsChoice && !Controls.isSame(shown, Controls.shown(element))) {
      if (canShow(element, shown)) {
        Controls.show(element, shown);
      } else {
        Controls.showDefaults(element);
      }
    }
    boolean isTyping =
        element == Nodes.focusedNear(element) && Nodes.matches(element, Controls.EDITABLE);
    // What the user entered gives way only where the server changed its mind.
    if (pristine || (!isTyping && differs(defaults, Controls.defaults(element), shown))) {
      PendingEvents.change(element, null, () -> Controls.showDefaults(element));
    }
  }

  /** Tells whether the markup asks for something new, or has withdrawn something that is shown. */
  @JSBody(
      params = {"before", "after", "shown"},
      script =
          "return after.some(function(each) { return !before.includes(each); })"
              + " || before.some(function(each) { return shown.includes(each) && !after.includes(each); });")
  private static native boolean differs(JSObject before, JSObject after, JSObject shown);

  @JSBody(
      params = {"control", "state"},
      script =
          "return control.type != 'select-one' || Array.from(control.options).some(function(option) {"
              + " return option.value == state[0]; });")
  private static native boolean canShow(Node control, JSObject state);

  @JSBody(
      params = "media",
      script =
          "return Array.from(media.querySelectorAll('source'), function(source) { return source.src; })"
              + ".concat(media.hasAttribute('src'));")
  private static native JSObject sources(Node media);
}
