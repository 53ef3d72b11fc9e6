package dombridge.hub.internal.routing;

import org.jspecify.annotations.Nullable;

/**
 * Learns how something it asked of the router ended. For a request exactly one method is called,
 * once. The sender of a plain event hears at most once, and may hear nothing when all is well.
 */
public interface Caller {
  /** For the hub's own events, whose fate nobody awaits. */
  Caller NOBODY =
      new Caller() {
        @Override
        public void succeed(@Nullable String dataJson) {}

        @Override
        public void fail(Failure failure) {}
      };

  /** It worked, with this result. */
  void succeed(@Nullable String dataJson);

  /** It was refused, or failed. */
  void fail(Failure failure);
}
