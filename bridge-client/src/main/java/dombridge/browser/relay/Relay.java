package dombridge.browser.relay;

import dombridge.browser.bridge.DomBridge;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.feedback.FieldErrors;
import dombridge.browser.files.FileUploads;
import dombridge.browser.patch.PageView;
import dombridge.browser.patch.Patches;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.wire.Answer;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;

/** Joins the page to its first connection: bridged events go out, and patches come in. */
final class Relay implements JsFrameListener {
  /** The selector in data-bridge, or null if the page does its own bridging. */
  private final @Nullable String container;

  private final boolean debug;
  private final ActionRecognizer recognizer = new ActionRecognizer();
  private @Nullable ActionQueue queue;
  private boolean announcedReady;

  Relay(@Nullable HTMLElement script) {
    debug = Nodes.matches(script, "[data-debug]");
    if (script != null && Nodes.matches(script, "[data-bridge]")) {
      String selector = Nodes.attribute(script, "data-bridge");
      container = selector.isEmpty() ? ":root" : selector;
      // Throws the browser's own error for a wrong selector.
      HTMLDocument.current().querySelector(container);
      DomBridge.bridgeAll(container);
      DomBridge.bridgeAll(container, "submit input");
    } else {
      container = null;
    }
    DomBridge.observe(recognizer);
    UserEdits.install();
  }

  ActionQueue attach(Client<JsFrame, JsFrameListener> client, PageView view) {
    var added = new ActionQueue(client, view, debug);
    queue = recognizer.queue = added;
    announcedReady = false;
    client.listen(Names.CLIENT_PREFIX + "*", this);
    client.listen(Names.HUB_PREFIX + "*", this);
    return added;
  }

  @Override
  public void receive(JsFrame event, Answer answer) {
    String name = event.text("event");
    JSObject data = event.value("data");
    ActionQueue to = queue;
    if (to == null) {
      return;
    }
    if (Names.PATCH.equals(name)) {
      Patches.applyPatches(data, to.view);
      FieldErrors.restore();
      answer.send(null, null);
    } else if (Names.READ_FILE.equals(name)) {
      FileUploads.readPart(data, answer);
    } else if (Names.STATE.equals(name)) {
      String state = ((JSString) data).stringValue();
      HTMLDocument.current().getDocumentElement().setAttribute("data-dombridge-state", state);
      FailureNotices.stateChanged(state);
      if (!state.equals(Client.CLOSED)) {
        to.view.open();
      }
      to.drain();
    } else if (Names.ERROR.equals(name)) {
      ActionError error = (ActionError) data;
      // With an event, only that emit was refused.
      if (Codes.isFinal(error.code()) && Nodes.property(error, "event") == null) {
        FailureNotices.connectionRefused(error);
      }
    } else if (Names.GAP.equals(name)) {
      announcedReady = false;
      // A new connection waits for its own list. A cluster's gap leaves the old one open.
      if (to.isOpen()) {
        announceReady(to);
      } else {
        to.awaitListeners();
      }
    } else if (Names.INTEREST.equals(name)) {
      learn(to, asList(data), false);
      proceed(to);
    }
  }

  /** Holds the page's actions until {@link #resumeView}. If that takes long, a notice says so. */
  void awaitView(ActionQueue to) {
    to.interest.ofView = null;
    FailureNotices.awaitView();
  }

  void resumeView(ActionQueue to, JSArray<JSString> listens, TimerHandler reportEntered) {
    to.flush();
    FailureNotices.stateChanged(Client.OPEN);
    learn(to, listens, true);
    to.resume(reportEntered);
    // The whole document was drawn, which undid what dom-ready's listeners had added.
    announcedReady = false;
    proceed(to);
  }

  private void learn(ActionQueue to, JSArray<JSString> list, boolean fromView) {
    List<String> patterns = new ArrayList<>();
    for (int i = 0; i < list.getLength(); i++) {
      String pattern = list.get(i).stringValue();
      patterns.add(pattern);
      if (container != null) {
        // Kinds that are no DOM event do no harm: no such event ever comes.
        DomBridge.bridgeAll(container, kindsIn(pattern));
      }
    }
    to.interest.update(patterns, fromView);
  }

  private void proceed(ActionQueue to) {
    announceReady(to);
    to.drain();
  }

  private void announceReady(ActionQueue to) {
    DomBridge.whenReady(
        () -> {
          if (!announcedReady && to.interest.isCurrent(Names.DOM_READY)) {
            announcedReady = true;
            UserAction.sendReady(to);
          }
        });
  }

  /** A colon may belong to the DOM event's type or to the element's, so both readings count. */
  @JSBody(
      params = "pattern",
      script =
          "var parts = pattern.split(':'); return parts[1] + ' ' + parts.slice(1, -1).join(':');")
  private static native String kindsIn(String pattern);

  @JSBody(params = "data", script = "return data;")
  private static native JSArray<JSString> asList(JSObject data);
}
