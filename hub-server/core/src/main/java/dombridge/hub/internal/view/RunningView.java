package dombridge.hub.internal.view;

import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.TabTask;
import dombridge.hub.View;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.client.ViewFailure;
import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.view.check.DrawnEventCheck.Accepted;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One view from its making to its end: runs its code in turn, and draws it after. Thread-safe. */
final class RunningView {
  // The objects here, and a modest state of the application's.
  private static final int BYTES_PER_VIEW = 4096;

  private static final Map<String, Boolean> STALE = Map.of("undrawn", true, "stale", true);

  final RoutePattern route;

  /** The id of the first paint that the page came from. */
  final String painted;

  final @Nullable String session;

  /** The address that it counts under, which is empty if that is not known. */
  final String ip;

  // What its tabs share.
  final @Nullable String user;
  final Locale locale;
  final ViewDispatcher views;
  final TabAddress address;
  final PageSynchronizer page;
  final DeferringPage updates;
  final ViewCode code;
  final SavedValues saved;
  final AwaitedLoads awaitedLoads;
  final DomPatterns patterns = new DomPatterns();
  final Components components = new Components();

  private final Mailbox mailbox;
  private final DefaultTab tab = new DefaultTab(this);
  private final AtomicBoolean closed = new AtomicBoolean();

  // These belong to whoever has the turn.
  private final PageEventCheck check;
  private @Nullable View view;
  private String markup = "";
  private boolean hasPainted;

  /** What a component's failed factory has left behind must not set off another try. */
  private boolean hasFailedSinceTask;

  RunningView(
      ViewDispatcher views, RoutePattern route, ViewRequest request, IncomingEvent visitor) {
    this.views = views;
    this.route = route;
    this.painted = Objects.requireNonNullElse(request.painted(), visitor.connection());
    this.session = visitor.session();
    this.ip = Objects.requireNonNullElse(visitor.ip(), "");
    this.mailbox =
        new Mailbox(work -> views.hub.dispatcher().execute(ip, work), this::redrawAfterTasks);
    this.page = new PageSynchronizer(views, ip, request.query());
    this.code = new ViewCode(views.hub, route, page, visitor.hostRequest());
    this.check = new PageEventCheck(views, ip, page, request);
    this.user = visitor.user();
    this.locale =
        request.locale().isEmpty() ? Locale.getDefault() : Locale.forLanguageTag(request.locale());
    this.address = new TabAddress(route, page, request);
    this.updates = new DeferringPage(views.hub, visitor, mailbox);
    this.saved = new SavedValues(views, route, request.saved(), this::invalidate);
    this.awaitedLoads = new AwaitedLoads(request.waiting());
    page.setZone(request.zone());
  }

  /** Goes on with an event in this view's turn, which the next three methods need. */
  void inTurn(IncomingEvent event, Listener<IncomingEvent> step) {
    event.continueIn(mailbox::runOrQueue, step);
  }

  /** Runs the factory. Returns where it sends the browser, or null if it made a view. */
  @Nullable String create(View.Factory factory) throws Exception {
    Callable<View> making = () -> Objects.requireNonNull(factory.create(tab), "The view is null");
    view = code.hidingCause(() -> code.callAs("The factory", making));
    return view instanceof Redirect redirect ? redirect.url() : null;
  }

  String firstPaint() throws Exception {
    hasPainted = true;
    views.checks.painted(this, code.hidingCause(this::render));
    return markup;
  }

  /** Sends a page the whole document. Returns what to listen for, or null if the view has ended. */
  @Nullable List<String> connect(String connection, ViewRequest request) throws Exception {
    if (closed.get()) {
      return null;
    }
    // Until a page connects, nothing is drawn after the first paint.
    boolean isTakeover = hasPainted && page.connection() == null;
    // A page that has reloaded for new scripts brings state that its first paint did not have.
    if (isTakeover && saved.differsFrom(request.saved())) {
      close();
      return null;
    }
    String before = markup;
    if (page.connection() != null && request.navigation() > page.navigation()) {
      check.leaveAddress();
    }
    page.connect(connection, request.query(), request.navigation());
    page.setZone(request.zone());
    saved.connect(request.saved());
    try {
      awaitedLoads.drawLoaded(() -> code.hidingCause(this::render));
    } catch (Throwable thrown) {
      close();
      throw thrown;
    }
    String first = isTakeover ? before : markup;
    page.drawWhole(first, isTakeover || PageSynchronizer.digest(first).equals(request.digest()));
    // Only now does the page know this object, and take its state.
    page.sendSaved(saved.takeUnsent());
    page.draw(first, markup);
    updates.connect(connection);
    List<String> listens = patterns.publish();
    views.checks.drawn(this, markup, List.of(markup));
    return listens;
  }

  /** Runs the listeners of one of the page's events in turn, and draws. */
  void receive(IncomingEvent event) {
    inTurn(event, this::handle);
  }

  /**
   * Queues a tab's task, with the event that it is for. It is dropped if that tab ends first. A
   * view that falls too far behind is made again.
   */
  void queue(DefaultTab owner, TabTask task, @Nullable IncomingEvent event) {
    if (closed.get() || owner.hasEnded()) {
      return;
    }
    ViewBacklogs backlogs = views.backlogs;
    backlogs.hold(event);
    int bytes = event == null ? 1 : event.weight();
    mailbox.queue(
        () -> {
          backlogs.release(event);
          if (!owner.hasEnded()) {
            hasFailedSinceTask = false;
            runUnlessClosed(task);
          }
        },
        bytes,
        () -> backlogs.release(event));
    if (closed.get()) {
      mailbox.dropTasks();
    } else if (backlog() - bytes > Limits.DEFAULTS.maxBacklog()) {
      restartAsTooSlow();
    }
    backlogs.enforce();
  }

