package dombridge.wire;

import org.jspecify.annotations.Nullable;

/** A client's end of one WebSocket. */
public interface Socket {
  /** Sends a text message after those sent before. A failure shows as {@link Listener#closed}. */
  void send(String message);

  /** Closes the socket, or gives up opening it, after what was already sent. */
  void close();

  /** Returns the size past which measuring and copying a frame costs more than its own message. */
  default int largestBatchedChars() {
    return 128 * 1024;
  }

  /** Hears one socket. Calls that come after the client has moved on are ignored. */
  interface Listener {
    /** The socket is open, and these credentials go in its {@code hello}. */
    void opened(@Nullable String token, @Nullable String authJson, @Nullable String name);

    /** A whole text message arrived. */
    void received(String message);

    /** The socket closed, failed, or could not be opened. */
    void closed();
  }
}
