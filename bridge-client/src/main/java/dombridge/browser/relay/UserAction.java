package dombridge.browser.relay;

import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Nodes;
import dombridge.browser.drawing.DrawnUpdates;
import dombridge.browser.edits.PendingEvent;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.edits.UnsavedEdits;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.feedback.FieldErrors;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.browser.files.ChosenFiles;
import dombridge.browser.input.LinkClicks;
import dombridge.browser.morph.VNode;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.view.DrawnData;
import dombridge.events.Filter;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** The requests that one thing the user did gives rise to, and what the page shows meanwhile. */
final class UserAction extends PendingEvent {
  static final String DO = "do";

  static final class ElementRequest {
    final String name;
    final HTMLElement element;
    final String elementType;
    final JSObject data;

    /** The element in the drawing that the user saw. A redraw may make it another record's. */
    @Nullable VNode drawn;

    ElementRequest(String name, HTMLElement element, String elementType, JSObject data) {
      this.name = name;
      this.element = element;
      this.elementType = elementType;
      this.data = data;
    }
  }

  final @Nullable Event event;
  final ChosenFiles files = new ChosenFiles();

  /** When it times out, on the clock of performance.now; or 0 to count from its sending. */
  double deadline;

  /** Ends its wait in the queue. It is cleared at the end, since it holds the elements. */
  int waitTimer;

  /** For a submit behind another: it is dropped if that one's answer takes the form away. */
  boolean needsVisibleForm;

  /** For a submit: what becomes of the form if it turns out that nobody listens. */
  @Nullable Runnable ifNoListener;

  /** The link that was clicked, if it is to be followed after any outcome. */
  @Nullable JSObject heldLink;

  @Nullable ActionUpload upload;

  /** Whether it is a drop or a paste that has files to upload. */
  boolean hasTransferredFiles;

  /**
   * For an event that the user did not make: hears its error, or null, when it has ended. A view's
   * refusal of it is no failure to report.
   */
  @Nullable Consumer<@Nullable ActionError> onOutcome;

  /** The element with data-dombridge-keydown whose key, choice, edit or blur this is. */
  @Nullable HTMLElement keyOwner;

  private final ActionQueue queue;
  final List<ElementRequest> requests = new ArrayList<>();

  /** The queue's count when it was made. */
  private final int earlierActivations;

  private int unanswered;
  private boolean heard;
  private boolean failed;
  private @Nullable ActionError lastError;

  UserAction(ActionQueue queue, HTMLElement element, @Nullable Event event) {
    super(element, event);
    this.queue = queue;
    this.event = event;
    earlierActivations = queue.succeededActivations;
  }

  static String nameOf(String kind, String elementType) {
    return Names.DOM_PREFIX + kind + ":" + elementType;
  }

  /** Sends dom-ready, ahead of whatever waits. */
  static void sendReady(ActionQueue queue) {
    HTMLElement root = HTMLDocument.current().getDocumentElement();
    StatusAttributes.clearError(root);
    UserAction ready = new UserAction(queue, root, null);
    ready.requests.add(new ElementRequest(Names.DOM_READY, root, Filter.MARKER, readyData()));
    PendingEvents.add(ready);
    ready.send();
  }

  /** Adds a request, with the data as it is now, unless nobody wants it. */
  UserAction with(String kind, HTMLElement source, String elementType) {
    String name = nameOf(kind, elementType);
    if (queue.wants(name)) {
      boolean isAsDrawn = queue.interest.isForView(name) && DrawnUpdates.isDrawn(source);
      JSObject data =
          DomEventData.eventData(
              source, event, files::add, isAsDrawn ? DrawnData.navigation() : -1);
      var request = new ElementRequest(name, source, elementType, data);
      DrawnUpdates.whenDrawn(
          source,
          drawn -> {
            request.drawn = drawn;
            DrawnData.addComponent(drawn, data);
          });
      requests.add(request);
    }
    return this;
  }

  UserAction withEachType(String kind, HTMLElement source) {
    for (String elementType : Marks.typesOf(source)) {
      with(kind, source, elementType);
    }
    return this;
  }

  boolean isSubmit() {
    return isActivation && Nodes.matches(element, "form");
  }

  boolean isWanted() {
    for (ElementRequest request : requests) {
      if (queue.interest.mayWant(request.name)) {
        return true;
      }
    }
    return false;
  }

