package dombridge.hub.http;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dombridge.hub.connection.Limits;
import dombridge.hub.connection.RateLimit;
import dombridge.hub.connection.Visitor;
import dombridge.hub.routing.Identity;
import dombridge.hub.web.RouteContext;
import dombridge.wire.Codes;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;

/** Decides whether a caller is served, and as whom. Thread-safe. */
final class Gate {
  // Browsers add these by themselves, for a proxy that stands before the hub.
  private static final Pattern PROXY_LOGIN = Pattern.compile("(?i)(Basic|Digest|Negotiate) .*");
  private static final Pattern PAGE = Pattern.compile("([^/]*//[^/?#]*).*");
  private static final int MAX_ADDRESSES = 10_000;
  private static final int IPV6_NETWORK_BYTES = 8;

  private final RouteContext hub;
  private final LoadingCache<String, RateLimit> rates;
  private final Map<String, Integer> openRequests = new HashMap<>();

  Gate(RouteContext hub) {
    this.hub = hub;
    this.rates =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MAX_ADDRESSES)
            .build(address -> new RateLimit(hub.connections().limits().maxRate()));
  }

  /** Refuses a page from another site, and lets an allowed one read the answer. */
  void checkOrigin(Exchange exchange) {
    String origin = exchange.header(HttpHeader.ORIGIN);
    exchange.response.getHeaders().add(HttpHeader.VARY, "Origin");
    if (!hub.origins().admit(origin == null ? withImpliedOrigin(exchange) : exchange.request)) {
      throw new Refusal(
          Codes.FORBIDDEN,
          "This request comes from another site; use fetch from an origin in --allow-origin.");
    }
    if (origin != null) {
      exchange.response.getHeaders().put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
    }
  }

  /** Takes the next step, perhaps on another thread, once the caller is known. */
  void admit(Exchange exchange, boolean needsSecret, Consumer<Identity> next) {
    String authorization = exchange.header(HttpHeader.AUTHORIZATION);
    String id = "http-" + hub.router().newConnectionId();
    if (hub.secret().authorizes(authorization)) {
      next.accept(new Identity(id, null, true, null));
      return;
    }
    RateLimit rate = rates.get(address(exchange));
    synchronized (rate) {
      Refusal.throwIfAny(rate.spend(hub.loop().now()));
    }
    if (needsSecret || (authorization != null && !PROXY_LOGIN.matcher(authorization).matches())) {
      throw new Refusal(
          Codes.UNAUTHORIZED, "Send the hub's secret as \"Authorization: Bearer SECRET\".");
    }
    String session = hub.connections().sessions().issue();
    Visitor.Login login =
        hub.logins().prepare(withoutCookies(exchange.request.getHeaders()), List.of());
    if (login == null) {
      next.accept(new Identity(id, session, false, null));
      return;
    }
    var unused =
        login
            .check(null)
            .thenAccept(
                verdict ->
                    exchange.attempt(
                        () -> {
                          Refusal.throwIfAny(verdict.refusal());
                          next.accept(new Identity(id, session, false, verdict.user()));
                        }));
  }

  /** Counts an untrusted request against its address until it is answered. */
  synchronized void countRequest(Exchange exchange) {
    String address = address(exchange);
    if (openRequests.getOrDefault(address, 0) >= Limits.MAX_UNTRUSTED_REQUESTS) {
      throw new Refusal(
          Codes.OVERLOADED,
          "Keep at most " + Limits.MAX_UNTRUSTED_REQUESTS + " requests open; wait for replies.");
    }
    openRequests.merge(address, 1, Integer::sum);
    Request.addCompletionListener(exchange.request, failure -> release(address));
  }

  private synchronized void release(String address) {
    openRequests.computeIfPresent(address, (unused, count) -> count == 1 ? null : count - 1);
  }

  private static HttpFields withoutCookies(HttpFields headers) {
    HttpFields.Mutable rest = HttpFields.build(headers);
    rest.remove(HttpHeader.COOKIE);
    return rest;
  }

  // One IPv6 subscriber has a whole /64 to pick addresses from.
  private static String address(Exchange exchange) {
    return exchange.request.getConnectionMetaData().getRemoteSocketAddress()
                instanceof InetSocketAddress socket
            && socket.getAddress() instanceof Inet6Address address
        ? HexFormat.of().formatHex(address.getAddress(), 0, IPV6_NETWORK_BYTES)
        : String.valueOf(Request.getRemoteAddr(exchange.request));
  }

  // An image or a link sends no Origin. Sec-Fetch-Site goes to HTTPS and localhost only; elsewhere
  // the Referer is all there is.
  private static Request withImpliedOrigin(Exchange exchange) {
    String site = exchange.request.getHeaders().get("Sec-Fetch-Site");
    String referer = exchange.header(HttpHeader.REFERER);
    if (site == null ? referer == null : site.equals("same-origin") || site.equals("none")) {
      return exchange.request;
    }
    Matcher page = PAGE.matcher(site == null && referer != null ? referer : "");
    HttpFields headers =
        HttpFields.build(exchange.request.getHeaders())
            .put(HttpHeader.ORIGIN, page.matches() ? page.group(1) : "null");
    return new Request.Wrapper(exchange.request) {
      @Override
      public HttpFields getHeaders() {
        return headers;
      }
    };
  }
}
