package dombridge.topics;

import dombridge.events.NamePattern;
import dombridge.events.Registration;
import dombridge.topics.internal.PeerRegistry;
import dombridge.topics.internal.TopicRegistry;
import dombridge.topics.internal.TopicSubscription;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Publish and subscribe within a process, where wildcards wrap and later code overrides. It is what
 * JavaScript knows as {@code Hub}.
 *
 * <p>A topic is a namespace and a message, both dot-separated. Either may hold {@code *} and {@code
 * **}, when subscribing and when publishing. Subscribers with a wildcard run first, then exact
 * ones; in each group the newest runs first.
 *
 * <p>Safe to use from many threads. Subscribers run on the thread that publishes, with no lock
 * held. An empty name is an {@link IllegalArgumentException} in every method.
 */
public final class Topics {
  private final TopicRegistry<TopicCallback> registry = new SynchronizedRegistry();
  private final PeerRegistry<TopicCallback> peers = new PeerRegistry<>(registry);

  // Each Topics has its own current publish. Between publishes it holds null, so nothing leaks.
  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<RunningPublish> innermost = new ThreadLocal<>();

  /** Makes a set of topics with no subscribers. */
  public Topics() {}

  /** Subscribes. Publishes that are under way do not reach the new subscriber. */
  public Registration subscribe(String namespace, String message, Subscriber<Object> subscriber) {
    return subscribe(namespace, message, Object.class, subscriber);
  }

  /**
   * Subscribes to data of one type. Any other fails its publish with a ClassCastException. {@code
   * Void} ignores the data.
   */
  public <T> Registration subscribe(
      String namespace, String message, Class<T> type, Subscriber<? super T> subscriber) {
    TopicSubscription<TopicCallback> entry =
        entry(namespace, message, new TypedSubscriber<>(type, subscriber));
    registry.add(entry);
    return () -> registry.remove(entry);
  }

  /** Ends the newest subscription made with these arguments, if there is one. */
  public void unsubscribe(String namespace, String message, Subscriber<?> subscriber) {
    Objects.requireNonNull(subscriber, "subscriber");
    registry.remove(
        name("namespace", namespace),
        name("message", message),
        target -> target instanceof TypedSubscriber<?> typed && typed.subscriber() == subscriber);
  }

  /**
   * Calls the subscribers now, one after the other.
   *
   * @return the first result, in calling order, that is not null, once every stage that they
   *     returned is complete. It fails as soon as a subscriber throws or one of the stages fails.
   */
  public CompletableFuture<Object> publish(
      String namespace, String message, @Nullable Object data) {
    return publish(namespace, message, data, Object.class);
  }

  /**
   * Publishes for a result of one type. A reply from a {@link #remote} is read as this type; a
   * local result of another type fails with a ClassCastException.
   */
  public <R> CompletableFuture<R> publish(
      String namespace, String message, @Nullable Object data, Class<R> resultType) {
    return deliver(
        null, namespace, message, data, Objects.requireNonNull(resultType, "resultType"));
  }

  /**
   * Publishes what came from outside the process; the hub does so for a served peer. Subscribers
   * find the origin in {@link #current}. It goes to no {@link #remote}, so it cannot loop.
   */
  public CompletionStage<Object> publishFrom(
      Object origin, String namespace, String message, @Nullable Object data) {
    return deliver(
        Objects.requireNonNull(origin, "origin"), namespace, message, data, Object.class);
  }

  /**
   * Skips the remaining subscribers of the calling thread's innermost publish.
   *
   * @throws IllegalStateException outside a subscriber
   */
  public void stopPropagation() {
    running("stopPropagation").stop();
  }

  /**
   * Runs the remaining subscribers of the calling thread's innermost publish now, and returns their
   * result as {@link #publish} does. They run once, however often this is called. Their failure
   * fails the publish too, whatever the caller makes of it.
   *
   * @throws IllegalStateException outside a subscriber
   */
  public CompletionStage<Object> propagate() {
    return running("propagate").runRest(Object.class);
  }

