package dombridge.browser.update;

import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.FileSaver;
import dombridge.browser.dom.Selectors;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.FieldErrors;
import dombridge.browser.feedback.Notices;
import dombridge.browser.session.SessionPatches;
import dombridge.markup.ScriptUrls;
import dombridge.wire.Client;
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
  }

  /** A page that is still there after this long was sent to a fragment or a download. */
  private static final int PAGE_LOAD_MILLIS = 10_000;

  private static double leavingUntil;

  private final Client<?, ?> client;
  private final String hubUrl;
  private final ViewPatches view;
  private boolean hasUpdated;

  /** {@code hubUrl} is the http(s) address of the hub's /hub. */
  public PageUpdates(Client<?, ?> client, String hubUrl, ViewPatches view) {
    this.client = client;
    this.hubUrl = hubUrl;
    this.view = view;
  }

  /** Goes to a relative or http(s) URL. */
  public static void navigate(String url) {
    if (ScriptUrls.isDestination(url)) {
      leavingUntil = Performance.now() + PAGE_LOAD_MILLIS;
      Location.current().assign(url);
    } else {
      warn("navigate needs a relative or http(s) URL");
    }
  }

  /** Tells whether another page may be loading, which a reload of this one would cancel. */
  public static boolean isLeaving() {
    return Performance.now() < leavingUntil;
  }

  /** Applies each patch in order. One that cannot be applied warns, and stops no other. */
  public void applyAll(JSObject data) {
    hasUpdated = false;
    Followers.noteEnds();
    JSArray<ReceivedPatch> patches = ReceivedPatch.listOf(data);
    for (int i = 0; i < patches.getLength(); i++) {
      ReceivedPatch patch = patches.get(i);
      runOrWarn(() -> apply(patch));
      UserEdits.updating = false;
    }
    Dialogs.closeHiddenModals();
    Notices.raise();
    Followers.scrollToEnds();
    FieldErrors.restore();
    if (hasUpdated) {
      announceUpdate();
    }
  }

  private void apply(ReceivedPatch patch) {
    String action = patch.action();
    if (action.equals("view")
        || action.equals("address")
        || action.equals("stale")
        || action.equals("saved")) {
      hasUpdated |= view.apply(patch);
    } else if (action.equals("download")) {
      FileSaver.download(hubUrl + "/download/" + patch.text());
    } else if (action.equals("signIn") || action.equals("signOut")) {
      SessionPatches.apply(client, hubUrl + "/session", patch, PageUpdates::navigate);
    } else if (action.equals("notice")) {
      Notices.show(patch.text(), "status", false);
    } else if (action.equals("navigate")) {
      navigate(patch.text());
    } else {
      applyToElements(patch);
    }
  }

  private void applyToElements(ReceivedPatch patch) {
    JSArray<Node> elements = Selectors.select(patch.selector());
    if (elements.getLength() == 0) {
      warn("nothing matches " + patch.selector());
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
