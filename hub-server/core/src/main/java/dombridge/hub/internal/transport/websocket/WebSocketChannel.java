package dombridge.hub.internal.transport.websocket;

import dombridge.hub.internal.connection.Transport;

/** A web server's WebSocket, which reads only on demand. */
public interface WebSocketChannel extends Transport {
  /** Asks for the next piece of a message, from any thread. */
  void demand();
}
