package dombridge.hub.internal.view;

import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.TabTask;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.client.IncomingEvent;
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
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One view from its making to its end: runs its code in turn, and draws it after. Thread-safe. */
final class RunningView {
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
  final ViewRenderer renderer;
  private final PageEventCheck check;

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
    this.awaitedLoads = new AwaitedLoads(Boolean.TRUE.equals(request.waiting()));
    this.renderer = new ViewRenderer(this, tab, check);
    page.setZone(request.zone());
  }

  /** Goes on with an event in this view's turn, which its {@link #renderer} needs. */
  void inTurn(IncomingEvent event, Listener<IncomingEvent> step) {
    event.continueIn(mailbox::runOrQueue, step);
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
            renderer.taskRan();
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
        mailbox.queue(views.running.linger(this, renderer.weight()));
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
    renderer.redraw();
    // The page must not take an address for drawn if it was refused.
    checkOpen();
  }

  private void runListeners(IncomingEvent event, Consumer<Throwable> onFailure) throws Exception {
    if (page.isStale()) {
      renderer.catchUp();
    }
    try {
      Accepted accepted =
          new DomEventDelivery(this, tab, check).deliver(event, renderer.markup(), onFailure);
      if (!PageEventCheck.isPreflight(event)) {
        renderer.redrawAfter(accepted);
      }
    } finally {
      renderer.resize();
    }
  }

  private void redrawAfterTasks() {
    if (page.connection() != null) {
      runUnlessClosed(renderer::redrawOrGoStale);
      code.runLogged(updates::flush);
    }
  }

  private void runUnlessClosed(TabTask task) {
    if (!closed.get()) {
      code.runLogged(task);
    }
  }
}
