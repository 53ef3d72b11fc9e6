package dombridge.browser.view;

import org.teavm.jso.JSBody;
import org.teavm.jso.browser.Location;

/**
 * What a view has saved in its page. It is sealed, so the page only holds it and brings it back.
 */
final class SavedState {
  private static final String STORAGE_KEY = "dombridge-saved";

  private String sealed = "";

  /** Takes what {@link #keepForReload} left, if this page is that reload. */
  SavedState() {
    String kept = takeStored(STORAGE_KEY);
    String prefix = storagePrefix();
    if (kept.startsWith(prefix)) {
      sealed = kept.substring(prefix.length(), kept.length());
    }
  }

  /** Returns the empty string if the view has saved nothing. */
  String sealed() {
    return sealed;
  }

  void replace(String next) {
    sealed = next;
  }

  /** Hands the state to this tab's next page. Tells whether a reload now would lose nothing. */
  boolean keepForReload() {
    return sealed.isEmpty() || store(STORAGE_KEY, storagePrefix() + sealed);
  }

  private static String storagePrefix() {
    return Location.current().getPathName() + " ";
  }

  // Storage throws where the user has blocked it.
  @JSBody(
      params = {"key", "text"},
      script =
          "try { sessionStorage.setItem(key, text); return true; } catch (e) { return false; }")
  private static native boolean store(String key, String text);

  @JSBody(
      params = "key",
      script =
          "try { var text = sessionStorage.getItem(key); sessionStorage.removeItem(key);"
              + " return text || ''; } catch (e) { return ''; }")
  private static native String takeStored(String key);
}
