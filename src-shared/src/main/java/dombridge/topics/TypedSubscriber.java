package dombridge.topics;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A subscriber with the type of its data. */
record TypedSubscriber<T>(Class<T> type, Subscriber<? super T> subscriber)
    implements TopicCallback {
  TypedSubscriber {
    Objects.requireNonNull(type, "type");
    Objects.requireNonNull(subscriber, "subscriber");
  }

  @Override
  public @Nullable Object call(RunningPublish publish) throws Exception {
    return subscriber.receive(publish.data(type));
  }
}
