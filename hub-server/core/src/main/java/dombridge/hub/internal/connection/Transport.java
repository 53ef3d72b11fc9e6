package dombridge.hub.internal.connection;

import java.nio.ByteBuffer;

/** The hub's end of one socket. No method may block. */
public interface Transport {
  /**
   * Writes one text message, given as UTF-8 that must not be changed. {@code done} runs, on any
   * thread and perhaps before this returns, once it is written or has failed.
   */
  void write(ByteBuffer message, Runnable done);

  /** Closes politely, after what was written. */
  void close(String reason);

  /** Closes at once. */
  void abort();
}
