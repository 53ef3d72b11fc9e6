package dombridge.hub;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.hub.internal.html.ScriptGuard;
import dombridge.wire.Names;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Some connections, to update their pages or send them events; they need no subscription. Calls
 * arrive in the order made and do not wait for the pages. Each update applies to every element that
 * its CSS selector matches. Thread-safe; failure is as for {@link Hub#emit}.
 *
 * <p>While a page's event is being answered, the updates for that one page are sent as one list,
 * and applied together. The list leaves early when it has waited a quarter of a second, when it
 * fills a message, or when the module sends something else that could overtake it.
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

  /**
   * Like {@link #html}, but morphs the elements themselves, with their attributes. The markup may
   * have another tag, or any number of elements. It is not for {@code html}, {@code head} or {@code
   * body}.
   */
  default Audience replace(String selector, Html html) {
    return emit(
        Names.PATCH,
        List.of(Map.of("do", "replace", "selector", selector, "value", html.markup())));
  }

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

  /** Opens a {@code <dialog>} as a modal. */
  default Audience showModal(String selector) {
    return emit(Names.PATCH, List.of(Map.of("do", "showModal", "selector", selector)));
  }

  /** Closes a {@code <dialog>}, and gives the focus back. */
  default Audience closeDialog(String selector) {
    return emit(Names.PATCH, List.of(Map.of("do", "closeDialog", "selector", selector)));
  }

  /** Scrolls the element into view. */
  default Audience scrollTo(String selector) {
    return emit(Names.PATCH, List.of(Map.of("do", "scrollTo", "selector", selector)));
  }

  /**
   * Shows a short message that goes away by itself. It stays text, whatever it holds. If the same
   * listener sends the page to another of this site, it is shown there.
   */
  default Audience notice(String text) {
    return emit(Names.PATCH, List.of(Map.of("do", "notice", "value", text)));
  }

  /**
   * Goes to a relative or http(s) URL.
   *
   * @throws IllegalArgumentException for any other URL
   */
  Audience navigate(String url);

  /**
   * Changes the address, with no load and no new history entry. A page refuses another origin, and
   * a view another path, with a warning in the console. A view is drawn again for its new query.
   *
   * @throws IllegalArgumentException unless the URL is relative, http or https
   */
  default Audience setAddress(String url) {
    ScriptGuard.checkDestination(url);
    return emit(Names.PATCH, List.of(Map.of("do", "setAddress", "value", url)));
  }

  /** Sends an event to these connections and no others. */
  Audience emit(String name, @Nullable Object data);

  /** Like {@link Hub#request}, to these connections and no others. The first reply wins. */
  <R> CompletableFuture<R> request(String name, @Nullable Object data, Class<R> resultType);

  /** Like {@link #request(String, Object, Class)}, for a generic type. */
  <R> CompletableFuture<R> request(String name, @Nullable Object data, TypeReference<R> resultType);
}
