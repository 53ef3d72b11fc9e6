package dombridge.hub.internal.html;

import dombridge.markup.ScriptUrls;
import java.util.Locale;

/** Refuses text that a page would run. Its messages never quote the text, which may be a user's. */
public final class ScriptGuard {
  private ScriptGuard() {}

  /** Throws IllegalArgumentException if giving an attribute this value could run a script. */
  public static void checkAttribute(String name, String value) {
    if (ScriptUrls.mayRunScript(name, value)) {
      throw refusal(name);
    }
  }

  static IllegalArgumentException refusal(String name) {
    return new IllegalArgumentException(
        ScriptUrls.holdsCode(name.toLowerCase(Locale.ROOT))
            ? "The attribute " + name + " holds code, so is not set"
            : "The URL in " + name + " could run a script (javascript:, vbscript: or data:)");
  }

  /** Throws IllegalArgumentException unless the URL is relative or http(s). */
  public static void checkDestination(String url) {
    if (!ScriptUrls.isDestination(url)) {
      throw new IllegalArgumentException("A page can be sent only to a relative or http(s) URL");
    }
  }
}