  /**
   * Returns the calling thread's innermost publish.
   *
   * @throws IllegalStateException outside a subscriber
   */
  public Publish current() {
    return running("current");
  }

  /** Defines and builds a peer that mixes in no others. */
  public void peer(String namespace, Consumer<Peer> factory) {
    peer(namespace, List.of(), factory);
  }

  /**
   * Defines a peer: a set of functions under one namespace. A wildcard namespace makes an aspect.
   *
   * <p>The factory runs once, as soon as the peers named in {@code is} are built, on the thread
   * that defines the last of them. Factories run one at a time, so one must not wait for another
   * thread's peer. If it throws, the peer is forgotten and can be defined again; the exception is
   * thrown from here, or logged if the factory ran later.
   *
   * @param is peers whose functions also answer here: after this peer's own, the last listed first
   * @throws IllegalStateException for a second definition or a cycle
   */
  public void peer(String namespace, List<String> is, Consumer<Peer> factory) {
    List<String> mixins = is.stream().map(mixin -> name("mixin", mixin)).toList();
    PeerFactory peer = new PeerFactory(name("namespace", namespace), mixins, factory);
    synchronized (peers) {
      peer.defineIn(peers);
    }
  }

  /**
   * Returns the messages without wildcards that a peer and its mixins answer, each with the type of
   * its data. Where several functions name a type, the first to be called decides.
   *
   * @throws IllegalStateException if there is no such peer, or it still waits for a mixin
   */
  public Map<String, Class<?>> messages(String namespace) {
    Map<String, Class<?>> types = new LinkedHashMap<>();
    synchronized (peers) {
      for (TopicSubscription<TopicCallback> entry :
          peers.functionsOf(name("namespace", namespace))) {
        if (NamePattern.isExact(entry.message)) {
          types.merge(entry.message, entry.function.type(), Topics::typeForBoth);
        }
      }
    }
    return Collections.unmodifiableMap(types);
  }

  /**
   * Turns publishes to a namespace into requests for the event {@code namespace:message}, as in
   * {@code topics.remote("shop.cart", hub::request)}. The request is made after the local
   * subscribers have run, so they can wrap or stop it. Publishes with a wildcard stay in the
   * process. Where several remotes fit, the newest is used.
   */
  public Registration remote(String namespace, Remote remote) {
    Objects.requireNonNull(remote, "remote");
    TopicSubscription<TopicCallback> entry =
        entry(namespace, "**", publish -> publish.sendTo(remote));
    registry.addRemote(entry);
    return () -> registry.remove(entry);
  }

  private <R> CompletableFuture<R> deliver(
      @Nullable Object origin,
      String namespace,
      String message,
      @Nullable Object data,
      Class<R> resultType) {
    List<TopicSubscription<TopicCallback>> entries =
        registry.select(name("namespace", namespace), name("message", message), origin == null);
    RunningPublish publish =
        new RunningPublish(entries, namespace, message, data, origin, resultType);
    RunningPublish outer = innermost.get();
    innermost.set(publish);
    try {
      return publish.runRest(resultType);
    } finally {
      innermost.set(outer);
    }
  }

  private RunningPublish running(String method) {
    RunningPublish publish = innermost.get();
    if (publish == null) {
      throw new IllegalStateException(method + "() works only while a subscriber is being called");
    }
    return publish;
  }

  // Void ignores the data and Object takes any, so neither may keep it from a function that cares.
  private static Class<?> typeForBoth(Class<?> later, Class<?> first) {
    return first == Void.class || (first == Object.class && later != Void.class) ? later : first;
  }

  private static TopicSubscription<TopicCallback> entry(
      String namespace, String message, TopicCallback target) {
    return new TopicSubscription<>(name("namespace", namespace), name("message", message), target);
  }

  static String name(String what, String name) {
    if (Objects.requireNonNull(name, what).isEmpty()) {
      throw new IllegalArgumentException("The " + what + " is empty");
    }
    return name;
  }
}
