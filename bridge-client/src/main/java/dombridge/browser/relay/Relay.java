package dombridge.browser.relay;

import dombridge.browser.bridge.DomBridge;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.files.FileUploads;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.browser.update.PageUpdates;
import dombridge.browser.view.ViewConnection;
import dombridge.browser.view.ViewDocument;
import dombridge.wire.Answer;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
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
  private final @Nullable ViewDocument document;
  private @Nullable ActionQueue queue;
  private @Nullable PageUpdates updates;
  private @Nullable VisibleEvents visible;
  private boolean announcedReady;

  Relay(@Nullable HTMLElement script) {
    document = ViewDocument.ofPage(script);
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

  void attach(Client<JsFrame, JsFrameListener> client, String hubUrl) {
    var added = new ActionQueue(client, debug);
    ViewConnection view =
        document == null ? null : new ViewConnection(client, eventsOf(added), document);
    added.view = view;
    updates = new PageUpdates(client, hubUrl, view);
    visible = new VisibleEvents(added);
    queue = recognizer.queue = added;
    announcedReady = false;
    client.listen(Names.CLIENT_PREFIX + "*", this);
    client.listen(Names.HUB_PREFIX + "*", this);
  }

  @Override
  public void receive(JsFrame event, Answer answer) {
    String name = event.text("event");
    JSObject data = event.value("data");
    ActionQueue to = queue;
    if (to == null || updates == null || visible == null) {
      return;
    }
    if (Names.PATCH.equals(name)) {
      updates.applyAll(data);
      answer.send(null, null);
    } else if (Names.READ_FILE.equals(name)) {
      FileUploads.readPart(data, answer);
    } else if (Names.STATE.equals(name)) {
      String state = ((JSString) data).stringValue();
      HTMLDocument.current().getDocumentElement().setAttribute("data-dombridge-state", state);
      FailureNotices.stateChanged(state);
      if (to.view != null && !state.equals(Client.CLOSED)) {
        to.view.open();
      }
      to.drain();
      resumeVisible();
    } else if (Names.ERROR.equals(name)) {
      ActionError error = (ActionError) data;
      // With an event, only that emit was refused.
      if (Codes.isFinal(error.code()) && Nodes.property(error, "event") == null) {
        FailureNotices.connectionRefused(error);
      }
    } else if (Names.GAP.equals(name)) {
      announcedReady = false;
      visible.gap();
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

  private ViewConnection.Events eventsOf(ActionQueue to) {
    return new ViewConnection.Events() {
      @Override
      public void hold() {
        to.interest.ofView = null;
        FailureNotices.awaitView();
      }

      @Override
      public void resume(JSObject patterns, Runnable reportEntered) {
        to.flush();
        FailureNotices.stateChanged(Client.OPEN);
        learn(to, asList(patterns), true);
        to.resume(reportEntered);
        // The whole document was drawn, which undid what dom-ready's listeners had added.
        announcedReady = false;
        proceed(to);
      }

      @Override
      public boolean isWaiting() {
        return to.holdsClick();
      }

      @Override
      public void listen(JSObject patterns) {
        learn(to, asList(patterns), true);
        proceed(to);
      }

      @Override
      public void setLeaving(boolean isLeaving) {
        to.setLeaving(isLeaving);
      }

      @Override
      public void forgetView() {
        to.interest.forgetView();
      }

      @Override
      public void flush() {
        to.flush();
      }
    };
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
      if (visible != null) {
        visible.learn(pattern);
      }
    }
    to.interest.update(patterns, fromView);
  }

  private void proceed(ActionQueue to) {
    announceReady(to);
    to.drain();
    resumeVisible();
  }

  private void resumeVisible() {
    if (visible != null) {
      visible.resume(document == null ? "" : document.viewId());
    }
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
