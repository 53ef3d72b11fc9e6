package dombridge.browser.update;

import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.FileSaver;
import dombridge.browser.dom.Selectors;
import dombridge.browser.dom.SessionHistory;
import dombridge.browser.dom.Url;
import dombridge.browser.edits.NextAnswer;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.feedback.FieldErrors;
import dombridge.browser.feedback.FlashNotices;
import dombridge.browser.feedback.Notices;
import dombridge.browser.input.LeaveWarning;
import dombridge.browser.session.SessionPatches;
import dombridge.markup.ScriptUrls;
import dombridge.wire.Client;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Location;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.xml.Node;

/** Carries out the lists of patches that one connection brings. */
public final class PageUpdates {
  /** Takes the patches that only a view gets. */
  public interface ViewPatches {
    /** Carries out a patch, and tells whether that was a redraw. */
    boolean apply(ReceivedPatch patch);

    /** Changes the query and the fragment, or returns false for another path. */
    boolean setAddress(Url url);

    /** Goes to a URL with no page load, or returns false if that is for the browser to do. */
    boolean visit(Url url);

    /** Tells whether the page shows a view that has not been opened yet, after another. */
    boolean isBetweenViews();
  }

  /** A page that is still there after this long was sent to a fragment or a download. */
  private static final int PAGE_LOAD_MILLIS = 10_000;

  private static final int LISTENER_WAIT_MILLIS = 1000;

  private static double leavingUntil;
  private static boolean isVisiting;

  private final Client<?, ?> client;
  private final String hubUrl;
  private final @Nullable ViewPatches view;
  private boolean hasUpdated;

  /** {@code hubUrl} is the http(s) address of the hub's /hub. A plain page has no view. */
  public PageUpdates(Client<?, ?> client, String hubUrl, @Nullable ViewPatches view) {
    this.client = client;
    this.hubUrl = hubUrl;
    this.view = view;
  }

  /** Goes to a relative or http(s) URL. */
  public static void navigate(String url) {
    navigate(url, null);
  }

  private static void navigate(String url, @Nullable ViewPatches inPlace) {
    if (!ScriptUrls.isDestination(url)) {
      warn("navigate needs a relative or http(s) URL");
    } else if (LeaveWarning.confirmNavigate(Url.of(url))
        && (inPlace == null || !inPlace.visit(Url.of(url)))) {
      load(url);
    }
  }

  /** Loads a page that the user has agreed to go to. */
  public static void load(String url) {
    leavingUntil = Performance.now() + PAGE_LOAD_MILLIS;
    Location.current().assign(url);
  }

  /** Notes whether another view is being fetched. */
  public static void setVisiting(boolean now) {
    isVisiting = now;
  }

  /** Tells whether another page may be loading, which a reload of this one would cancel. */
  public static boolean isLeaving() {
    return isVisiting || Performance.now() < leavingUntil;
  }

  /** Applies each patch in order. One that cannot be applied warns, and stops no other. */
  public void applyAll(JSObject data) {
    hasUpdated = false;
    Followers.noteEnds();
    ScrollAnchoring.note();
    JSArray<ReceivedPatch> patches = ReceivedPatch.listOf(data);
    for (int i = 0; i < patches.getLength(); i++) {
      ReceivedPatch patch = patches.get(i);
      runOrWarn(() -> apply(patch));
      UserEdits.updating = false;
    }
    ScrollAnchoring.restore();
    settle(hasUpdated);
  }

  /** Changes the page in a way that no patch asked for, with all that follows an update. */
  public static void changePage(Runnable change) {
    Followers.noteEnds();
    runOrWarn(change::run);
    UserEdits.updating = false;
    settle(true);
  }

  private static void settle(boolean isUpdated) {
    Dialogs.closeHiddenModals();
    Notices.raise();
    Followers.scrollToEnds();
    FieldErrors.restore();
    if (isUpdated) {
      announceUpdate();
    }
  }

  private void apply(ReceivedPatch patch) {
    String action = patch.action();
    if (action.equals("view")
        || action.equals("address")
        || action.equals("stale")
        || action.equals("saved")) {
      hasUpdated |= view != null && view.apply(patch);
    } else if (action.equals("setAddress")) {
      setAddress(patch.text());
    } else if (action.equals("download")) {
      FileSaver.download(hubUrl + "/download/" + patch.text());
    } else if (action.equals("signIn") || action.equals("signOut")) {
      FailureNotices.expectSessionEnd();
      Runnable change =
          () -> SessionPatches.apply(client, hubUrl + "/session", patch, PageUpdates::navigate);
      leave(patch.text(), true, change);
    } else if (action.equals("notice")) {
      FlashNotices.show(patch.text());
    } else if (action.equals("navigate")) {
      leave(patch.text(), false, () -> navigate(patch.text(), view));
    } else if (view == null || !view.isBetweenViews()) {
      // Otherwise it was meant for the page that was left.
      applyToElements(patch);
    }
  }

  /** Lets the listener finish first, since a notice for the next page may follow. */
  private static void leave(String url, boolean reloads, Runnable departure) {
    Url target = Url.parse(url);
    if (target != null && target.hasOriginOf(Url.current()) && (reloads || !target.isInPage())) {
      FlashNotices.carry();
    }
    if (NextAnswer.isDue()) {
      leavingUntil = Performance.now() + LISTENER_WAIT_MILLIS;
      NextAnswer.await(LISTENER_WAIT_MILLIS, () -> runOrWarn(departure::run));
    } else {
      departure.run();
    }
  }

  private void setAddress(String address) {
    Url url = Url.parse(address);
    if (url == null || !url.hasOriginOf(Url.current())) {
      warn("setAddress needs an address on this site; use navigate for " + address);
    } else if (view == null) {
      SessionHistory.replaceAddress(url.getHref());
    } else if (!view.setAddress(url)) {
      warn("setAddress cannot change the path of a view; use navigate for " + address);
    }
  }

  private void applyToElements(ReceivedPatch patch) {
    JSArray<Node> elements = Selectors.select(patch.selector());
    if (elements.getLength() == 0) {
      warn(
          "nothing matches "
              + patch.selector()
              + " here. An update takes a CSS selector, such as #id.");
    }
    for (int i = 0; i < elements.getLength(); i++) {
      hasUpdated = true;
      if (!ElementUpdates.apply(patch, elements.get(i))) {
        warn("cannot do " + patch.action() + " " + patch.name() + " to " + patch.selector());
      }
    }
  }

  @JSBody(
      params = "task",
      script = "try { task(); } catch (error) { console.warn('dombridge:', error); }")
  private static native void runOrWarn(TimerHandler task);

  @JSBody(params = "text", script = "console.warn('dombridge:', text);")
  private static native void warn(String text);

  @JSBody(script = "document.dispatchEvent(new Event('dombridge:updated', {bubbles: true}));")
  private static native void announceUpdate();
}
