package dombridge.hub.internal.connector;

import dombridge.hub.internal.util.Secret;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Where a client connects to, and as whom. */
public record HubAddress(
    URI uri, Secret secret, @Nullable String name, @Nullable SSLContext sslContext) {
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
    if (given.getHost() == null && String.valueOf(given.getAuthority()).contains("_")) {
      throw new IllegalArgumentException(
          "Java's WebSocket client takes no host name with an underscore; give the hub's IP address or another name for it.");
    }
    if (given.getRawQuery() != null || given.getRawUserInfo() != null) {
      LoggerFactory.getLogger(HubAddress.class)
          .warn(
              "The query and the login in a hub's address are ignored; give the secret by itself.");
    }
    if (!scheme.matches("https?|wss?") || given.getHost() == null) {
      throw new IllegalArgumentException(advice);
    }
    String port = given.getPort() < 0 ? "" : ":" + given.getPort();
    String base = given.getRawPath().replaceFirst("(/hub)?/*$", "");
    return URI.create(
        scheme.replace("http", "ws") + "://" + given.getHost() + port + base + "/hub");
  }
}
