package dombridge.servlet.internal;

import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.util.PercentEncoding;
import dombridge.hub.internal.view.protocol.QueryString;
import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Pattern;

/** Reads a request's path as the container did when it applied its access rules. */
public final class RequestPaths {
  private static final Pattern PLAIN = Pattern.compile("(/[\\w.~%@+-]+)*");
  private static final Pattern AMBIGUOUS = Pattern.compile("(?i)%(2F|5C|25)");

  private RequestPaths() {}

  /** Returns the context path as the browser knows it, which is empty at the root. */
  public static String contextPath(HttpServletRequest request) {
    // The request's own may be a proxy's prefix. But it is the client's text, and goes in a cookie.
    String sent = request.getContextPath();
    return PLAIN.matcher(sent).matches() ? sent : request.getServletContext().getContextPath();
  }

  /** Returns the decoded path, without dot segments and path parameters. */
  static String belowContext(HttpServletRequest request) {
    String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    // For a folder, the container has added the name of its welcome file.
    return request.getRequestURI().endsWith("/")
        ? path.substring(0, path.lastIndexOf('/') + 1)
        : path;
  }

  /** Returns the same path percent-encoded, in which a slash that was sent encoded stays so. */
  static String encodedBelowContext(HttpServletRequest request) {
    String seen = belowContext(request);
    String uri = request.getRequestURI();
    if (AMBIGUOUS.matcher(uri).find() && uri.startsWith(request.getContextPath())) {
      String sent = uri.substring(request.getContextPath().length()).replaceAll(";[^/]*", "");
      // Only if the container applied its rules to that path, whether or not it decoded these.
      String meant = withSlashes(decode(sent));
      if (meant.equals(withSlashes(seen)) || meant.equals(withSlashes(decode(seen)))) {
        return sent;
      }
    }
    return PercentEncoding.encode(seen, PercentEncoding.IN_SEGMENT + '/');
  }

  private static String decode(String path) {
    return QueryString.decode(path.replace("+", "%2B"));
  }

  private static String withSlashes(String path) {
    return path.replace('\\', '/');
  }
}
