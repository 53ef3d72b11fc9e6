package dombridge.demo;

import dombridge.hub.HubServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.component.LifeCycle;

/** The running demo: a Jetty server of our own with the site's pages, and a hub mounted in it. */
final class Demo implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Server jetty = new Server();
  private final URI uri;
  private final HubServer hub;

  Demo(int port) {
    var connector = new ServerConnector(jetty);
    connector.setHost(HOST);
    connector.setPort(port);
    try {
      connector.open();
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Port " + port + " is taken or not allowed; choose another with --port.", e);
    }
    jetty.addConnector(connector);
    uri = URI.create("http://" + HOST + ":" + connector.getLocalPort() + "/");

    hub = HubServer.create(Modules::configure);
    Modules.install(hub, new Passwords(Passwords.RECOMMENDED_ROUNDS), Duration.ofMillis(120));
    jetty.setHandler(new Handler.Sequence(new Website(uri), hub.handler(), hub.notFoundHandler()));
    LifeCycle.start(jetty);
  }

  URI uri() {
    return uri;
  }

  /** Waits until the hub has closed, which the drain command also brings about. */
  void awaitEnd() {
    hub.closed().join();
  }

  @Override
  public synchronized void close() {
    hub.close();
    LifeCycle.stop(jetty);
  }
}
