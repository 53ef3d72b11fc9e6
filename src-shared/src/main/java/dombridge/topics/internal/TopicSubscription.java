package dombridge.topics.internal;

import dombridge.events.NamePattern;

/**
 * One subscription.
 *
 * @param <F> the platform's kind of function
 */
public class TopicSubscription<F> extends SubscriptionNode<F> {
  public final String namespace;
  public final String message;
  public final F function;

  private final NamePattern namespaces;
  private final NamePattern messages;

  // A publish that is under way reads this without the registry's lock.
  volatile boolean removed;

  /** Makes a subscription that is in no registry yet. */
  public TopicSubscription(String namespace, String message, F function) {
    this.namespace = namespace;
    this.message = message;
    this.function = function;
    namespaces = NamePattern.ofTopic(namespace);
    messages = NamePattern.ofTopic(message);
  }

  boolean hears(String publishedNamespace, String publishedMessage) {
    return namespaces.overlaps(publishedNamespace) && messages.overlaps(publishedMessage);
  }
}
