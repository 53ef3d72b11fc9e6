package dombridge.browser.relay;

import dombridge.browser.patch.Status;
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
final class Action {
  static final String DO = "do";

  private static final class Request {
    final String name;
    final HTMLElement element;
    final String elementType;
    final JSObject data;

    Request(String name, HTMLElement element, String elementType, JSObject data) {
      this.name = name;
      this.element = element;
      this.elementType = elementType;
      this.data = data;
    }
  }

  /** The marked element; for a submit, the form. */
  final HTMLElement element;

  final @Nullable Event event;
  final Files files = Files.create();

  /** Whether the elements are busy until the answers are in. */
  boolean showsBusy;

  /** For a submit: what becomes of the form if it turns out that nobody listens. */
  @Nullable Runnable ifUnheard;

  /** Runs after any outcome. */
  @Nullable Runnable afterwards;

  private final Sender sender;
  private final List<Request> requests = new ArrayList<>();
  private int unanswered;
  private boolean heard;

  Action(Sender sender, HTMLElement element, @Nullable Event event) {
    this.sender = sender;
    this.element = element;
    this.event = event;
  }

  static String nameOf(String kind, String elementType) {
    return Names.DOM_PREFIX + kind + ":" + elementType;
  }

  /** Adds a request, with the data as it is now, unless nobody wants it. */
  Action with(String kind, HTMLElement source, String elementType) {
    String name = nameOf(kind, elementType);
    if (sender.wants(name)) {
      JSObject data = Payload.of(source, event, sender.secrets, files);
      requests.add(new Request(name, source, elementType, data));
    }
    return this;
  }

  boolean isWanted() {
    for (Request request : requests) {
      if (sender.interest.mayWant(request.name)) {
        return true;
      }
    }
    return false;
  }

  void countBusy(int change) {
    if (showsBusy) {
      Status.countBusy(element, change);
      for (Request request : requests) {
        Status.countBusy(request.element, change);
      }
    }
  }

  void send() {
    unanswered = 1; // Held open, because a request can fail before the next is made.
    for (Request request : requests) {
      if (sender.wants(request.name)) {
        unanswered++;
        sender.request(request.name, request.data, reply -> settle(request, reply));
      }
    }
    countAnswer();
  }

  /** Fails without sending anything. */
  void abandon(String code, String message) {
    heard = true;
    finish();
    // Before the first list, a hover or a key may be of no interest to anybody.
    if (!requests.isEmpty() && (showsBusy || sender.interest.isKnown())) {
      Request last = requests.get(requests.size() - 1);
      fail(last.element, last.elementType, error(code, message));
    }
  }

  private void settle(Request request, JsFrame reply) {
    boolean failed = reply.has("error");
    // A listener that is still there may be passing on the failure of a request of its own.
    boolean formUnheard =
        ifUnheard != null
            && failed
            && code(reply.value("error")).equals(Codes.NO_LISTENER)
            && !sender.interest.isCurrent(request.name);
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
    if (!heard && ifUnheard != null) {
      ifUnheard.run();
    }
    if (afterwards != null) {
      afterwards.run();
    }
  }

  static void fail(HTMLElement element, String elementType, JSObject error) {
    element.setAttribute(Status.ERROR, code(error));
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
