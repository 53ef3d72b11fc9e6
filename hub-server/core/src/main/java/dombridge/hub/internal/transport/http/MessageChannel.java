package dombridge.hub.internal.transport.http;

import dombridge.hub.internal.connection.Transport;
import java.nio.ByteBuffer;

/** A WebSocket, or its stand-in over HTTP, which reads only on demand. */
public interface MessageChannel extends Transport {
  /** Asks for the next piece of a message, from any thread. */
  void demand();

  /** Takes what a channel reads. The channel calls one method at a time. */
  interface Listener {
    /** The socket has opened. */
    void onOpen();

    /** Takes a piece of text, runs {@code copied} once it is done with it, and demands the next. */
    void onText(ByteBuffer piece, boolean last, Runnable copied);

    /** A binary message has begun, which ends the connection. */
    void onBinary();

    /** The client is closing the socket in good order. */
    void onCloseFrame();

    /** The socket has closed, or could not be opened. */
    void onClosed();
  }
}
