package dombridge.hub.internal.connector;

import dombridge.wire.Socket;

/** Opens sockets to one hub. It is called on the client's loop, and calls back on it. */
@FunctionalInterface
public interface Connector {
  /** Starts opening one. */
  Socket open(Socket.Listener listener);
}
