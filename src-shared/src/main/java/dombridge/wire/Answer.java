package dombridge.wire;

import org.jspecify.annotations.Nullable;

/** Answers one received event. Only the first answer counts, and only if the sender asked. */
public interface Answer {
  /**
   * Replies.
   *
   * @param dataJson the result, if there is one
   * @param errorJson for a failure, an object made by {@link JsonBuilder#error}
   */
  void send(@Nullable String dataJson, @Nullable String errorJson);
}
