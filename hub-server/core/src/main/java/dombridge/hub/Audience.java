package dombridge.hub;

import com.fasterxml.jackson.core.type.TypeReference;
import java.util.Collection;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Some connections, to update their pages or send them events; they need no subscription. Calls
 * arrive in the order made and do not wait for the pages. Each update applies to every element that
 * its CSS selector matches. Thread-safe; failure is as for {@link Hub#emit}.
 */
public interface Audience {
  /** Sets the elements' text. It stays text, whatever it holds. */
  Audience text(String selector, String text);

  /** Sets the controls' value. Of radio buttons or checkboxes, ticks those with this value. */
  Audience value(String selector, String value);

  /** Chooses exactly these values in a multi-select, or in a group of checkboxes. */
  Audience values(String selector, Collection<String> values);

  /** Ticks or unticks checkboxes or radio buttons. */
  Audience checked(String selector, boolean checked);

  /** Morphs the elements' children to this markup. Focus, caret and typed text survive. */
  Audience html(String selector, Html html);

  /** Adds markup after the elements' last child. */
  Audience append(String selector, Html html);

  /** Adds markup before the elements' first child. */
  Audience prepend(String selector, Html html);

  /** Removes the elements. */
  Audience remove(String selector);

  /**
   * Sets an attribute, or with null removes it.
   *
   * @throws IllegalArgumentException for an event handler, {@code srcdoc} or a script URL
   */
  Audience attr(String selector, String name, @Nullable String value);

  /** Turns a class on or off. */
  Audience toggleClass(String selector, String name, boolean on);

  /** Moves the focus. */
  Audience focus(String selector);

  /** Resets a form, its focused field included. */
  Audience reset(String selector);

  /**
   * Goes to a relative or http(s) URL.
   *
   * @throws IllegalArgumentException for any other URL
   */
  Audience navigate(String url);

  /** Sends an event to these connections and no others. */
  Audience emit(String name, @Nullable Object data);

  /** Like {@link Hub#request}, to these connections and no others. The first reply wins. */
  <R> CompletableFuture<R> request(String name, @Nullable Object data, Class<R> resultType);

  /** Like {@link #request(String, Object, Class)}, for a generic type. */
  <R> CompletableFuture<R> request(String name, @Nullable Object data, TypeReference<R> resultType);
}
