package dombridge.hub.internal.client;

import dombridge.hub.Event;
import dombridge.hub.HubException;
import dombridge.hub.Subscription;
import dombridge.hub.View;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.ViewTable;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.view.RoutePattern;
import dombridge.hub.internal.view.ViewReply;
import dombridge.hub.internal.view.ViewRequest;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A module's routes: it makes their views when a hub asks, and passes events on. Thread-safe. */
final class ViewHost {
  final AbstractHub hub;
  final OpenViews open;
  final SharedSubscriptions shared;
  private final SubscriptionManager subscriptions;
  private final String claimPrefix;
  private final String claimType;
  private final Map<String, ServedRoute> routes = new ConcurrentHashMap<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private volatile int gaps;

  ViewHost(AbstractHub hub, SubscriptionManager subscriptions, Quota quota, boolean inProcess) {
    this.hub = hub;
    this.subscriptions = subscriptions;
    this.open = new OpenViews(hub.client().loop(), quota);
    this.shared = new SharedSubscriptions(subscriptions);
    // Every hub of a cluster may have the route in its process, and none replaces another.
    this.claimPrefix = inProcess ? ViewTable.HUB_CLAIM : ViewTable.MODULE_CLAIM;
    this.claimType = inProcess ? Protocol.QUEUE : Protocol.UNICAST;
    hub.client().watch(Names.GAP, gap -> afterGap());
    hub.client().watch(Names.DONE, done -> afterReplacement(String.valueOf(done.text("data"))));
  }

  Subscription register(RoutePattern pattern, View.Factory factory) {
    if (!started.getAndSet(true)) {
      Invocation receiver = this::receive;
      hub.client().execute(() -> hub.client().wire().listen(ViewTable.FOR_VIEW + "**", receiver));
      hub.onDisconnected(page -> open.closeViewOf(page.connection()));
    }
    var route = new ServedRoute(pattern, factory);
    ServedRoute earlier = routes.put(pattern.shape(), route);
    try {
      route.claim =
          subscriptions.subscribe(List.of(claimPrefix + pattern.shape()), claimType, this::serve);
    } catch (HubException refused) {
      routes.remove(pattern.shape(), route);
      throw refused;
    }
    if (earlier != null) {
      earlier.close();
    }
    return route;
  }

  /** Ends every view, and makes no more. */
  void closeAll() {
    routes.clear();
    open.all().forEach(OpenView::close);
  }

  private boolean receive(IncomingEvent event) throws Exception {
    if (event.name().startsWith(ViewTable.OPEN)) {
      return serve(event);
    }
    if (event.name().equals(ViewTable.CLOSE)) {
      open.closeViewOf(event.connection());
      return true;
    }
    String name = event.name().substring(ViewTable.FOR_VIEW.length());
    OpenView view = open.viewOf(event.connection());
    if (view == null) {
      throw Exceptions.toException(ViewTable.MOVED);
    }
    view.receive(new IncomingEvent(event, name, null, null));
    return true;
  }

  private boolean serve(IncomingEvent event) throws Exception {
    ViewRequest request = Objects.requireNonNull(JsonBinding.read(event.json(), ViewRequest.class));
    ServedRoute route = routes.get(request.shape());
    if (route == null) {
      return false;
    }
    OpenView view = request.painted() == null ? null : open.takeOver(request.painted(), event);
    ViewReply reply = view == null ? null : connect(view, request, event);
    event.replyWithOwn(reply != null ? reply : create(route, request, event));
    return true;
  }

  private ViewReply create(ServedRoute route, ViewRequest request, IncomingEvent page)
      throws Exception {
    int gapsBefore = gaps;
    var view = new OpenView(this, route.pattern, request, page);
    open.add(view, request.painted() == null ? null : page.connection());
    try {
      String redirect = view.create(route.factory);
      if (redirect != null) {
        view.close();
        return new ViewReply(
            connection(), ViewRequest.belowMount(request.mount(), redirect), null, null, List.of());
      }
      // Its route or its subscriptions were lost while the factory ran.
      if (gaps != gapsBefore || routes.get(request.shape()) != route) {
        view.close();
      }
      ViewReply reply = request.painted() == null ? paint(view) : connect(view, request, page);
      if (reply == null) {
        throw Exceptions.toException(ViewTable.MOVED);
      }
      return reply;
    } catch (Throwable thrown) {
      view.close();
      throw thrown;
    }
  }

  private ViewReply paint(OpenView view) throws Exception {
    String markup = view.firstPaint();
    return new ViewReply(connection(), null, markup, ViewPage.digest(markup), List.of());
  }

  /** Returns null if the view has ended. */
  private @Nullable ViewReply connect(OpenView view, ViewRequest request, Event page)
      throws Exception {
    List<String> listens = view.connect(page.connection(), request);
    return listens == null ? null : new ViewReply(connection(), null, null, null, listens);
  }

  private String connection() {
    return hub.client().connectionId();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the loop writes it.
  private void afterGap() {
    if (!hub.errors().isAnnouncingDrop()) {
      gaps++;
      open.all().forEach(OpenView::restart);
    }
  }

  private void afterReplacement(String name) {
    ServedRoute route =
        name.startsWith(claimPrefix) ? routes.remove(name.substring(claimPrefix.length())) : null;
    if (route != null) {
      route.endViews();
    }
  }

  private final class ServedRoute implements Subscription {
    final RoutePattern pattern;
    final View.Factory factory;
    volatile @Nullable Subscription claim;

    ServedRoute(RoutePattern pattern, View.Factory factory) {
      this.pattern = pattern;
      this.factory = factory;
    }

    @Override
    public CompletableFuture<Void> ready() {
      return Objects.requireNonNull(claim).ready();
    }

    @Override
    public void close() {
      boolean wasServed = routes.remove(pattern.shape(), this);
      if (claim != null) {
        claim.close();
      }
      if (wasServed) {
        subscriptions.endClaim(claimPrefix + pattern.shape());
      }
      endViews();
    }

    @SuppressWarnings("ReferenceEquality") // A successor's pattern may be equal.
    void endViews() {
      open.all().stream().filter(view -> view.route == pattern).forEach(OpenView::restart);
    }
  }
}
