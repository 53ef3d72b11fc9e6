package dombridge.topics;

import dombridge.topics.internal.SubscriberChain;
import dombridge.topics.internal.TopicRegistry;
import dombridge.topics.internal.TopicSubscription;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** One publish on the JVM. Only the thread that publishes runs it. */
final class RunningPublish extends SubscriberChain<TopicCallback> implements Publish {
  private final String namespace;
  private final String message;
  private final @Nullable Object data;
  private final @Nullable Object origin;
  private final Class<?> resultType;
  private final Results results;

  RunningPublish(
      List<TopicSubscription<TopicCallback>> entries,
      String namespace,
      String message,
      @Nullable Object data,
      @Nullable Object origin,
      Class<?> resultType) {
    super(entries);
    this.namespace = namespace;
    this.message = message;
    this.data = data;
    this.origin = origin;
    this.resultType = resultType;
    this.results = new Results(entries.size());
  }

  @Override
  public String namespace() {
    return namespace;
  }

  @Override
  public String message() {
    return message;
  }

  @Override
  public <T> Optional<T> origin(Class<T> type) {
    return Optional.ofNullable(origin).filter(type::isInstance).map(type::cast);
  }

  /** Calls the subscribers that are left, and returns their result. */
  <R> CompletableFuture<R> runRest(Class<R> type) {
    return results.firstFrom(propagate(), result -> cast("result", result, type));
  }

  <T> T data(Class<T> type) {
    return cast("data", data, type);
  }

  CompletionStage<?> sendTo(Remote remote) {
    return remote.request(TopicRegistry.event(namespace, message), data, resultType);
  }

  @Override
  protected boolean call(TopicCallback target, int position) {
    try {
      results.set(position, target.call(this));
      return true;
    } catch (Throwable failure) {
      if (failure instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      results.set(position, CompletableFuture.failedFuture(failure));
      return false;
    }
  }

  // Class.cast refuses a boxed value for a primitive type, and its error would not name the topic.
  // Null passes: whether data or a result may be absent is between publisher and subscriber.
  @SuppressWarnings({"unchecked", "NullAway"})
  private <T> T cast(String what, @Nullable Object value, Class<T> type) {
    if (type == Void.class) {
      return null;
    }
    Class<?> boxed = type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    if (value != null && !boxed.isInstance(value)) {
      throw new ClassCastException(
          "The %s of %s is a %s, not a %s"
              .formatted(what, this, value.getClass().getName(), type.getName()));
    }
    return (T) value;
  }

  @Override
  public String toString() {
    return TopicRegistry.event(namespace, message);
  }
}
