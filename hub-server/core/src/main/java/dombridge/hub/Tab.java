package dombridge.hub;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.events.Filter;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * The browser tab that a {@link View} is drawn in: its address, its user and its events. Whatever
 * is added here ends with the view. A {@linkplain #component component} has a tab of its own, and
 * what is added to that ends with the component.
 *
 * <p><b>Threads.</b> Every method may be called from any thread. Listeners and tasks run one at a
 * time on worker threads, and the view is drawn again after them.
 *
 * <p><b>Failure.</b> A listener fails as {@link Hub} describes, and the view lives on. Once the
 * view has ended, new listeners and tasks never run, except those of {@link #onClose}. This
 * interface may gain methods, so do not implement it.
 */
public interface Tab {
  /**
   * Returns the decoded part of the path that stands for {@code {name}} in the route.
   *
   * @throws IllegalArgumentException if the route has no such part
   */
  String param(String name);

  /**
   * Like {@link #param(String)}, read as a form's field would be: as a number, a UUID, an enum, a
   * date and so on.
   *
   * @throws HubException NOT_FOUND if it does not fit the type, which makes the page a 404
   */
  <T> T param(String name, Class<T> type);

  /**
   * Returns the first decoded value of a query parameter, or the empty string. A link, Back or
   * Forward may change it while the view lives, so read it in {@link View#render}.
   */
  String query(String name);

  /**
   * Like {@link #query(String)}, read as a form's field would be. Returns {@code otherwise} if the
   * parameter is missing or empty, or does not fit the type.
   *
   * @throws IllegalArgumentException if no text could fit the type
   */
  <T extends @Nullable Object> T query(String name, Class<T> type, T otherwise);

  /** Returns all the decoded values of a query parameter, in the address's order. */
  List<String> queries(String name);

  /**
   * Changes a query parameter in the address, with no new history entry; null removes it. What is
   * in the address outlasts a reload and a restart.
   */
  void setQuery(String name, @Nullable String value);

  /**
   * Returns the present path and query, such as {@code /tickets?page=2}, to come back to after a
   * sign-in. Like a route, it leaves out the path that the hub is mounted at.
   */
  String address();

  /**
   * Returns the URL of an address such as {@code /tickets}, for a link: it has the path that the
   * hub is mounted at, such as a servlet's context path, in front. An address that does not start
   * with a single slash is returned as it is.
   */
  String url(String address);

  /**
   * Returns the {@linkplain #url URL} of the present address with a query parameter changed, for a
   * link. Null removes the parameter, and a collection repeats it.
   *
   * @param more further names and values in turn, as in {@code link("sort", "name", "page", null)}
   * @throws IllegalArgumentException if {@code more} has a name that is no string, or has no value
   */
  String link(String name, @Nullable Object value, @Nullable Object... more);

  /** Returns who it is, as {@link Event#user} would, or null for nobody. It never changes. */
  @Nullable String user();

  /** Returns the key of the browser's session, as {@link Event#session} would. */
  @Nullable String session();

  /** Returns the browser's first language, or this JVM's default if it names none. */
  Locale locale();

  /**
   * Returns the browser's time zone. Until that browser has first connected to a view it is this
   * JVM's, and the view is drawn again on connecting, so read it in {@link View#render}.
   */
  ZoneId zone();

  /**
   * Returns the page, for updates from a timer or a task. It is the {@link Event#page} of this
   * tab's DOM events. Until the page has connected, its latest updates wait, and whatever else
   * needs its connection throws an IllegalStateException.
   */
  Page page();

  /**
   * Draws a component: a piece of the view with its own state and listeners. The factory runs when
   * a drawing first asks for this key, and the component ends when a drawing no longer does. The
   * factory's tab has this one's address and user.
   *
   * @param key unique among this tab's components, and compared by its {@code toString}
   * @throws IllegalArgumentException if the key is used twice, or the component draws anything but
   *     one element or nothing
   * @throws IllegalStateException outside {@link View#render} and its thread
   */
  default Html component(Object key, View.Factory factory) {
    return component(key, factory::create, View::render);
  }

  /**
   * Like {@link #component(Object, View.Factory)}, for an object of any class. {@code render} runs
   * for each drawing, so it can pass on values that change.
   */
  <C> Html component(
      Object key, TabFunction<Tab, ? extends C> factory, TabFunction<? super C, Html> render);

  /**
   * Returns an id for an element that no other component has, and that is the same after a restart.
   * Whatever the name holds, the id may follow a {@code #} in a selector as it is.
   */
  String id(String name);

  /**
   * Starts work beside the view, as its user, and draws the view when that ends. The work must not
   * touch the view's fields, unless they are thread-safe. It is interrupted when this tab ends.
   */
  <T extends @Nullable Object> Loading<T> load(Callable<T> work);

  /**
   * Returns a value that outlasts a restart, though not a reload. The page holds it as encrypted
   * JSON, and brings it to the view that is made again. A user can neither read nor forge it, but
   * can bring back an earlier value of their own. A component's values go when it ends.
   *
   * @param name unique in this tab, so call this once and keep the result
   * @param initial the value until the first {@link Saved#set}, and in place of one that no longer
   *     fits the type, which is logged
   * @throws IllegalArgumentException if the name is taken, or {@code initial} cannot be written as
   *     JSON and read back
   */
  <T extends @Nullable Object> Saved<T> saved(String name, Class<T> type, T initial);

  /** Like {@link #saved(String, Class, Object)}, for a generic type such as a list. */
  <T extends @Nullable Object> Saved<T> saved(String name, TypeReference<T> type, T initial);

  /**
   * Returns this tab's DOM events from elements of these types, separated by spaces. An event
   * reaches the listeners only if the view has drawn its element, enabled. They get the drawn
   * {@code value}, {@code data-*} attributes and hidden fields, and from the page only what a user
   * could have entered. The listeners of {@link Hub#dom} do not get it.
   */
  default Dom dom(String elementTypes) {
    return dom(Filter.any().elementTypes(elementTypes));
  }

  /** Like {@link #dom(String)}, for the events that pass the filter. */
  Dom dom(Filter filter);

  /**
   * Listens as {@link Hub#on(String, Listener)} does. To miss no change, call this before reading
   * the data that the event announces.
   *
   * @throws HubException NOT_FOUND if a wildcard in the pattern comes from the address or the
   *     user's name
   */
  Subscription on(String pattern, Listener<Event> listener);

  /** Like {@link #on(String, Listener)}, with the data read as a type. */
  default <T> Subscription on(String pattern, Class<T> type, DataListener<T> listener) {
    return on(pattern, event -> listener.on(event.data(type), event));
  }

  /** Like {@link #on(String, Class, DataListener)}, for a generic type. */
  default <T> Subscription on(String pattern, TypeReference<T> type, DataListener<T> listener) {
    return on(pattern, event -> listener.on(event.data(type), event));
  }

  /**
   * Runs the task again and again, with this pause before each run, until the result is closed.
   *
   * @throws IllegalArgumentException unless the pause is positive
   */
  Subscription every(Duration pause, TabTask task);

  /** Runs the task soon, and returns at once. This is how another thread changes the view. */
  void update(TabTask task);

  /** Runs the task once when the view ends, for whatever reason, or soon if it has ended. */
  void onClose(TabTask task);
}
