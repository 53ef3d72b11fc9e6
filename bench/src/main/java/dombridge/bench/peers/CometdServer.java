package dombridge.bench.peers;

import org.cometd.server.BayeuxServerImpl;
import org.cometd.server.websocket.jetty.JettyWebSocketTransport;
import org.eclipse.jetty.server.Context;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;

/** CometD on WebSockets alone, joining up to 64 messages in a frame. */
public final class CometdServer {
  private CometdServer() {}

  /** Serves on a free loopback port, and prints it. */
  public static void main(String[] arguments) throws Exception {
    Server server = Loopback.jetty();
    var context = new ContextHandler("/");
    context.setHandler(WebSocketUpgradeHandler.from(server, context));
    server.setHandler(context);
    server.start();

    var bayeux = new BayeuxServerImpl();
    bayeux.setOption(Context.class.getName(), context.getContext());
    bayeux.setOption("ws.cometdURLMapping", "/cometd");
    bayeux.setOption("ws.messagesPerFrame", 64);
    bayeux.setTransports(new JettyWebSocketTransport(bayeux));
    bayeux.start();
    Loopback.announce(server.getURI().getPort());
  }
}
