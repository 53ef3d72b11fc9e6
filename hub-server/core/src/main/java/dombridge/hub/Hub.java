package dombridge.hub;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.events.Filter;
import dombridge.topics.Topics;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A module's view of the hub. It is the same in the hub's process ({@link HubServer}) and in
 * another ({@link HubClient}), so a module moves out without a changed line.
 *
 * <p><b>Threads.</b> Every method may be called from any thread. Listeners and handlers may block:
 * they run on worker threads, virtual ones where the JVM has them. One page's events run in order,
 * and so do one module's events of one name; the rest run in parallel. A handler may wait on a
 * request to another name, in this process or any other.
 *
 * <p><b>Failure.</b> A method that subscribes returns once the hub has confirmed, and throws {@link
 * HubException} if it refused. While the hub is out of reach such a method returns at once, and all
 * calls wait for the connection. An emit that is refused later goes to {@link #onError}. A {@code
 * HubException} from a listener reaches the caller; any other exception is logged, and the caller
 * sees only LISTENER_FAILED.
 *
 * <p>Data is anything that Jackson can write and read, such as records, maps and lists. This
 * interface and those it returns may gain methods, so do not implement them.
 */
public interface Hub extends AutoCloseable {
  /** Returns the DOM events of elements of these types, separated by spaces. */
  default Dom dom(String elementTypes) {
    return dom(Filter.any().elementTypes(elementTypes));
  }

  /** Returns the DOM events of every marked element. */
  default Dom dom() {
    return dom(Filter.any());
  }

  /** Returns the DOM events that pass the filter. */
  Dom dom(Filter filter);

  /**
   * Serves a page at a route such as {@code /tickets/{id}}, with one {@link View} for each tab.
   * Each {@code {name}} stands for one part of the path, and a route with a fixed part in its place
   * comes first.
   *
   * <p>A hub prefers a view in its own process, and otherwise takes the newest module's. Open tabs
   * move to a newer view of their route without a reload. Closing the result ends its views.
   *
   * @throws HubException BAD_NAME if the route is malformed, or is one of the hub's own
   */
  Subscription view(String route, View.Factory factory);

  /** Returns every page, and any other client without the secret. */
  Audience pages();

  /** Returns one connection, by its id. */
  Page page(String connection);

  /** Returns all the tabs of one browser, by their session key. */
  Session session(String key);

  /** Returns a named group of connections. It exists while it has members. */
  Room room(String name);

  /**
   * Listens to broadcasts whose name fits the pattern, this module's own included. {@code *}
   * matches up to a colon and {@code **} anything. To answer a request, call {@link Event#reply}.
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

  /** Like {@link #on(String, Listener)}, for the first such event only. */
  Subscription once(String pattern, Listener<Event> listener);

  /**
   * Becomes the only receiver of an exact name, taking over from any earlier owner. The handler's
   * result is the reply. While the name has no live owner its events wait for one.
   */
  <T> Subscription handle(String name, Class<T> type, Handler<T> handler);

  /** Like {@link #handle(String, Class, Handler)}, for a generic type. */
  default <T> Subscription handle(String name, TypeReference<T> type, Handler<T> handler) {
    return handle(name, Void.class, (none, event) -> handler.handle(event.data(type), event));
  }

  /** Like {@link #handle}, but shares the name: each event goes to the least busy member. */
  <T> Subscription queue(String name, Class<T> type, Handler<T> handler);

  /** Like {@link #queue(String, Class, Handler)}, for a generic type. */
  default <T> Subscription queue(String name, TypeReference<T> type, Handler<T> handler) {
    return queue(name, Void.class, (none, event) -> handler.handle(event.data(type), event));
  }

  /** Gets a copy of every matching event, claimed and reserved ones too. It cannot reply. */
  Subscription monitor(String pattern, Listener<Event> listener);

  /**
   * Serves a peer: claims {@code namespace:message}, as {@link #handle} does, for each of its
   * messages without a wildcard, and publishes what arrives to {@code topics}. Its functions find
   * the request in {@code topics.current().origin(Event.class)}. To call a served peer, use {@code
   * topics.remote(namespace, hub::request)}.
   *
   * @throws IllegalStateException if the peer is not defined, or still waits for a mixin
   * @throws IllegalArgumentException if it is an aspect, or has only messages with wildcards
   */
  default Subscription serve(Topics topics, String namespace) {
    return ServedPeer.serve(this, topics, namespace);
  }

  /** Emits an event without data. */
  default void emit(String name) {
    emit(name, null);
  }

  /**
   * Emits an event. It blocks only while many megabytes await a connected hub.
   *
   * @throws HubException BAD_NAME, or DISCONNECTED once closed
   * @throws IllegalArgumentException if the data has no JSON form
   */
  void emit(String name, @Nullable Object data);

  /** Sends a request with a timeout of ten seconds. */
  <R> CompletableFuture<R> request(String name, @Nullable Object data, Class<R> resultType);

  /**
   * Sends a request. The future completes on a worker thread: with the first reply (null if that
   * has no data), or with a {@link HubException} such as NO_LISTENER or TIMEOUT.
   */
  <R> CompletableFuture<R> request(
      String name, @Nullable Object data, Class<R> resultType, Duration timeout);

  /** Like {@link #request(String, Object, Class)}, for a generic type. */
  <R> CompletableFuture<R> request(String name, @Nullable Object data, TypeReference<R> resultType);

  /** Like {@link #request(String, Object, Class, Duration)}, for a generic type. */
  <R> CompletableFuture<R> request(
      String name, @Nullable Object data, TypeReference<R> resultType, Duration timeout);

  /** Has the hub keep this name's events, up to 10,000, for the next listener to subscribe. */
  void preserve(String name);

  /** Like {@link #preserve}, for the first event only. */
  void preserveOnce(String name);

  /** Has the hub keep this name's newest event for every later listener. */
  void preserveLast(String name);

  /**
   * Emits the first event of a task, with the status {@code STARTED} and progress 0. It blocks
   * until the hub has given the task its id.
   *
   * @throws HubException if the hub refuses, or does not answer within ten seconds
   */
  Task startTask(String name, @Nullable Object data);

  /** Hears each new connection, before any of its events. A resumption is not one. */
  Subscription onConnected(Listener<Presence> listener);

  /** Hears each connection's end: when it says goodbye, or can no longer be resumed. */
  Subscription onDisconnected(Listener<Presence> listener);

  /** Hears each name that another module has taken over. The usual reaction is {@link #close}. */
  Subscription onReplaced(Listener<String> listener);

  /** Hears that events may have been lost, as when the hub restarted. Subscriptions are kept. */
  Subscription onGap(Runnable listener);

  /** Hears failures that have no caller to go to. They are also logged. */
  Subscription onError(Listener<HubException> listener);

  /**
   * Stops listening, finishes what was already received, and leaves; after 30 seconds it leaves
   * anyway. Called from a listener or handler of events, it returns at once and finishes in the
   * background.
   */
  @Override
  void close();
}
