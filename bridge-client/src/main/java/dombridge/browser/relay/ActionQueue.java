package dombridge.browser.relay;

import dombridge.browser.edits.PendingEvents;
import dombridge.browser.feedback.ActionError;
import dombridge.browser.files.ChosenFiles;
import dombridge.browser.relay.UserAction.ElementRequest;
import dombridge.browser.socket.JsFrame;
import dombridge.browser.socket.JsFrameListener;
import dombridge.browser.view.DrawnData;
import dombridge.browser.view.ViewConnection;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.Window;
import org.teavm.jso.json.JSON;

/**
 * Sends actions in the order they were made. One may wait for the hub, for a file, or for the
 * answer to its form's previous submit.
 */
final class ActionQueue {
  private static final int MAX_WAIT_MILLIS = 30_000;

  /** After a restart, how long actions wait for the listeners that were there before. */
  private static final int RESTART_GRACE_MILLIS = 3000;

  /** Past this many waiting actions, a moving pointer adds no more. */
  private static final int MAX_WAITING = 200;

  /** How much of a message files can be, given Base64 and the other fields. */
  private static final double FILES_SHARE = 0.7;

  final WantedEvents interest = new WantedEvents();
  private final Client<JsFrame, JsFrameListener> client;
  private final boolean debug;
  final List<ActionUpload> uploads = new ArrayList<>();
  final InputDebouncer inputs = new InputDebouncer(this::add);
  final UnansweredKeys keys = new UnansweredKeys();
  private final List<UserAction> waiting = new ArrayList<>();

  /** Sends again the requests that no listener saw, because their view was gone. */
  private final List<Runnable> repeats = new ArrayList<>();

  /** Null unless the page is a view. */
  @Nullable ViewConnection view;

  /** How many of the user's clicks and submits have succeeded. */
  int succeededActivations;

  private boolean reading;
  private boolean isLeaving;
  private int openGracePeriods;
  private boolean resuming;

  ActionQueue(Client<JsFrame, JsFrameListener> client, boolean debug) {
    this.client = client;
    this.debug = debug;
  }

  /** Tells whether an action would be on the wire before the page could be left. */
  boolean isPrompt() {
    return canSend() && waiting.isEmpty() && openGracePeriods == 0 && keys.isEmpty();
  }

  boolean isOpen() {
    return client.state().equals(Client.OPEN);
  }

  boolean isFull() {
    return waiting.size() > MAX_WAITING;
  }

  /** Tells whether to go on with a name, and logs it if nobody listens. */
  boolean wants(String name) {
    boolean wanted = interest.mayWant(name);
    if (debug && !wanted) {
      log("no listener for", name);
    }
    return wanted;
  }

  /** Drops hovers and the like while the page waits to leave, since those may never cease. */
  void setLeaving(boolean now) {
    isLeaving = now;
    for (UserAction each : take(this::isDropped)) {
      each.cancel();
    }
  }

  private boolean isDropped(UserAction action) {
    return isLeaving && !action.isDeliberate() && action.keyOwner == null;
  }

  void add(UserAction action) {
    if (isDropped(action)) {
      action.cancel();
      return;
    }
    PendingEvents.add(action);
    keys.add(action);
    action.countBusy(1);
    // A hover or the like need not wait for a form's answer.
    boolean overtakes =
        !action.isDeliberate()
            && action.keyOwner == null
            && !waiting.isEmpty()
            && followsSubmit(waiting.get(0));
    waiting.add(overtakes && isOpen() ? 0 : waiting.size(), action);
    drain();
    if (waiting.contains(action)) {
      // Time spent reconnecting counts towards the request's own limit.
      boolean isReconnecting = interest.isKnown() && !isOpen();
      if (isReconnecting) {
        action.deadline = Performance.now() + Protocol.DEFAULT_TIMEOUT_MILLIS;
      }
      action.waitTimer =
          Window.setTimeout(
              () -> {
                if (waiting.remove(action)) {
                  action.abandon(Codes.TIMEOUT, "The hub was not reached");
                }
              },
              isReconnecting ? Protocol.DEFAULT_TIMEOUT_MILLIS : MAX_WAIT_MILLIS);
    }
  }

  void flush() {
    inputs.flush();
  }

  /** Tells whether something that the user did on purpose waits to be sent, or sent again. */
  boolean holdsClick() {
    for (UserAction action : waiting) {
      if (action.isDeliberate()) {
        return true;
      }
    }
    return !repeats.isEmpty();
  }

  /** Returns the actions that have not been sent, nor begun an upload. */
  List<UserAction> unsent() {
    List<UserAction> all = new ArrayList<>(waiting);
    for (UserAction each : inputs.held()) {
      all.add(each);
    }
    return all;
  }

