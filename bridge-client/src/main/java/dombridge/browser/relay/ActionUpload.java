package dombridge.browser.relay;

import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Nodes;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.browser.relay.UserAction.ElementRequest;
import dombridge.browser.socket.JsFrame;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** Polls an action's listeners until they have fetched its files, and then sends the action. */
final class ActionUpload {
  /** It waits out the default resume window, or a module's restart. */
  private static final int PATIENCE_MILLIS = 120_000;

  private static final int RETRY_MILLIS = 1000;

  final UserAction action;

  /** The element's later actions, which wait here so that the page's others need not. */
  final List<UserAction> followers = new ArrayList<>();

  private final ActionQueue queue;

  /** When to stop repeating a poll that fails; 0 until the first has had its outcome. */
  private double giveUpAt;

  private boolean cancelled;

  ActionUpload(ActionQueue queue, UserAction action) {
    this.queue = queue;
    this.action = action;
  }

  /** Drops the actions that carry files of a form that was reset, unless they are sent already. */
  static void cancelAll(ActionQueue queue, Node form) {
    for (ActionUpload upload : new ArrayList<>(queue.uploads)) {
      if (Controls.formOf(upload.action.element) == form) {
        upload.cancel();
      }
    }
    for (UserAction unsent :
        queue.take(each -> !each.files.isEmpty() && Controls.formOf(each.element) == form)) {
      unsent.cancel();
    }
    queue.drain();
  }

  private void cancel() {
    for (UserAction follower : new ArrayList<>(followers)) {
      if (!follower.files.isEmpty()) {
        followers.remove(follower);
        follower.cancel();
      }
    }
    if (!action.isSent()) {
      cancelled = true;
      StatusAttributes.showProgress(action.element, 0);
      action.cancel();
    }
  }

  /** Returns the first request from this one on whose listener takes uploads, or -1. */
  int next(int from) {
    for (int i = from; i < action.requests.size(); i++) {
      if (queue.interest.mayWant(Names.uploadFor(action.requests.get(i).name))) {
        return i;
      }
    }
    return -1;
  }

  /** Tells whether the action is no submit, and its form's submit takes uploads. */
  boolean followsAtSubmit() {
    return !action.isActivation
        && (takesUploads(action.element)
            || (Nodes.matches(action.element, "form") && hasUploadingButton()));
  }

  private boolean hasUploadingButton() {
    JSArray<HTMLElement> controls = Controls.of(action.element);
    for (int i = 0; i < controls.getLength(); i++) {
      if (takesUploads(controls.get(i))) {
        return true;
      }
    }
    return false;
  }

  private boolean takesUploads(HTMLElement element) {
    for (String type : Marks.typesOf(element)) {
      if (queue.interest.mayWant(Names.uploadFor(UserAction.nameOf(UserAction.DO, type)))
          || queue.interest.mayWant(Names.uploadFor(UserAction.nameOf("submit", type)))) {
        return true;
      }
    }
    return false;
  }

  void start() {
    queue.uploads.add(this);
    action.upload = this;
    action.deadline = 0;
    action.files.register(action.element);
    poll(0);
  }

  /** A poll runs no listener, so it is safe to repeat. */
  void poll(int from) {
    if (cancelled) {
      return;
    }
    int index = next(from);
    if (index < 0) {
      action.send();
      return;
    }
    ElementRequest request = action.requests.get(index);
    queue.request(
        Names.uploadFor(request.name),
        request,
        Protocol.DEFAULT_TIMEOUT_MILLIS,
        reply -> settle(index, reply));
  }

  /** Lets the followers go, once the action has its outcome. */
  void finish() {
    queue.uploads.remove(this);
    for (UserAction follower : followers) {
      follower.countBusy(-1);
      follower.deadline = 0;
      queue.add(follower);
    }
  }

  private void settle(int index, JsFrame reply) {
    if (cancelled) {
      return;
    }
    ActionError error = reply.has("error") ? (ActionError) reply.value("error") : null;
    boolean isFirst = giveUpAt == 0;
    if (error == null || isFirst) {
      giveUpAt = Performance.now() + PATIENCE_MILLIS;
    }
    if (error == null) {
      poll(reply.flag("data") ? index + 1 : index);
    } else if (error.isTransient()
        && Performance.now() < giveUpAt
        && !(isFirst && error.code().equals(Codes.NO_LISTENER))) {
      Window.setTimeout(() -> poll(index), RETRY_MILLIS);
    } else {
      action.abandon(error);
    }
  }
}
