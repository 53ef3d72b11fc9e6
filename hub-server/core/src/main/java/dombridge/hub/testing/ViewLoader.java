package dombridge.hub.testing;

import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.service.ViewBroker;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.ViewRequest;
import java.net.URI;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** Gets a view's first paint as a browser would, but without HTTP. */
record ViewLoader(
    DefaultHubServer hub,
    FailureCauses causes,
    String session,
    @Nullable String user,
    ZoneId zone) {
  static final int MAX_REDIRECTS = 20;

  private record Paint(
      @Nullable String token, @Nullable String redirect, @Nullable Failure failure) {}

  /** Follows redirects. {@code site} is any address at the hub; those of others are no views. */
  TestView load(URI first, URI site) {
    ViewBroker views = hub.context().views();
    URI url = first;
    for (int redirects = 0; redirects < MAX_REDIRECTS; redirects++) {
      boolean isHere = Objects.equals(url.getAuthority(), site.getAuthority());
      RoutePattern route = isHere ? views.routeOf(url.getRawPath()) : null;
      if (route == null) {
        return new TestView(url, null, zone);
      }
      var request =
          new ViewRequest(
              route.shape(),
              List.of(url.getScheme() + "://" + url.getAuthority()),
              "",
              url.getRawPath(),
              Addresses.queryOf(url),
              "",
              null,
              null,
              0,
              false,
              zone.getId(),
              null);
      var visitor = new Identity(hub.context().router().newConnectionId(), session, false, user);
      Paint paint = paint(request, visitor);
      if (paint.failure != null) {
        throw causes.withCause(
            Exceptions.toException(paint.failure),
            visitor.connection(),
            ViewOwnerTable.OPEN + route.shape());
      }
      if (paint.redirect == null) {
        return new TestView(url, paint.token, zone);
      }
      url = Addresses.resolve(url, paint.redirect);
    }
    throw new AssertionError("The redirects from " + first.getPath() + " do not end.");
  }

  private Paint paint(ViewRequest request, Identity visitor) {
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
