package dombridge.hub;

import dombridge.events.NamePattern;
import dombridge.topics.Topics;
import dombridge.topics.internal.TopicRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The claims on a peer's messages, each of which publishes what it receives. */
final class ServedPeer implements Subscription {
  private final List<Subscription> claims = new ArrayList<>();

  private ServedPeer() {}

  static Subscription serve(Hub hub, Topics topics, String namespace) {
    if (!NamePattern.isExact(namespace)) {
      throw new IllegalArgumentException(
          "The aspect " + namespace + " cannot be served; serve the peers that it wraps");
    }
    Map<String, Class<?>> messages = topics.messages(namespace);
    if (messages.isEmpty()) {
      throw new IllegalArgumentException(
          "The peer " + namespace + " has no message without a wildcard to serve");
    }
    ServedPeer peer = new ServedPeer();
    try {
      messages.forEach(
          (message, type) ->
              peer.claims.add(
                  hub.handle(
                      TopicRegistry.event(namespace, message),
                      type,
                      (data, event) -> topics.publishFrom(event, namespace, message, data))));
    } catch (RuntimeException refused) {
      peer.close();
      throw refused;
    }
    return peer;
  }

  @Override
  public CompletableFuture<Void> ready() {
    return CompletableFuture.allOf(
        claims.stream().map(Subscription::ready).toArray(CompletableFuture<?>[]::new));
  }

  @Override
  public void close() {
    claims.forEach(Subscription::close);
  }
}
