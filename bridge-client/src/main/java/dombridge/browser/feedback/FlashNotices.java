package dombridge.browser.feedback;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Nodes;
import dombridge.browser.edits.NextAnswer;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;

/** Shows a listener's notices, and takes them along if that listener sends the page elsewhere. */
public final class FlashNotices {
  /** No request is open for longer. */
  private static final int LISTENER_MILLIS = 10_000;

  /** Updates that answer no event, as a timer's, belong together if they come this close. */
  private static final int UNASKED_MILLIS = 500;

  /** Notices that no page has shown by then, as when the next has no bridge.js, are dropped. */
  private static final int CARRIED_MILLIS = 30_000;

  private static final String KEY = "dombridge:notices";

  /** The notices of the listener that is running. */
  private static final List<String> RECENT = new ArrayList<>();

  /** Those for the next page. */
  private static JSArray<JSString> carried = new JSArray<>();

  private static double carriesUntil;

  /** Whether the running listener has sent the page elsewhere. */
  private static boolean isDeparting;

  private FlashNotices() {}

  /** Shows what the previous page has left, and stores what this one leaves. */
  public static void install() {
    DomEvents.listenInWindow("pagehide", event -> store(KEY, take(), CARRIED_MILLIS));
    DomEvents.listenInWindow("DOMContentLoaded pageshow", event -> showAll(takeStored(KEY)));
    // The page is still in use, as after a download, and the notices have been seen in it.
    DomEvents.listenInWindow(
        "click",
        event -> {
          if (Nodes.closest(DomEvents.origin(event), ":any-link") != null) {
            take();
          }
        });
    if (JsValues.text(HTMLDocument.current(), "readyState").equals("complete")) {
      showAll(takeStored(KEY));
    }
  }

  /** Shows a listener's notice. */
  public static void show(String text) {
    Notices.show(text, "status", false);
    if (isDeparting) {
      carried.push(JSString.valueOf(text));
    } else {
      RECENT.add(text);
      afterListener(() -> RECENT.remove(text));
    }
  }

  /** Keeps the running listener's notices for the next page, and those that still follow. */
  public static void carry() {
    if (Performance.now() >= carriesUntil) {
      carried = new JSArray<>();
    }
    carriesUntil = Performance.now() + CARRIED_MILLIS;
    isDeparting = true;
    afterListener(() -> isDeparting = false);
    while (!RECENT.isEmpty()) {
      carried.push(JSString.valueOf(RECENT.remove(0)));
    }
  }

  /** Shows them afresh, where the next page has come with no load. */
  public static void showCarried() {
    isDeparting = false;
    showAll(take());
  }

  private static void afterListener(Runnable task) {
    NextAnswer.await(NextAnswer.isDue() ? LISTENER_MILLIS : UNASKED_MILLIS, task);
  }

  private static JSArray<JSString> take() {
    JSArray<JSString> taken = Performance.now() < carriesUntil ? carried : new JSArray<>();
    carried = new JSArray<>();
    carriesUntil = 0;
    return taken;
  }

  private static void showAll(JSArray<JSString> texts) {
    for (int i = 0; i < texts.getLength(); i++) {
      Notices.show(texts.get(i).stringValue(), "status", false);
    }
  }

  // Storage may be blocked or full, which costs only the notices.
  @JSBody(
      params = {"key", "texts", "millis"},
      script =
          "if (texts.length) try {"
              + "  sessionStorage.setItem(key, JSON.stringify({until: Date.now() + millis, texts: texts}));"
              + "} catch (blocked) {}")
  private static native void store(String key, JSArray<JSString> texts, int millis);

  @JSBody(
      params = "key",
      script =
          "try {"
              + "  var stored = JSON.parse(sessionStorage.getItem(key));"
              + "  sessionStorage.removeItem(key);"
              + "  return stored && Date.now() < stored.until ? stored.texts.map(String) : [];"
              + "} catch (blocked) { return []; }")
  private static native JSArray<JSString> takeStored(String key);
}