  boolean isClosed() {
    return closed.get();
  }

  long backlog() {
    return mailbox.backlog();
  }

  void restartAsTooSlow() {
    views.backlogs.slowWarning.warn(route.toString());
    restart();
  }

  /** Has the view drawn soon, unless that follows anyway. */
  void invalidate() {
    if (!mailbox.isCurrent()) {
      queue(tab, () -> {}, null);
    }
  }

  /** Runs a task in turn, even if the view has ended. */
  void runLast(TabTask task) {
    mailbox.queue(() -> code.runLogged(task));
  }

  /** Ends it, and has its page ask for another. */
  void restart() {
    if (end()) {
      // Not on the loop, where sending may have to wait.
      runLast(page::askToReconnect);
    }
  }

  /** Ends it without waiting. Code that is running finishes first. */
  void close() {
    end();
  }

  private boolean end() {
    boolean wasOpen = !closed.getAndSet(true);
    if (wasOpen) {
      views.running.remove(this, page.connection());
      components.endAll();
      tab.close();
      mailbox.dropTasks();
      if (mailbox.isRunningElsewhere()) {
        // Read out of turn, which is exact enough.
        mailbox.queue(views.running.linger(this, BYTES_PER_VIEW + 2L * markup.length()));
      }
    }
    return wasOpen;
  }

  private void handle(IncomingEvent event) {
    // A failure is the event's answer, which must follow the drawing.
    List<Throwable> failures = new ArrayList<>(0);
    try {
      checkOpen();
      if (event.name().equals(Names.VIEW_ADDRESS)) {
        changeAddress(event);
      } else {
        runListeners(event, failures::add);
      }
    } catch (Throwable thrown) {
      failures.add(thrown);
    }
    code.runLogged(updates::flush);
    failures.forEach(event::fail);
  }

  /** Throws what has the page repeat its event for the next view, if this one has ended. */
  void checkOpen() {
    if (closed.get()) {
      throw Exceptions.toException(ViewOwnerTable.MOVED);
    }
  }

  private void changeAddress(IncomingEvent event) throws Exception {
    JsonObject address = JsonObject.parseOrNull(event.json());
    String query = address == null ? null : address.text("query");
    if (address == null || query == null) {
      throw new HubException(Codes.BAD_DATA, "Send an object with \"query\" as text.");
    }
    check.leaveAddress();
    page.navigated(query, address.number("navigation"));
    redraw();
    // The page must not take an address for drawn if it was refused.
    checkOpen();
  }

  private void runListeners(IncomingEvent event, Consumer<Throwable> onFailure) throws Exception {
    if (page.isStale()) {
      catchUp();
    }
    try {
      Accepted accepted = new DomEventDelivery(this, tab, check).deliver(event, markup, onFailure);
      if (!PageEventCheck.isPreflight(event)) {
        redrawAfter(accepted);
      }
    } finally {
      resize();
    }
  }

  private void redrawAfter(@Nullable Accepted event) throws Exception {
    String before = markup;
    redraw();
    if (event != null) {
      check.redrawn(event, before, markup);
    }
  }

  private void redrawAfterTasks() {
    if (page.connection() != null) {
      if (!hasFailedSinceTask) {
        runUnlessClosed(this::redrawOrGoStale);
      }
      code.runLogged(updates::flush);
    }
  }

  private void redrawOrGoStale() throws Exception {
    try {
      redraw();
    } catch (Throwable thrown) {
      page.setStale(true);
      throw thrown;
    }
  }

  /** Draws a stale view, or else refuses the event: its element may have been withdrawn. */
  private void catchUp() {
    try {
      redraw();
    } catch (Throwable thrown) {
      code.log("A view", thrown);
      var refusal = new HubException(Codes.FORBIDDEN, "The view cannot be drawn now.", STALE);
      refusal.initCause(ViewFailure.original(thrown));
      throw refusal;
    }
    checkOpen();
  }

  private void redraw() throws Exception {
    String before = markup;
    try {
      try {
        code.asVisitor(this::render);
      } finally {
        // Before the drawing and the answer, so that a restart takes back nothing that was shown.
        page.sendSaved(saved.takeUnsent());
      }
      // First, so that the page knows what to send for the elements that it is about to get.
      publishPatterns();
      views.checks.drawn(this, markup, page.draw(before, markup));
    } catch (HubException refusal) {
      if (!ViewCode.isForVisitor(refusal)) {
        throw refusal;
      }
      restart();
    }
  }

  private void publishPatterns() {
    List<String> known = patterns.published();
    List<String> more = patterns.publishIfGrown();
    if (more != null && ViewOwnerTable.mayPageAdd(known, more)) {
      page.sendPatterns(more);
    } else if (more != null) {
      // The page holds its events meanwhile, which the hub would not pass on yet.
      page.askToReconnect();
    }
  }

  private String render() throws Exception {
    hasFailedSinceTask = true;
    markup = code.callAs("render()", () -> components.whileDrawing(this::nextMarkup));
    hasFailedSinceTask = components.hasFactoryFailed();
    resize();
    return markup;
  }

  private String nextMarkup() throws Exception {
    Html html = views.unsafeUrls.whileDrawing(route, Objects.requireNonNull(view)::render);
    String next = Objects.requireNonNull(html, "render() returned null").markup();
    page.checkSize(next, route);
    return next;
  }

  private void resize() {
    long texts = 2L * (markup.length() + page.query().length());
    long parts = check.weight() + components.weight() + saved.weight();
    views.running.resize(this, BYTES_PER_VIEW + texts + parts);
  }

  private void runUnlessClosed(TabTask task) {
    if (!closed.get()) {
      code.runLogged(task);
    }
  }
}
