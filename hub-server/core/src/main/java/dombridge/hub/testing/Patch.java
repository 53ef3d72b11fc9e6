package dombridge.hub.testing;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/**
 * One update that a page was sent.
 *
 * @param action what to do, such as {@code text}, {@code html}, {@code attr} or {@code reset}
 * @param selector the elements to do it to; null where the update is for the whole page
 * @param name the attribute or class, for {@code attr} and {@code class}
 * @param value the text, markup or URL as a String, a Boolean, a List of Strings, or null
 */
public record Patch(
    @JsonProperty("do") String action,
    @Nullable String selector,
    @Nullable String name,
    @Nullable Object value) {

  /** Returns the patch that sets this text, to compare with. */
  public static Patch text(String selector, String text) {
    return new Patch("text", selector, null, text);
  }

  /** Returns the patch that morphs to this markup, to compare with. */
  public static Patch html(String selector, String markup) {
    return new Patch("html", selector, null, markup);
  }

  /** Returns the patch that shows this notice, to compare with. */
  public static Patch notice(String text) {
    return new Patch("notice", null, null, text);
  }

  /** Returns the patch that signs the browser in, to compare with. */
  public static Patch signIn(String user, String url) {
    return new Patch("signIn", null, user, url);
  }

  /** Returns the patch that signs the browser out, to compare with. */
  public static Patch signOut(String url) {
    return new Patch("signOut", null, null, url);
  }

  /** Returns the patch that opens this dialog, to compare with. */
  public static Patch showModal(String selector) {
    return new Patch("showModal", selector, null, null);
  }

  /** Returns the patch that closes this dialog, to compare with. */
  public static Patch closeDialog(String selector) {
    return new Patch("closeDialog", selector, null, null);
  }
}