  boolean lacksListener() {
    for (ElementRequest request : requests) {
      if (queue.interest.isMissing(request.name)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether the user meant to change something, as opposed to moving a pointer or a key. */
  boolean isDeliberate() {
    return isActivation
        || isKey
        || hasTransferredFiles
        || (event != null && DomEvents.isType(event, "click input change drop"));
  }

  void countBusy(int change) {
    if (isActivation || hasTransferredFiles) {
      StatusAttributes.countBusy(element, change);
      for (ElementRequest request : requests) {
        StatusAttributes.countBusy(request.element, change);
      }
    }
  }

  void send() {
    // Before the first list, only a closed connection gets here; a hover would fail for nothing.
    if ((needsVisibleForm && !Nodes.isRendered(element)) || !isWorthReporting()) {
      cancel();
      return;
    }
    int timeout =
        deadline == 0
            ? Protocol.DEFAULT_TIMEOUT_MILLIS
            : Math.max(1, (int) (deadline - Performance.now()));
    unanswered = 1; // Held open, because a request can fail before the next is made.
    for (ElementRequest request : requests) {
      if (queue.wants(request.name)) {
        unanswered++;
        PendingEvents.sent(this);
        queue.request(request.name, request, timeout, reply -> settle(request, reply));
      }
    }
    countAnswer();
  }

  void sendWithoutFiles() {
    for (ElementRequest request : requests) {
      DomEventData.removeFiles(request.data);
    }
    send();
  }

  /** Ends without sending or reporting anything. */
  void cancel() {
    heard = failed = true;
    finish();
  }

  /** Fails without sending anything. */
  void abandon(String code, String message) {
    abandon(ActionError.of(code, message));
  }

  void abandon(ActionError error) {
    lastError = error;
    cancel();
    if (!requests.isEmpty() && isWorthReporting()) {
      ElementRequest last = requests.get(requests.size() - 1);
      fail(last.element, last.elementType, error);
    }
  }

  void fail(HTMLElement source, String elementType, ActionError error) {
    if (onOutcome != null && error.has("undrawn")) {
      return;
    }
    String unsaid = FieldErrors.show(this, error);
    boolean wasDrawn = false;
    for (ElementRequest request : requests) {
      wasDrawn |= request.drawn != null;
    }
    boolean isNews = true;
    if (wasDrawn && error.has("undrawn")) {
      // An earlier click may explain it, as in a double click. An upload lets later ones pass.
      isNews =
          isDeliberate() && (upload != null || queue.succeededActivations == earlierActivations);
      FailureNotices.actionWithdrawn(source, elementType, error, isNews);
    } else {
      FailureNotices.actionFailed(source, elementType, error, unsaid, isDeliberate());
    }
    if (keyOwner != null && isNews) {
      UnansweredKeys.failSubmitsBehind(queue, this, error);
    }
  }

  @Override
  protected void replaceText(Node edited, String start, String replacement) {
    for (ElementRequest request : requests) {
      DomEventData.replaceText(request.data, request.element, edited, start, replacement);
    }
  }

  private void settle(ElementRequest request, JsFrame reply) {
    ActionError error = reply.has("error") ? (ActionError) reply.value("error") : null;
    // Its module was replaced just as the last part had arrived.
    if (error != null && error.has("missingFiles") && upload != null && requests.size() == 1) {
      upload.poll(0);
      return;
    }
    // A listener that is still there may be passing on the failure of a request of its own.
    boolean formUnheard =
        ifNoListener != null
            && error != null
            && error.code().equals(Codes.NO_LISTENER)
            && !queue.interest.isCurrent(request.name);
    heard |= !formUnheard;
    failed |= error != null;
    lastError = error != null ? error : lastError;
    if (error == null && (isActivation || (event != null && DomEvents.isType(event, "click")))) {
      queue.succeededActivations++;
    }
    countAnswer();
    // A gap cuts dom-ready short, but also sends it again.
    boolean isRepeated =
        error != null
            && request.name.equals(Names.DOM_READY)
            && error.code().equals(Codes.DISCONNECTED);
    if (error != null && !formUnheard && !isRepeated) {
      fail(request.element, request.elementType, error);
    }
    queue.drain();
  }

  /** Before the first list, a hover or a key may be of no interest to anybody. */
  private boolean isWorthReporting() {
    return isActivation || upload != null || queue.interest.isKnown();
  }

  private void countAnswer() {
    if (--unanswered == 0) {
      finish();
    }
  }

  private void finish() {
    Window.clearTimeout(waitTimer);
    countBusy(-1);
    // Before the removal, which carries out a navigate that has waited for this answer.
    if (heard && !failed) {
      UnsavedEdits.succeeded(this);
    }
    PendingEvents.remove(this);
    queue.keys.finish(this, queue.unsent());
    files.unregister(failed);
    if (heard && !failed && (isActivation || (control != null && isDeliberate()))) {
      FieldErrors.clear(this);
    }
    if (!heard && ifNoListener != null) {
      ifNoListener.run();
    }
    if (heldLink != null) {
      LinkClicks.follow(heldLink);
    }
    if (upload != null) {
      upload.finish();
    }
    if (onOutcome != null) {
      onOutcome.accept(lastError);
    }
  }

  @JSBody(script = "return {url: location.href};")
  private static native JSObject readyData();
}
