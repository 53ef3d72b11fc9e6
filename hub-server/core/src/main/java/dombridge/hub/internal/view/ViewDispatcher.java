package dombridge.hub.internal.view;

import dombridge.hub.Event;
import dombridge.hub.HubException;
import dombridge.hub.Subscription;
import dombridge.hub.View;
import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.client.SubscriptionManager;
import dombridge.hub.internal.diagnostics.LikelyMistakes;
import dombridge.hub.internal.html.UnsafeUrls;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.util.FairQueue;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.ViewReply;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A module's routes: it makes their views when a hub asks, and passes events on. Thread-safe. */
public final class ViewDispatcher {
  // Half of the platform threads. A hub gives up on a first paint that hangs, but its thread stays.
  private static final int MAX_FIRST_PAINTS = 1000;

  final AbstractHub hub;
  final RunningViews running;
  final SharedSubscriptions shared;
  final UnsafeUrls unsafeUrls = new UnsafeUrls();
  final WarnOnceLog unreadableWarning =
      new WarnOnceLog(
          LoggerFactory.getLogger(SavedValues.class),
          "Cannot read {}, which a page has saved. It starts from its initial value.");
  final ViewBacklogs backlogs;

  /** Bounds the diffs and the parsing that run at once. */
  final FairQueue drawing;

  final DrawingChecks checks;

  private final SubscriptionManager subscriptions;
  private final String claimPrefix;
  private final String claimType;
  private final Map<String, ServedRoute> routes = new ConcurrentHashMap<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private final Quota firstPaints = new Quota(MAX_FIRST_PAINTS);
  private volatile int gaps;

  public ViewDispatcher(AbstractHub hub, MemoryBudget memory, boolean inProcess) {
    this.hub = hub;
    this.subscriptions = hub.subscriptions();
    this.running = new RunningViews(hub.client().loop(), memory.quota(MemoryBudget.Use.VIEWS));
    this.backlogs = new ViewBacklogs(memory.quota(MemoryBudget.Use.VIEW_TASKS), running);
    this.drawing = new FairQueue(memory.quota(MemoryBudget.Use.DRAWING));
    this.checks = new DrawingChecks(hub.diagnostics(), drawing);
    this.shared = new SharedSubscriptions(subscriptions);
    // Every hub of a cluster may have the route in its process, and none replaces another.
    this.claimPrefix = inProcess ? ViewOwnerTable.HUB_CLAIM : ViewOwnerTable.MODULE_CLAIM;
    this.claimType = inProcess ? Protocol.QUEUE : Protocol.UNICAST;
    hub.beforeKick(DeferringPage::flushThisThread);
    hub.client().watch(Names.GAP, gap -> afterGap());
    hub.client().watch(Names.DONE, done -> afterReplacement(String.valueOf(done.text("data"))));
  }

