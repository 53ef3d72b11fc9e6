package dombridge.browser.view;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Url;
import dombridge.browser.edits.UnsavedEdits;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.browser.update.PageUpdates;
import dombridge.browser.update.ReceivedPatch;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.json.JSON;

/** Opens a page's view, opens it again when it is lost, and tells it of the page's address. */
public final class ViewConnection implements PageUpdates.ViewPatches {
  private static final int FIRST_RETRY_MILLIS = 250;
  private static final int LONGEST_RETRY_MILLIS = 4000;

  /** The page's events, which wait while it has no view. */
  public interface Events {
    void hold();

    /** Sends what {@code reportEntered} fires, and then what has waited. */
    void resume(JSObject patterns, Runnable reportEntered);

    /** Tells whether a click or the like is among them. */
    boolean isWaiting();

    /** Takes the view's new list of patterns. */
    void listen(JSObject patterns);

    /** Sends the input that is waiting out its pause. */
    void flush();

    /** While the page is leaving, it sends only what the user does on purpose. */
    void setLeaving(boolean isLeaving);

    /** Forgets what the view listened for, and holds the events for the next one. */
    void forgetView();
  }

  private final Client<JsFrame, JsFrameListener> client;
  private final Events events;
  private final ViewDocument document;
  private final ViewAddress address = new ViewAddress(this::takesLinks, this::navigated);
  private final @Nullable Navigator navigator;
  private boolean attached;
  private boolean refused;
  private boolean awaitsAnswers;
  private int unanswered;
  private int attempts;
  private int openAttempts;
  private int retry;
  private int retryMillis = FIRST_RETRY_MILLIS;

  public ViewConnection(
      Client<JsFrame, JsFrameListener> client, Events events, ViewDocument document) {
    this.client = client;
    this.events = events;
    this.document = document;
    navigator = document.navigates() ? new Navigator(this, events, document, address) : null;
    DomEvents.listenInWindow("DOMContentLoaded", event -> open());
  }

  /** Holds the page's events, and opens its view if the connection is up. */
  public void open() {
    Window.clearTimeout(retry);
    attached = refused = false;
    int attempt = ++attempts;
    events.hold();
    // A module that was replaced still answers what it holds, and may save more in doing so.
    awaitsAnswers = unanswered > 0 && !document.saved.sealed().isEmpty();
    if (client.state().equals(Client.OPEN) && document.isLoaded() && !awaitsAnswers) {
      int navigation = address.navigation();
      openAttempts++;
      request(
          Names.OPEN_VIEW,
          new JsonBuilder()
              .flag("waiting", events.isWaiting())
              .text("saved", document.saved.sealed())
              .text("zone", BrowserZone.readAndRemember()),
          reply -> {
            openAttempts--;
            if (attempt == attempts && reply.has("error")) {
              failed((ActionError) reply.value("error"));
            } else if (attempt == attempts) {
              opened(reply.value("data"), navigation);
            }
          });
    }
  }

  /** Opens the view again, unless that is under way. */
  public void reopen() {
    if (attached) {
      open();
    }
  }

  /** Counts an event that is sent to the view with 1, and its answer or failure with -1. */
  public void countUnanswered(int change) {
    unanswered += change;
    if (awaitsAnswers && unanswered == 0) {
      open();
    }
  }

  @Override
  public boolean visit(Url url) {
    return navigator != null && navigator.go(url);
  }

  @Override
  public boolean isBetweenViews() {
    return document.awaitsView();
  }

  @Override
  public boolean setAddress(Url url) {
    boolean isOwn = url.hasPathOf(Url.current());
    if (isOwn && address.replace(url)) {
      sendAddress();
    }
    return isOwn;
  }

