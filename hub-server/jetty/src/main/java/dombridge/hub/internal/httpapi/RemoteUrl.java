package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.routing.RefusalException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URL that the hub calls. It may hold secrets, so it prints as its host and port alone.
 *
 * @param origin the scheme, host and port
 * @param login the user and password, as they were written
 */
record RemoteUrl(URI uri, String origin, @Nullable String login) {
  private static final int MAX_PORT = 65_535;
  // URI finds no host in a name with an underscore, which containers often have.
  private static final Pattern AUTHORITY =
      Pattern.compile("(?:(.*)@)?(\\[.+]|[\\p{L}\\p{N}_.-]+)(?::(\\d{1,5})?)?");

  static RemoteUrl of(String url) {
    URI uri;
    try {
      uri = new URI(url.strip());
    } catch (URISyntaxException e) {
      // Its whole message quotes the URL.
      throw wrong(e.getReason().toLowerCase(Locale.ROOT) + " at position " + (e.getIndex() + 1));
    }
    Matcher authority = AUTHORITY.matcher(Objects.toString(uri.getRawAuthority(), ""));
    if (!String.valueOf(uri.getScheme()).matches("(?i)https?")) {
      throw wrong("another scheme, or none");
    } else if (!authority.matches()) {
      throw wrong("an unusable host or port");
    }
    String port = authority.group(3);
    if (port != null && Integer.parseInt(port) > MAX_PORT) {
      throw wrong("a port over " + MAX_PORT);
    }
    try {
      String origin = uri.getScheme() + "://" + IDN.toASCII(authority.group(2));
      return new RemoteUrl(uri, port == null ? origin : origin + ":" + port, authority.group(1));
    } catch (IllegalArgumentException e) {
      throw wrong("an unusable host");
    }
  }

  /** Reads either alphabet, padded or not, and wrapped in lines as the base64 command does. */
  static RemoteUrl ofBase64(String encoded) {
    String standard =
        encoded
            .replace('-', '+')
            .replace('_', '/')
            .replaceAll("[\r\n]", "")
            .replaceAll("=/$|=", "");
    try {
      return of(new String(Base64.getDecoder().decode(withoutTrailingSlash(standard)), UTF_8));
    } catch (IllegalArgumentException e) {
      throw RefusalException.badData("Write the URL in Base64, standard or URL-safe.");
    }
  }

  /** Returns the root of the hub at this address, ending in a slash. */
  RemoteUrl asHub() {
    return of(origin + uri.getRawPath().replaceFirst("/*$", "/"));
  }

  /** Returns the URL without its credentials and query. */
  String forStatus() {
    return origin + uri.getRawPath();
  }

  /** Starts a request, with the URL's credentials where servers look for them. */
  HttpURLConnection open() throws IOException {
    String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
    URI ascii = URI.create(URI.create(forStatus() + query).toASCIIString());
    var http = (HttpURLConnection) ascii.toURL().openConnection();
    if (login != null) {
      String pair = FormParser.decodePath(login.contains(":") ? login : login + ":");
      http.setRequestProperty(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }
    return http;
  }

  @Override
  public String toString() {
    return origin;
  }

  // A slash is also a Base64 digit, but never the only one of a group.
  private static String withoutTrailingSlash(String base64) {
    return base64.length() % 4 == 1 ? base64.replaceFirst("/$", "") : base64;
  }

  private static RefusalException wrong(String cause) {
    return RefusalException.badData(
        "Give a URL of the form http(s)://HOST[:PORT]/PATH; this one has " + cause + ".");
  }
}
