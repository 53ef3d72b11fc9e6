package dombridge.hub.internal.view.check;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a view is.
 *
 * @param origins those that its page may have, the hub's own first; empty if any will do
 * @param path with the hub's mount path
 * @param navigation how often the user has changed the address
 */
public record ViewUrl(List<String> origins, String path, String query, long navigation) {
  private static final Pattern ORIGIN = Pattern.compile("(?i)https?://[\\w.:\\[\\]-]{1,300}");

  /** Returns the view's URL. It takes the origin and the fragment from the page's, and no more. */
  String asSeenAt(String pageUrl) {
    Matcher sent = ORIGIN.matcher(pageUrl);
    String origin = sent.lookingAt() ? sent.group() : "";
    int fragment = pageUrl.indexOf('#');
    return (origins.isEmpty() || origins.contains(origin) ? origin : origins.get(0))
        + path
        + (query.isEmpty() ? "" : '?' + query)
        + (fragment < 0 ? "" : pageUrl.substring(fragment));
  }

  static String withoutFragment(String url) {
    int fragment = url.indexOf('#');
    return fragment < 0 ? url : url.substring(0, fragment);
  }

  static String queryOf(String url) {
    String rest = withoutFragment(url);
    return rest.contains("?") ? rest.substring(rest.indexOf('?') + 1) : "";
  }
}
