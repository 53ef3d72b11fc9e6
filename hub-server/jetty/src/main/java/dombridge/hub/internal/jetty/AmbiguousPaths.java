package dombridge.hub.internal.jetty;

import dombridge.hub.internal.httpapi.HttpApi;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Keeps Jetty's usual strictness for every route but the HTTP API's. A path with an encoded slash
 * or backslash is offered to views alone, so that no file and no route of the hub's ever sees one.
 */
final class AmbiguousPaths extends Handler.Wrapper {
  // As in /100%25.png, /a|b.txt and /css//site.css.
  private static final Set<UriCompliance.Violation> IN_FILE_NAMES =
      Set.of(
          UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
          UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS,
          UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT);
  private static final Pattern ENCODED_SEPARATOR = Pattern.compile("(?i)%2F|%5C");

  AmbiguousPaths(Handler views) {
    super(views);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    HttpURI uri = request.getHttpURI();
    if (isPlain(uri) || HttpApi.claims(request)) {
      return false;
    }
    String withoutSeparators = ENCODED_SEPARATOR.matcher(uri.getPath()).replaceAll("_");
    if (isPlain(HttpURI.build().path(withoutSeparators))
        && super.handle(request, response, callback)) {
      return true;
    }
    response.setStatus(HttpStatus.BAD_REQUEST_400);
    return EmbeddedJetty.sendStatus(response, callback);
  }

  private static boolean isPlain(HttpURI uri) {
    return IN_FILE_NAMES.containsAll(uri.getViolations());
  }
}
