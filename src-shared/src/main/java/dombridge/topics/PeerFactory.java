package dombridge.topics;

import dombridge.topics.internal.PeerDefinition;
import dombridge.topics.internal.PeerRegistry;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a peer's factory on the JVM. */
final class PeerFactory extends PeerDefinition<TopicCallback> implements Peer {
  private final String name;
  private final Consumer<Peer> factory;
  private volatile boolean running;
  private boolean definerIsWaiting;
  private @Nullable Throwable failure;

  PeerFactory(String namespace, List<String> mixins, Consumer<Peer> factory) {
    super(namespace, mixins);
    this.name = namespace;
    this.factory = Objects.requireNonNull(factory, "factory");
  }

  /** Defines the peer, and throws what its factory throws if that runs now. */
  void defineIn(PeerRegistry<TopicCallback> peers) {
    definerIsWaiting = true;
    String refusal = peers.define(this);
    definerIsWaiting = false;
    if (refusal != null) {
      throw new IllegalStateException(refusal);
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw new IllegalStateException(failed(), failure);
    }
  }

  @Override
  public <T> Peer on(String message, Class<T> type, Subscriber<? super T> subscriber) {
    if (!running) {
      throw new IllegalStateException(
          "The factory of the peer " + name + " has returned; use Topics.subscribe");
    }
    answer(Topics.name("message", message), new TypedSubscriber<>(type, subscriber));
    return this;
  }

  @Override
  protected boolean runFactory() {
    running = true;
    try {
      factory.accept(this);
      return true;
    } catch (Throwable thrown) {
      if (definerIsWaiting) {
        failure = thrown;
      } else {
        System.getLogger(Topics.class.getName()).log(Level.ERROR, failed(), thrown);
      }
      return false;
    } finally {
      running = false;
    }
  }

  private String failed() {
    return "The factory of the peer " + name + " failed";
  }
}
