package dombridge.browser.relay;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.relay.UserAction.ElementRequest;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.xml.Node;

/**
 * The actions that have a {@link UserAction#keyOwner} and no answer yet. An answer may change the
 * field or its form, so later actions that carry those wait for it and are then read again. The
 * listeners thus get what they would have got with no latency.
 */
final class UnansweredKeys {
  private final List<UserAction> open = new ArrayList<>();

  void add(UserAction action) {
    if (action.keyOwner != null && !open.contains(action)) {
      open.add(action);
    }
  }

  /** Forgets an action that has its outcome, and reads those that it held back again. */
  void finish(UserAction action, List<UserAction> unsent) {
    if (open.remove(action)) {
      for (UserAction each : unsent) {
        if (dependsOn(each, action)) {
          readAgain(each);
        }
      }
    }
  }

  /** The form lacks what the answer was to put there, so its submit would save the wrong thing. */
  static void failSubmitsBehind(ActionQueue queue, UserAction failed, ActionError error) {
    Node form = failed.keyOwner == null ? null : Controls.formOf(failed.keyOwner);
    for (UserAction submit : queue.take(each -> each.isSubmit() && each.element == form)) {
      submit.abandon(error);
    }
  }

  boolean isEmpty() {
    return open.isEmpty();
  }

  boolean hasKeyOf(JSObject owner) {
    for (UserAction each : open) {
      if (each.isKey && each.keyOwner == owner) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the action that is next to be sent must wait. */
  boolean holdsBack(UserAction next) {
    for (UserAction each : open) {
      if (each.isSent() && dependsOn(next, each)) {
        return true;
      }
    }
    return false;
  }

  private static void readAgain(UserAction action) {
    for (ElementRequest request : action.requests) {
      DomEventData.readAgain(
          request.data,
          request.element,
          action.event,
          control -> action.isOlderThanEditOf(control) || UserEdits.isComposing(control));
    }
  }

  private static boolean dependsOn(UserAction later, UserAction earlier) {
    // Typing and arrows come in runs, and would be sluggish if each waited for the one before.
    if (earlier.event != null && DomEvents.isType(earlier.event, "input")) {
      return later.isSubmit();
    }
    return Nodes.matches(later.element, "form")
        || (earlier.keyOwner != null
            && Nodes.isWithin(later.element, earlier.keyOwner)
            && !(later.isKey && isArrow(earlier)));
  }

  private static boolean isArrow(UserAction action) {
    return action.event != null && JsValues.text(action.event, "key").startsWith("Arrow");
  }
}
