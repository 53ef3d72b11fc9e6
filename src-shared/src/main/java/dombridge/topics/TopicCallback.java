package dombridge.topics;

import org.jspecify.annotations.Nullable;

/** What a subscription or a remote calls on the JVM. */
interface TopicCallback {
  @Nullable Object call(RunningPublish publish) throws Exception;

  /** Returns the type of data that it takes. */
  default Class<?> type() {
    return Object.class;
  }
}
