package dombridge.hub.web;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dombridge.hub.Admission;
import dombridge.hub.Authenticator;
import dombridge.hub.Handshake;
import dombridge.hub.HubException;
import dombridge.hub.connection.Verdict;
import dombridge.hub.connection.Visitor;
import dombridge.hub.json.Binding;
import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Workers;
import dombridge.wire.Codes;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.http.HttpCookie;
import org.eclipse.jetty.http.HttpFields;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts the application's authenticator in front of clients without the secret. Thread-safe. */
public final class Logins {
  private static final Logger LOG = LoggerFactory.getLogger(Logins.class);

  private final @Nullable Authenticator authenticator;
  private final Cache<Class<?>, Boolean> recentFaults =
      Caffeine.newBuilder().expireAfterWrite(Duration.ofMinutes(1)).build();

  /** Makes the check; with no authenticator, everyone is let in as nobody. */
  public Logins(@Nullable Authenticator authenticator) {
    this.authenticator = authenticator;
  }

  /** Returns the check for one request, copying what it needs, or null if there is none. */
  public Visitor.@Nullable Login prepare(HttpFields headers, List<HttpCookie> cookies) {
    if (authenticator == null) {
      return null;
    }
    Authenticator application = authenticator;
    HttpFields copy = HttpFields.build(headers).asImmutable();
    List<HttpCookie> jar = List.copyOf(cookies);
    return auth ->
        CompletableFuture.supplyAsync(
            () -> ask(application, new Presented(copy, jar, auth)), Workers.executor());
  }

  private Verdict ask(Authenticator application, Handshake handshake) {
    try {
      Admission admission = application.authenticate(handshake);
      return admission.refusal() == null
          ? new Verdict(admission.user(), null)
          : refused(admission.refusal());
    } catch (HubException refusal) {
      return refused(String.valueOf(refusal.getMessage()));
    } catch (Throwable thrown) {
      // Strangers can cause this as often as they like.
      if (recentFaults.asMap().putIfAbsent(thrown.getClass(), true) == null) {
        LOG.error(
            "The authenticator failed. For a minute, failures like it are not logged.", thrown);
      }
      return new Verdict(
          null, new Failure(Codes.LISTENER_FAILED, "The login check failed; try again later."));
    }
  }

  private static Verdict refused(String message) {
    return new Verdict(null, new Failure(Codes.UNAUTHORIZED, message));
  }

  private record Presented(HttpFields headers, List<HttpCookie> cookies, @Nullable String authJson)
      implements Handshake {
    @Override
    public @Nullable String cookie(String name) {
      return cookies.stream()
          .filter(cookie -> cookie.getName().equals(name))
          .map(HttpCookie::getValue)
          .findFirst()
          .orElse(null);
    }

    @Override
    public @Nullable String header(String name) {
      return headers.get(name);
    }

    @Override
    public <T> @Nullable T auth(Class<T> type) {
      return authJson == null ? null : Binding.read(authJson, type);
    }

    @Override
    public String toString() {
      return "Handshake";
    }
  }
}
