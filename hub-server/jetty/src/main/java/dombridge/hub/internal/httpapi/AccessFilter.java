package dombridge.hub.internal.httpapi;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.connection.RateLimiter;
import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.transport.http.HttpErrors;
import dombridge.wire.Codes;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpHeader;
import org.jspecify.annotations.Nullable;

/** Decides whether a caller is served, and as whom. Thread-safe. */
final class AccessFilter {
  // Browsers add these by themselves, for a proxy that stands before the hub.
  private static final Pattern PROXY_LOGIN = Pattern.compile("(?i)(Basic|Digest|Negotiate) .*");
  private static final Pattern PAGE = Pattern.compile("([^/]*//[^/?#]*).*");
  private static final int MAX_ADDRESSES = 10_000;

  private final TransportContext hub;
  private final LoadingCache<InetAddress, RateLimiter> rates;
  private final Map<InetAddress, Integer> openRequests = new HashMap<>();

  AccessFilter(TransportContext hub) {
    this.hub = hub;
    this.rates =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumSize(MAX_ADDRESSES)
            .build(address -> new RateLimiter(hub.connections().limits().maxRate()));
  }

  /** Refuses a page from another site, and lets an allowed one read the answer. */
  void checkOrigin(JettyExchange exchange) {
    String origin = exchange.header("Origin");
    exchange.response.getHeaders().add(HttpHeader.VARY, "Origin");
    String page = origin == null ? impliedOrigin(exchange) : origin;
    if (page != null && !hub.origins().admits(page, exchange)) {
      throw new RefusalException(
          Codes.FORBIDDEN,
          "This request comes from another site; use fetch from an origin in --allow-origin.");
    }
    if (origin != null) {
      exchange.response.getHeaders().put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, origin);
    }
  }

  /** Takes the next step, perhaps on another thread, once the caller is known. */
  void admit(JettyExchange exchange, boolean needsSecret, Consumer<Identity> next) {
    String authorization = exchange.header("Authorization");
    String id = "http-" + hub.router().newConnectionId();
    if (hub.secret().authorizes(authorization)) {
      next.accept(new Identity(id, null, true, null));
      return;
    }
    RateLimiter rate = rates.get(exchange.clientAddress());
    synchronized (rate) {
      RefusalException.throwIfAny(rate.spend(hub.loop().now()));
    }
    if (needsSecret || (authorization != null && !PROXY_LOGIN.matcher(authorization).matches())) {
      throw new RefusalException(HttpErrors.NEEDS_SECRET);
    }
    String session = hub.connections().sessions().issue();
    var unused =
        hub.connections()
            .logins()
            .checkInTime(hub.authentication().prepare(exchange, null), exchange.clientAddress())
            .thenAccept(
                verdict ->
                    exchange.attempt(
                        () -> {
                          RefusalException.throwIfAny(verdict.refusal());
                          next.accept(
                              new Identity(
                                  id, session, false, verdict.user(), exchange.clientIp()));
                        }));
  }

  /** Counts an untrusted request against its address until it is answered. */
  synchronized void countRequest(JettyExchange exchange) {
    InetAddress address = exchange.clientAddress();
    if (openRequests.getOrDefault(address, 0) >= Limits.MAX_UNTRUSTED_REQUESTS) {
      throw new RefusalException(Limits.TOO_MANY_REQUESTS);
    }
    openRequests.merge(address, 1, Integer::sum);
    exchange.whenDone(() -> release(address));
  }

  private synchronized void release(InetAddress address) {
    openRequests.computeIfPresent(address, (unused, count) -> count == 1 ? null : count - 1);
  }

  // An image or a link sends no Origin. Sec-Fetch-Site goes to HTTPS and localhost only; elsewhere
  // the Referer is all there is.
  private static @Nullable String impliedOrigin(JettyExchange exchange) {
    String site = exchange.header("Sec-Fetch-Site");
    String referer = exchange.header("Referer");
    if (site == null ? referer == null : site.equals("same-origin") || site.equals("none")) {
      return null;
    }
    Matcher page = PAGE.matcher(site == null && referer != null ? referer : "");
    return page.matches() ? page.group(1) : "null";
  }
}
