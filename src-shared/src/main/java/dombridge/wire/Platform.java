package dombridge.wire;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Client} needs from the browser, Node or the JVM.
 *
 * @param <F> a parsed frame
 * @param <L> a listener, which only the platform knows how to call
 */
public interface Platform<F extends Frame, L> {
  /** Starts opening a socket. The listener is called later, never from within this call. */
  Socket open(Socket.Listener listener);

  /** Parses one line, or returns null if it is not a JSON object. */
  @Nullable F read(String line);

  /** Returns a number from 0 up to 1, for jitter. */
  double random();

  /** Hands an event to one or more listeners, in order. Must not throw. */
  void deliver(F event, List<L> listeners, Answer answer);
}
