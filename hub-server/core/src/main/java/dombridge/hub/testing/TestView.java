package dombridge.hub.testing;

import dombridge.hub.HubException;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.service.ViewBroker;
import dombridge.hub.internal.view.protocol.DiffReader;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Codes;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What bridge.js keeps of a view: its token, its address and its markup. Thread-safe. */
final class TestView {
  private static final int MAX_REDIRECTS = 20;

  private record Paint(
      @Nullable String token, @Nullable String redirect, @Nullable Failure failure) {}

  /** Null if a redirect led to a page that is no view. */
  final @Nullable String token;

  private URI url;
  private String markup = "";
  private long navigation;
  private String saved = "";
  private final Set<String> shownDialogs = new HashSet<>();
  private boolean connected;

  private TestView(URI url, @Nullable String token) {
    this.url = url;
    this.token = token;
    this.connected = token == null;
  }

  /** Gets the first paint, following redirects. */
  static TestView load(
      DefaultHubServer hub,
      FailureCauses causes,
      URI first,
      String session,
      @Nullable String user) {
    ViewBroker views = hub.context().views();
    URI url = first;
    for (int redirects = 0; redirects < MAX_REDIRECTS; redirects++) {
      boolean isHere = Objects.equals(url.getAuthority(), first.getAuthority());
      RoutePattern route = isHere ? views.routeOf(url.getRawPath()) : null;
      if (route == null && redirects == 0) {
        throw new HubException(Codes.NOT_FOUND, "No view has the address " + url.getPath() + ".");
      }
      if (route == null) {
        return new TestView(url, null);
      }
      var request =
          new ViewRequest(
              route.shape(),
              List.of(url.getScheme() + "://" + url.getAuthority()),
              "",
              url.getRawPath(),
              queryOf(url),
              "",
              null,
              null,
              0,
              null,
              null);
      var visitor = new Identity(hub.context().router().newConnectionId(), session, false, user);
      Paint paint = paint(hub, request, visitor);
      if (paint.failure != null) {
        throw causes.withCause(
            Exceptions.toException(paint.failure),
            visitor.connection(),
            ViewOwnerTable.OPEN + route.shape());
      }
      if (paint.redirect == null) {
        return new TestView(url, paint.token);
      }
      url = resolve(url, paint.redirect);
    }
    throw new AssertionError("The redirects from " + first.getPath() + " do not end.");
  }

  /** Resolves as a browser does; URI refuses spaces, and drops the path before a bare query. */
  static URI resolve(URI base, String address) {
    String escaped = address.replace(" ", "%20");
    return URI.create(
        base.resolve(escaped.startsWith("?") ? base.getRawPath() + escaped : escaped)
            .toASCIIString());
  }

  synchronized URI url() {
    return url;
  }

  synchronized String markup() {
    return markup;
  }

  synchronized TestDocument document() {
    return new TestDocument(markup, url.toString(), Set.copyOf(shownDialogs));
  }

  /** Tells, once, that the view has to be opened, at first or again. */
  synchronized boolean takeNeedToOpen() {
    boolean needed = !connected;
    connected = true;
    return needed;
  }

  /** Returns the data of the events that open the view and report its address. */
  synchronized Map<String, Object> address() {
    return Map.of(
        "token",
        String.valueOf(token),
        "query",
        queryOf(url),
        "navigation",
        navigation,
        "saved",
        saved);
  }

  synchronized void navigate(URI next) {
    url = next;
    navigation++;
  }

  /** Applies a patch, and tells whether it was one of a view's own. */
  synchronized boolean apply(JsonObject patch) {
    String action = patch.text("do");
    if ("address".equals(action)) {
      String query = patch.text("value");
      url = resolve(url, url.getRawPath() + ("".equals(query) ? "" : "?" + query));
    } else if ("view".equals(action)) {
      String diff = patch.json("value");
      connected = diff != null && (connected || patch.number("after") == 0);
      markup = diff == null ? markup : DiffReader.apply(markup, diff);
    } else if ("saved".equals(action)) {
      saved = String.valueOf(patch.text("value"));
    } else if (!"stale".equals(action)) {
      if ("showModal".equals(action)) {
        shownDialogs.add(patch.text("selector"));
      } else if ("closeDialog".equals(action)) {
        shownDialogs.remove(patch.text("selector"));
      }
      return false;
    }
    return true;
  }

  private static String queryOf(URI url) {
    return Objects.requireNonNullElse(url.getRawQuery(), "");
  }

  private static Paint paint(DefaultHubServer hub, ViewRequest request, Identity visitor) {
    var result = new CompletableFuture<Paint>();
    var listener =
        new ViewBroker.PaintListener() {
          @Override
          public void painted(String markup, String token) {
            result.complete(new Paint(token, null, null));
          }

          @Override
          public void redirected(String url) {
            result.complete(new Paint(null, url, null));
          }

          @Override
          public void failed(Failure failure) {
            result.complete(new Paint(null, null, failure));
          }
        };
    Map<String, HostRequest> hostRequests = hub.context().connections().hostRequests();
    hostRequests.compute(visitor.connection(), (id, none) -> hub.testRequestOf(visitor.user()));
    hub.context().loop().execute(() -> hub.context().views().paint(request, visitor, listener));
    try {
      return PageClient.await(result);
    } finally {
      hostRequests.remove(visitor.connection());
    }
  }
}
