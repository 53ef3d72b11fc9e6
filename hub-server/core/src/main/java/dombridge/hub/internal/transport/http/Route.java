package dombridge.hub.internal.transport.http;

import java.util.stream.Stream;

/** Answers some of the hub's URLs, on whichever web server. It must not block. */
@FunctionalInterface
public interface Route {
  /** Takes the request and returns true, or returns false if its path belongs to another route. */
  boolean handle(HttpExchange exchange);

  /** Returns a route that tries these in order. */
  static Route firstOf(Route... routes) {
    return exchange -> Stream.of(routes).anyMatch(route -> route.handle(exchange));
  }
}
