package dombridge.browser.relay;

import dombridge.browser.patch.StatusAttributes;
import dombridge.browser.socket.JsFrame;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLElement;

/** The requests that one thing the user did gives rise to, and what the page shows meanwhile. */
final class UserAction {
  static final String DO = "do";

  private static final class ElementRequest {
    final String name;
    final HTMLElement element;
    final String elementType;
    final JSObject data;

    ElementRequest(String name, HTMLElement element, String elementType, JSObject data) {
      this.name = name;
      this.element = element;
      this.elementType = elementType;
      this.data = data;
    }
  }

  /** The marked element; for a submit, the form. */
  final HTMLElement element;

  final @Nullable Event event;
  final ChosenFiles files = ChosenFiles.create();

  /** Whether the elements are busy until the answers are in. */
  boolean showsBusy;

  /** For a submit: what becomes of the form if it turns out that nobody listens. */
  @Nullable Runnable ifNoListener;

  /** Runs after any outcome. */
  @Nullable Runnable afterwards;

  private final ActionQueue queue;
  private final List<ElementRequest> requests = new ArrayList<>();
  private int unanswered;
  private boolean heard;

  UserAction(ActionQueue queue, HTMLElement element, @Nullable Event event) {
    this.queue = queue;
    this.element = element;
    this.event = event;
  }

  static String nameOf(String kind, String elementType) {
    return Names.DOM_PREFIX + kind + ":" + elementType;
  }

  /** Adds a request, with the data as it is now, unless nobody wants it. */
  UserAction with(String kind, HTMLElement source, String elementType) {
    String name = nameOf(kind, elementType);
    if (queue.wants(name)) {
      JSObject data = DomEventData.of(source, event, queue.passwords, files);
      requests.add(new ElementRequest(name, source, elementType, data));
    }
    return this;
  }

  boolean isWanted() {
    for (ElementRequest request : requests) {
      if (queue.interest.mayWant(request.name)) {
        return true;
      }
    }
    return false;
  }

  void countBusy(int change) {
    if (showsBusy) {
      StatusAttributes.countBusy(element, change);
      for (ElementRequest request : requests) {
        StatusAttributes.countBusy(request.element, change);
      }
    }
  }

  void send() {
    unanswered = 1; // Held open, because a request can fail before the next is made.
    for (ElementRequest request : requests) {
      if (queue.wants(request.name)) {
        unanswered++;
        queue.request(request.name, request.data, reply -> settle(request, reply));
      }
    }
    countAnswer();
  }

  /** Fails without sending anything. */
  void abandon(String code, String message) {
    heard = true;
    finish();
    // Before the first list, a hover or a key may be of no interest to anybody.
    if (!requests.isEmpty() && (showsBusy || queue.interest.isKnown())) {
      ElementRequest last = requests.get(requests.size() - 1);
      fail(last.element, last.elementType, error(code, message));
    }
  }

  private void settle(ElementRequest request, JsFrame reply) {
    boolean failed = reply.has("error");
    // A listener that is still there may be passing on the failure of a request of its own.
    boolean formUnheard =
        ifNoListener != null
            && failed
            && code(reply.value("error")).equals(Codes.NO_LISTENER)
            && !queue.interest.isCurrent(request.name);
    heard |= !formUnheard;
    countAnswer();
    if (failed && !formUnheard) {
      fail(request.element, request.elementType, reply.value("error"));
    }
  }

  private void countAnswer() {
    if (--unanswered == 0) {
      finish();
    }
  }

  private void finish() {
    countBusy(-1);
    if (!heard && ifNoListener != null) {
      ifNoListener.run();
    }
    if (afterwards != null) {
      afterwards.run();
    }
  }

  static void fail(HTMLElement element, String elementType, JSObject error) {
    element.setAttribute(StatusAttributes.ERROR, code(error));
    announce("dombridge:error", element, elementType, error);
  }

  @JSBody(
      params = {"code", "message"},
      script = "return {code: code, message: message};")
  static native JSObject error(String code, String message);

  @JSBody(params = "error", script = "return error.code + '';")
  private static native String code(JSObject error);

  @JSBody(
      params = {"name", "element", "type", "error"},
      script =
          "EventHub.emit(name, element, type, error);"
              + "element.dispatchEvent("
              + " new CustomEvent(name, {bubbles: true, composed: true, detail: error}));")
  private static native void announce(
      String name, HTMLElement element, String type, JSObject error);
}
