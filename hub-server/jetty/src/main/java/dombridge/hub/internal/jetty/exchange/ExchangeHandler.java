package dombridge.hub.internal.jetty.exchange;

import static java.util.Objects.requireNonNull;

import dombridge.hub.internal.transport.TransportContext;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.core.WebSocketComponents;
import org.jspecify.annotations.Nullable;

/** Passes each of Jetty's requests to a route, as an exchange. */
public final class ExchangeHandler extends Handler.Abstract {
  private final Predicate<JettyExchange> route;
  private final Consumer<String> countRefusal;
  private @Nullable WebSocketComponents components;

  public ExchangeHandler(TransportContext hub, Predicate<JettyExchange> route) {
    this.countRefusal = hub.router()::countRefusal;
    this.route = route;
  }

  @Override
  protected void doStart() throws Exception {
    components =
        new WebSocketComponents(
            null, null, getServer().getByteBufferPool(), null, null, getServer().getThreadPool());
    addBean(components);
    super.doStart();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    return route.test(
        new JettyExchange(request, response, callback, requireNonNull(components), countRefusal));
  }
}