  /** Serves a route. {@code hubPath} is that of the hub's own routes, among those of views. */
  public Subscription register(String path, String hubPath, View.Factory factory) {
    RoutePattern pattern = RoutePattern.parse(path, hubPath);
    Objects.requireNonNull(factory, "factory");
    LikelyMistakes.checkRoute(path, hub.diagnostics());
    if (!started.getAndSet(true)) {
      Invocation receiver = this::receive;
      hub.client()
          .execute(() -> hub.client().wire().listen(ViewOwnerTable.FOR_VIEW + "**", receiver));
      hub.onDisconnected(page -> running.closeViewOf(page.connection()));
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
  public void closeAll() {
    routes.clear();
    running.all().forEach(RunningView::close);
  }

  private boolean receive(IncomingEvent event) {
    if (event.name().startsWith(ViewOwnerTable.OPEN)) {
      return serve(event);
    }
    if (event.name().equals(ViewOwnerTable.CLOSE)) {
      if (ViewOwnerTable.LEFT.equals(event.json())) {
        running.leaveViewOf(event.connection());
      } else {
        running.closeViewOf(event.connection());
      }
      return true;
    }
    String name = event.name().substring(ViewOwnerTable.FOR_VIEW.length());
    RunningView view = running.viewOf(event.connection());
    if (view == null) {
      throw Exceptions.toException(ViewOwnerTable.MOVED);
    }
    view.receive(event.withName(name));
    return true;
  }

  private boolean serve(IncomingEvent event) {
    ViewRequest request = Objects.requireNonNull(JsonBinding.read(event.json(), ViewRequest.class));
    ServedRoute route = routes.get(request.shape());
    if (route == null) {
      return false;
    }
    if (request.painted() == null) {
      createFirstPaint(route, request, event);
      return true;
    }
    RunningView view = running.takeOver(request.painted(), event);
    if (view == null) {
      create(route, request, event);
    } else {
      view.inTurn(event, page -> takeOver(view, route, request, page));
    }
    return true;
  }

  // Counted by route too, so that one which hangs spares the others behind the same proxy.
  private void createFirstPaint(ServedRoute route, ViewRequest request, IncomingEvent event) {
    String source = event.ip() + ' ' + request.shape();
    if (!firstPaints.tryAcquire(source, 1)) {
      throw new HubException(Codes.OVERLOADED, "Too many views are being made; try later.");
    }
    // A new view is idle, so it is drawn on this thread.
    try {
      create(route, request, event);
    } finally {
      firstPaints.release(source, 1);
    }
  }

  private void takeOver(
      RunningView view, ServedRoute route, ViewRequest request, IncomingEvent page)
      throws Exception {
    ViewReply reply = connect(view, request, page);
    if (reply != null) {
      page.replyWithOwn(reply);
    } else {
      // Outside the turn of the view that has ended, whose onClose the factory may wait for.
      page.continueIn(
          work -> hub.dispatcher().execute(page.ip(), work), same -> create(route, request, same));
    }
  }

  private void create(ServedRoute route, ViewRequest request, IncomingEvent event) {
    var view = new RunningView(this, route.pattern, request, event);
    running.add(view, request.painted() == null ? null : event.connection());
    view.inTurn(event, page -> page.replyWithOwn(start(view, route, request, page)));
  }

  private ViewReply start(RunningView view, ServedRoute route, ViewRequest request, Event page)
      throws Exception {
    int gapsBefore = gaps;
    long deadline = hub.client().loop().now() + Protocol.DEFAULT_TIMEOUT_MILLIS;
    try {
      String redirect = view.renderer.create(route.factory);
      if (redirect != null) {
        view.close();
        return new ViewReply(
            connection(),
            ViewRequest.belowMount(request.mount(), redirect),
            null,
            null,
            List.of(),
            null);
      }
      // When factories stop hanging, they would all draw at once what nobody waits for.
      if (request.painted() == null && hub.client().loop().now() > deadline) {
        throw new HubException(Codes.TIMEOUT, "The view took too long to make.");
      }
      // Its route or its subscriptions were lost while the factory ran.
      if (gaps != gapsBefore || routes.get(request.shape()) != route) {
        view.close();
      }
      ViewReply reply = request.painted() == null ? paint(view) : connect(view, request, page);
      if (reply == null) {
        throw Exceptions.toException(ViewOwnerTable.MOVED);
      }
      return reply;
    } catch (Throwable thrown) {
      view.close();
      throw thrown;
    }
  }

  private ViewReply paint(RunningView view) throws Exception {
    String markup = view.renderer.firstPaint();
    String saved = view.saved.takeFirst();
    // In its token, for a page that connects too late to take this object over.
    int room = hub.client().maxMessage() - 2 * Protocol.ENVELOPE_BYTES;
    boolean fits = saved != null && JsonText.quotedLength(markup) + saved.length() <= room;
    String digest = PageSynchronizer.digest(markup);
    return new ViewReply(connection(), null, markup, digest, List.of(), fits ? saved : null);
  }

  /** Returns null if the view has ended. */
  private @Nullable ViewReply connect(RunningView view, ViewRequest request, Event page)
      throws Exception {
    List<String> listens = view.renderer.connect(page.connection(), request);
    return listens == null ? null : new ViewReply(connection(), null, null, null, listens, null);
  }

  private String connection() {
    return hub.client().connectionId();
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the loop writes it.
  private void afterGap() {
    if (!hub.errors().isAnnouncingDrop()) {
      gaps++;
      running.all().forEach(RunningView::restart);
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
      running.all().stream().filter(view -> view.route == pattern).forEach(RunningView::restart);
    }
  }
}
