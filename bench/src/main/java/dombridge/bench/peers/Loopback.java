package dombridge.bench.peers;

import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;

/** How a peer takes a port, and tells the benchmark which. */
final class Loopback {
  private Loopback() {}

  static Server jetty() {
    var server = new Server();
    var connector = new ServerConnector(server);
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    return server;
  }

  static void announce(int port) {
    System.out.println("Listening on http://127.0.0.1:" + port + "/");
  }
}