  /** Takes the waiting actions that pass the test out of the queue. The caller ends them. */
  List<UserAction> take(Predicate<UserAction> test) {
    List<UserAction> taken = new ArrayList<>();
    for (UserAction each : new ArrayList<>(waiting)) {
      if (test.test(each)) {
        waiting.remove(each);
        taken.add(each);
      }
    }
    return taken;
  }

  /** Holds actions back for a while, so that dom-ready and then they find their listeners. */
  void awaitListeners() {
    interest.clearCurrent();
    openGracePeriods++;
    Window.setTimeout(
        () -> {
          openGracePeriods--;
          drain();
        },
        RESTART_GRACE_MILLIS);
  }

  /** Lets a view that has just opened hear what the user entered, and then what waited for it. */
  void resume(Runnable reportEntered) {
    List<UserAction> later = new ArrayList<>(waiting);
    waiting.clear();
    // A key that is to be repeated must find the text that it was pressed on.
    resuming = true;
    reportEntered.run();
    flush();
    resuming = false;
    while (!repeats.isEmpty()) {
      repeats.remove(0).run();
    }
    for (UserAction action : later) {
      waiting.add(action);
    }
  }

  void drain() {
    while (canSend() && !waiting.isEmpty() && !mustWait(waiting.get(0))) {
      UserAction action = waiting.remove(0);
      ActionUpload ahead = uploadAheadOf(action);
      var upload = new ActionUpload(this, action);
      if (ahead != null) {
        ahead.followers.add(action);
      } else if (!action.isWanted() || action.files.isEmpty()) {
        action.send();
      } else if (upload.next(0) >= 0) {
        upload.start();
      } else if (action.files.size() > maxMessage() * FILES_SHARE && upload.followsAtSubmit()) {
        // The change of a form need not fail for files that its submit will upload.
        action.sendWithoutFiles();
      } else if (action.files.size() > maxMessage()) {
        action.abandon(Codes.TOO_LARGE, "Choose a smaller file.");
      } else {
        reading = true;
        action.files.read(
            read -> {
              if (read) {
                action.send();
              } else {
                action.abandon(Codes.BAD_DATA, ChosenFiles.UNREADABLE);
              }
              reading = false;
              drain();
            });
      }
    }
  }

  /** Returns the upload of the same element that a submit, or a choice of files, must wait for. */
  private @Nullable ActionUpload uploadAheadOf(UserAction action) {
    for (ActionUpload each : uploads) {
      if (each.action.element == action.element
          && (action.isActivation || !action.files.isEmpty())) {
        return each;
      }
    }
    return null;
  }

  /** A closed client takes requests too, and fails them with the reason why it was closed. */
  private boolean canSend() {
    return !reading && ((isOpen() && interest.isKnown()) || client.state().equals(Client.CLOSED));
  }

  private boolean mustWait(UserAction action) {
    return followsSubmit(action)
        || (!resuming && keys.holdsBack(action))
        || (openGracePeriods > 0
            && (interest.isMissing(Names.DOM_READY) || action.lacksListener()));
  }

  private static boolean followsSubmit(UserAction action) {
    return action.isSubmit() && PendingEvents.submitOf(action.element, true) != null;
  }

  /** Files past this are not even read. The client checks the exact size of what is. */
  private double maxMessage() {
    JsFrame welcome = client.welcome();
    return welcome == null ? Integer.MAX_VALUE : (int) welcome.number("maxMessage");
  }

  void request(String name, ElementRequest of, int timeoutMillis, Consumer<JsFrame> onReply) {
    if (debug) {
      log("sent", name);
    }
    if (of.drawn != null && interest.isForView(name)) {
      DrawnData.describe(of.drawn, of.data);
    }
    ViewConnection receiver = interest.isForView(name) ? view : null;
    if (receiver != null) {
      receiver.countUnanswered(1);
    }
    client.request(
        name,
        JSON.stringify(of.data),
        null,
        timeoutMillis,
        reply -> {
          if (receiver != null) {
            receiver.countUnanswered(-1);
          }
          ViewConnection lost = view;
          if (lost == null
              || !reply.has("error")
              || !((ActionError) reply.value("error")).has("repeatable")) {
            onReply.accept(reply);
            return;
          }
          lost.reopen();
          Runnable repeat = () -> request(name, of, timeoutMillis, onReply);
          repeats.add(repeat);
          Window.setTimeout(
              () -> {
                if (repeats.remove(repeat)) {
                  onReply.accept(reply);
                }
              },
              MAX_WAIT_MILLIS);
        });
  }

  // Names only: the data may hold a password.
  @JSBody(
      params = {"what", "name"},
      script = "console.log('dombridge:', what, name);")
  private static native void log(String what, String name);
}
