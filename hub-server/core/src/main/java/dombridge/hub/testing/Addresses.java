package dombridge.hub.testing;

import java.net.URI;
import java.util.Objects;
import java.util.regex.Pattern;

/** Addresses as a browser reads them. */
final class Addresses {
  static final URI HOME = URI.create("http://localhost/");

  /** A browser takes these as they are, and URI refuses them. */
  private static final Pattern ILLEGAL = Pattern.compile("[ \"<>^`{|}]|%(?!\\p{XDigit}{2})");

  private Addresses() {}

  static URI resolve(URI base, String address) {
    String escaped =
        ILLEGAL.matcher(address).replaceAll(c -> "%%%02X".formatted((int) c.group().charAt(0)));
    // URI would drop the path's last segment.
    if (escaped.isEmpty() || escaped.startsWith("?")) {
      String query = base.getRawQuery() == null ? "" : "?" + base.getRawQuery();
      escaped = base.getRawPath() + (escaped.isEmpty() ? query : escaped);
    }
    return URI.create(base.resolve(escaped).toASCIIString());
  }

  static String queryOf(URI url) {
    return Objects.requireNonNullElse(url.getRawQuery(), "");
  }

  static boolean haveSamePath(URI one, URI other) {
    return Objects.equals(one.getAuthority(), other.getAuthority())
        && Objects.equals(one.getRawPath(), other.getRawPath());
  }

  /** Tells whether going there only scrolls. */
  static boolean isFragmentOf(URI here, URI next) {
    return next.getRawFragment() != null
        && haveSamePath(here, next)
        && queryOf(here).equals(queryOf(next));
  }
}
