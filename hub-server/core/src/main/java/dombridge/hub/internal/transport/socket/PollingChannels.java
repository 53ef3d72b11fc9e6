package dombridge.hub.internal.transport.socket;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.connection.SessionKeys;
import dombridge.hub.internal.transport.http.HttpExchange;
import dombridge.hub.internal.transport.http.MessageChannel;
import dombridge.hub.internal.transport.http.SessionCookie;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.WarnOnceLog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** The open sockets of the HTTP fallback, and the requests that they hold. */
final class PollingChannels {
  // A browser opens six connections to a host. The rest are for sending, and for loading pages.
  private static final int MAX_HELD_PER_BROWSER = 3;

  final Loop loop;

  /** Begins every secret, so that another hub's can be told from one that has closed. */
  final String prefix = RandomTokens.random(3);

  private final WarnOnceLog notSticky =
      new WarnOnceLog(
          LoggerFactory.getLogger(PollingChannels.class),
          "A page on the HTTP fallback came with a socket that this hub did not open. With several"
              + " hubs, have the load balancer send {} to the same one.");
  private final SessionKeys sessions;

  // These belong to the loop.
  private final Map<String, PollingChannel> bySecret = new HashMap<>();
  private final Map<Object, Deque<PollingChannel>> holding = new HashMap<>();

  PollingChannels(Loop loop, SessionKeys sessions) {
    this.loop = loop;
    this.sessions = sessions;
  }

  /** Opens a socket, and answers with its secret. */
  void open(HttpExchange exchange, Function<MessageChannel, MessageReader> accept) {
    var channel = new PollingChannel(this, accept);
    loop.execute(() -> bySecret.put(channel.secret, channel));
    channel.reader.onOpen();
    exchange.sendText(200, HttpExchange.PLAIN_TEXT, channel.secret);
  }

  void send(HttpExchange exchange, boolean closes) {
    find(exchange, (channel, request) -> channel.input.add(request, closes));
  }

  void receive(HttpExchange exchange) {
    Object browser = browserOf(exchange);
    find(exchange, (channel, request) -> channel.output.poll(request, browser));
  }

  /** Notes that a channel holds a request, and evicts the browser's oldest if need be. */
  void hold(Object browser, PollingChannel channel) {
    Deque<PollingChannel> held = holding.computeIfAbsent(browser, key -> new ArrayDeque<>(2));
    held.add(channel);
    if (held.size() > MAX_HELD_PER_BROWSER) {
      held.element().output.releasePoll();
    }
  }

  void release(Object browser, PollingChannel channel) {
    holding.computeIfPresent(
        browser, (key, held) -> held.remove(channel) && held.isEmpty() ? null : held);
  }

  void forget(PollingChannel channel) {
    bySecret.remove(channel.secret);
  }

  static void sendClosed(HttpExchange exchange) {
    exchange.sendLine(410, "This socket has closed; open another, and resume.");
  }

  private void find(HttpExchange exchange, BiConsumer<PollingChannel, PollingRequest> then) {
    PollingRequest.read(
        exchange,
        request ->
            loop.execute(
                () -> {
                  PollingChannel channel = bySecret.get(request.secret());
                  if (channel != null) {
                    then.accept(channel, request);
                    return;
                  }
                  if (request.number() == 0 && !request.secret().startsWith(prefix)) {
                    notSticky.warn("all of a browser's requests");
                  }
                  sendClosed(exchange);
                }));
  }

  /** Tabs that share connections share cookies too. Other programs have no such limit. */
  private Object browserOf(HttpExchange exchange) {
    BrowserSession session = new SessionCookie(sessions, exchange).read();
    if (session != null) {
      return session.key();
    }
    return exchange.header("Origin") == null ? exchange : exchange.clientAddress();
  }
}
