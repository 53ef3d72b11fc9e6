package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.routing.RefusalException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.util.Base64;

/** A URL that the hub calls. It may hold secrets, so it prints as its host and port alone. */
record RemoteUrl(URI uri) {
  private static final int MAX_PORT = 65_535;

  static RemoteUrl of(String url) {
    try {
      var uri = new URI(url.strip());
      if (String.valueOf(uri.getScheme()).matches("(?i)https?")
          && uri.getHost() != null
          && uri.getPort() <= MAX_PORT) {
        return new RemoteUrl(uri);
      }
    } catch (URISyntaxException e) {
      // Its message quotes the URL, so the general advice below must do.
    }
    throw RefusalException.badData(
        "Give a URL of the form http(s)://HOST[:PORT]/PATH, with no spaces.");
  }

  /** Reads either alphabet, padded or not, and wrapped in lines as the base64 command does. */
  static RemoteUrl ofBase64(String encoded) {
    String standard = encoded.replace('-', '+').replace('_', '/').replaceAll("[\r\n=]", "");
    try {
      return of(new String(Base64.getDecoder().decode(standard), UTF_8));
    } catch (IllegalArgumentException e) {
      throw RefusalException.badData("Write the URL in Base64, standard or URL-safe.");
    }
  }

  /** Returns the root of the hub at this address, ending in a slash. */
  RemoteUrl asHub() {
    return of(origin() + uri.getRawPath().replaceFirst("/*$", "/"));
  }

  /** Returns the URL without its credentials and query. */
  String forStatus() {
    return origin() + uri.getRawPath();
  }

  /** Starts a request, with the URL's credentials where servers look for them. */
  HttpRequest.Builder newRequest() {
    String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(forStatus() + query));
    String login = uri.getUserInfo();
    if (login != null) {
      byte[] pair = (login.contains(":") ? login : login + ":").getBytes(UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
    }
    return request;
  }

  private String origin() {
    return uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
  }

  @Override
  public String toString() {
    return origin();
  }
}
