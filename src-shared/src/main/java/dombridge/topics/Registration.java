package dombridge.topics;

/** A subscriber or a remote that can be taken away again. */
@FunctionalInterface
public interface Registration extends AutoCloseable {
  /**
   * Ends it, from any thread. Publishes that are under way skip it, unless they have reached it
   * already. Closing twice does nothing.
   */
  @Override
  void close();
}