  @Override
  public boolean apply(ReceivedPatch patch) {
    if (patch.action().equals("stale")) {
      FailureNotices.setStale(patch.flag("value"));
    } else if (patch.action().equals("address")) {
      address.replaceQuery((int) JsValues.number(patch, "navigation"), patch.text());
    } else if (patch.action().equals("saved")) {
      if (document.isOwnOrNameless(patch)) {
        document.saved.replace(patch.text());
      }
    } else if (document.follows(patch)) {
      boolean isRedraw = document.draw(patch, address.isPending());
      // An address that changes nothing in the drawing is noted when it has arrived.
      DrawnData.navigation =
          Math.max(DrawnData.navigation, (int) JsValues.number(patch, "navigation"));
      if (attached) {
        document.drafts.reportSoon();
      }
      return isRedraw;
    } else if (document.isOwnOrNameless(patch)) {
      JSObject patterns = Nodes.property(patch, "listens");
      if (attached && patterns != null) {
        listen(patterns);
      } else {
        open();
      }
    }
    return false;
  }

  /** Tells the hub too. If that will not take the page's word, it asks the view when it opens. */
  private void listen(JSObject patterns) {
    client.request(
        Names.VIEW_LISTENS,
        JSON.stringify(patterns),
        null,
        Protocol.DEFAULT_TIMEOUT_MILLIS,
        reply -> {
          if (reply.has("error")) {
            reopen();
          }
        });
    events.listen(patterns);
  }

  private void opened(JSObject answer, int navigation) {
    JSObject patterns = Nodes.property(answer, "listens");
    if (patterns == null) {
      PageUpdates.navigate(JsValues.text(answer, "redirect"));
      return;
    }
    attached = true;
    retryMillis = FIRST_RETRY_MILLIS;
    address.arrived(navigation);
    events.resume(patterns, document.drafts::report);
  }

  private void failed(ActionError error) {
    String code = error.code();
    boolean isFinal =
        code.equals(Codes.FORBIDDEN)
            || code.equals(Codes.NOT_FOUND)
            || code.equals(Codes.TOO_LARGE);
    if ((address.isPending() || document.awaitsView())
        && (isFinal || code.equals(Codes.LISTENER_FAILED))) {
      // The user has left the page, so its text is no reason to keep them from the error.
      address.load();
    } else if (!isFinal || PageUpdates.isLeaving()) {
      retry = Window.setTimeout(this::open, retryMillis * (1 + Math.random() / 2));
      retryMillis = Math.min(2 * retryMillis, LONGEST_RETRY_MILLIS);
    } else if (document.hasBeenDrawn()
        && !document.drafts.wouldBeLost()
        && UnsavedEdits.question() == null) {
      // The new page says why. A page that never had its view would reload for ever.
      address.load();
    } else {
      refused = true;
      FailureNotices.connectionRefused(error);
    }
  }

  /** Tells whether the page has been drawn, and no whole drawing of this view is on its way. */
  boolean isIdle() {
    return takesLinks() && openAttempts == 0 && document.hasBeenDrawn();
  }

  boolean takesLinks() {
    return client.state().equals(Client.OPEN) && !refused;
  }

  private void navigated() {
    events.flush();
    sendAddress();
  }

  private void sendAddress() {
    if (!attached) {
      open();
      return;
    }
    int navigation = address.navigation();
    String query = address.query();
    boolean isUsers = address.isPending();
    request(
        Names.VIEW_ADDRESS,
        new JsonBuilder(),
        reply -> {
          if (reply.has("error")) {
            open();
          } else if (!isUsers && !address.isPending() && !query.equals(address.query())) {
            // A setQuery may have crossed the request, which has then undone it in the view.
            sendAddress();
          } else {
            address.arrived(navigation);
          }
        });
  }

  private void request(String name, JsonBuilder fields, Consumer<JsFrame> onReply) {
    String data =
        fields
            .text("token", document.token)
            .text("query", address.query())
            .number("navigation", address.navigation())
            .end();
    client.request(name, data, null, Protocol.DEFAULT_TIMEOUT_MILLIS, onReply);
  }
}
