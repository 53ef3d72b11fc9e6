package dombridge.hub;

import java.util.function.Predicate;

/**
 * The DOM events of some marked elements. Pages send only the kinds that somebody listens for.
 *
 * <p>A kind is {@code do} (a click, a key press that acts like one, or a submit), {@code
 * start-hover}, {@code end-hover}, {@code dom-ready} (a page needs drawing), {@code visible} (the
 * element has come into view, or has got another value there), a DOM event type such as {@code
 * input}, or a type that the page registered.
 */
public interface Dom {
  /**
   * Returns these events behind a guard: a listener that is added to the result runs only for an
   * event that passes, and any other fails with FORBIDDEN. The guard runs just before the listener,
   * on its thread. With several guards, all must pass.
   */
  Dom require(Predicate<DomEvent> guard);

  /**
   * Returns these events with uploads: the form may send files of this total size, which a listener
   * that is added to the result reads as {@link Upload}s. So may a {@code drop} or a {@code paste},
   * for {@link DomEvent#files}. The listener runs when they have arrived, which may be after the
   * page's later events. Its guards run before the first byte is stored, and again before the
   * listener. A form with more fails with TOO_LARGE.
   *
   * @throws IllegalArgumentException unless the size is from 1 to {@link HubConfig#maxUploadSpace}
   */
  Dom uploads(long maxBytes);

  /** Listens, beside any other listeners. Threads and failure are as in {@link Hub}. */
  Subscription on(String kind, Listener<DomEvent> listener);

  /**
   * Becomes the only receiver of these events, as {@link Hub#handle} does, so that clicks wait
   * while the module is being replaced.
   *
   * @throws HubException BAD_NAME unless the element types are named
   */
  Subscription handle(String kind, Listener<DomEvent> listener);
}
