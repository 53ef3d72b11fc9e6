package dombridge.hub.module;

import dombridge.wire.Socket;

/** Opens sockets to one hub. It is called on the client's loop, and calls back on it. */
@FunctionalInterface
public interface Dialer {
  /** Starts opening one. */
  Socket open(Socket.Listener listener);
}
