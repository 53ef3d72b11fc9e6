package dombridge.hub.internal.client;

import dombridge.hub.internal.util.Secret;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** Where a client connects to, and as whom. */
public record ClientSettings(
    URI uri,
    Secret secret,
    @Nullable String name,
    @Nullable SSLContext sslContext,
    long maxMemory) {

  /**
   * Returns the WebSocket address for a hub's address as people write it.
   *
   * @throws IllegalArgumentException if it is not an http(s) or ws(s) URL
   */
  public static URI socketUri(String url) {
    // The URL is not quoted back, since people put secrets in them.
    String advice = "Give the hub's address as http(s)://HOST:PORT or ws(s)://HOST:PORT/hub.";
    URI given;
    try {
      given = new URI(url.strip());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(advice);
    }
    String scheme = Objects.requireNonNullElse(given.getScheme(), "").toLowerCase(Locale.ROOT);
    if (!scheme.matches("https?|wss?") || given.getHost() == null) {
      throw new IllegalArgumentException(advice);
    }
    String port = given.getPort() < 0 ? "" : ":" + given.getPort();
    String base = given.getRawPath().replaceFirst("(/hub)?/*$", "");
    return URI.create(
        scheme.replace("http", "ws") + "://" + given.getHost() + port + base + "/hub");
  }
}
