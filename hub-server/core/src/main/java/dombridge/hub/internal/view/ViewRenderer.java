package dombridge.hub.internal.view;

import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.View;
import dombridge.hub.internal.client.ViewFailure;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.view.check.DrawnEventCheck.Accepted;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Codes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Makes the application's view, draws it, and sends the page each drawing, in the view's turn. */
final class ViewRenderer {
  // The objects of a running view, and a modest state of the application's.
  private static final int BYTES_PER_VIEW = 4096;

  private static final Map<String, Boolean> STALE = Map.of("undrawn", true, "stale", true);

  private final RunningView view;
  private final DefaultTab tab;
  private final PageEventCheck check;
  private final PageSynchronizer page;
  private final ViewCode code;
  private @Nullable View instance;
  private String markup = "";
  private boolean hasPainted;

  /** What a component's failed factory has left behind must not set off another try. */
  private boolean hasFailedSinceTask;

  ViewRenderer(RunningView view, DefaultTab tab, PageEventCheck check) {
    this.view = view;
    this.tab = tab;
    this.check = check;
    this.page = view.page;
    this.code = view.code;
  }

  /** Returns the latest drawing. */
  String markup() {
    return markup;
  }

  /** Returns about how many bytes the view and its drawing take. */
  long weight() {
    return BYTES_PER_VIEW + 2L * markup.length();
  }

  /** Runs the factory. Returns where it sends the browser, or null if it made a view. */
  @Nullable String create(View.Factory factory) throws Exception {
    Callable<View> making = () -> Objects.requireNonNull(factory.create(tab), "The view is null");
    instance = code.hidingCause(() -> code.callAs("The factory", making));
    return instance instanceof Redirect redirect ? redirect.url() : null;
  }

  String firstPaint() throws Exception {
    hasPainted = true;
    view.views.checks.painted(view, code.hidingCause(this::render));
    return markup;
  }

  /** Sends a page the whole document. Returns what to listen for, or null if the view has ended. */
  @Nullable List<String> connect(String connection, ViewRequest request) throws Exception {
    if (view.isClosed()) {
      return null;
    }
    // Until a page connects, nothing is drawn after the first paint.
    boolean isTakeover = hasPainted && page.connection() == null;
    // A page that has reloaded for new scripts brings state that its first paint did not have.
    if (isTakeover && view.saved.differsFrom(request.saved())) {
      view.close();
      return null;
    }
    String before = markup;
    if (page.connection() != null && request.navigation() > page.navigation()) {
      check.leaveAddress();
    }
    page.connect(connection, request.query(), request.navigation());
    page.setZone(request.zone());
    view.saved.connect(request.saved());
    try {
      view.awaitedLoads.drawLoaded(() -> code.hidingCause(this::render));
    } catch (Throwable thrown) {
      view.close();
      throw thrown;
    }
    String first = isTakeover ? before : markup;
    page.drawWhole(first, isTakeover || PageSynchronizer.digest(first).equals(request.digest()));
    // Only now does the page know this object, and take its state.
    page.sendSaved(view.saved.takeUnsent());
    page.draw(first, markup);
    view.updates.connect(connection);
    List<String> listens = view.patterns.publish();
    view.views.checks.drawn(view, markup, List.of(markup));
    return listens;
  }

  /** Draws after an event's listeners. */
  void redrawAfter(@Nullable Accepted event) throws Exception {
    String before = markup;
    redraw();
    if (event != null) {
      check.redrawn(event, before, markup);
    }
  }

  /** Notes that a task has run, which may have changed what failed to draw. */
  void taskRan() {
    hasFailedSinceTask = false;
  }

  /** Draws for tasks, which have no event to fail. The page is told if that does not work. */
  void redrawOrGoStale() throws Exception {
    try {
      if (!hasFailedSinceTask) {
        redraw();
      }
    } catch (Throwable thrown) {
      page.setStale(true);
      throw thrown;
    }
  }

  /** Draws a stale view, or else refuses the event: its element may have been withdrawn. */
  void catchUp() {
    try {
      redraw();
    } catch (Throwable thrown) {
      code.log("A view", thrown);
      var refusal = new HubException(Codes.FORBIDDEN, "The view cannot be drawn now.", STALE);
      refusal.initCause(ViewFailure.original(thrown));
      throw refusal;
    }
    view.checkOpen();
  }

  void redraw() throws Exception {
    String before = markup;
    try {
      try {
        code.asVisitor(this::render);
      } finally {
        // Before the drawing and the answer, so that a restart takes back nothing that was shown.
        page.sendSaved(view.saved.takeUnsent());
      }
      // First, so that the page knows what to send for the elements that it is about to get.
      publishPatterns();
      view.views.checks.drawn(view, markup, page.draw(before, markup));
    } catch (HubException refusal) {
      if (!ViewCode.isForVisitor(refusal)) {
        throw refusal;
      }
      view.restart();
    }
  }

  private void publishPatterns() {
    List<String> known = view.patterns.published();
    List<String> more = view.patterns.publishIfGrown();
    if (more != null && ViewOwnerTable.mayPageAdd(known, more)) {
      page.sendPatterns(more);
    } else if (more != null) {
      // The page holds its events meanwhile, which the hub would not pass on yet.
      page.askToReconnect();
    }
  }

  private String render() throws Exception {
    hasFailedSinceTask = true;
    markup = code.callAs("render()", () -> view.components.whileDrawing(this::nextMarkup));
    hasFailedSinceTask = view.components.hasFactoryFailed();
    resize();
    return markup;
  }

  private String nextMarkup() throws Exception {
    Html html =
        view.views.unsafeUrls.whileDrawing(view.route, Objects.requireNonNull(instance)::render);
    String next = Objects.requireNonNull(html, "render() returned null").markup();
    page.checkSize(next, view.route);
    return next;
  }

  /** Notes in the memory budget what the view holds now. */
  void resize() {
    long parts = check.weight() + view.components.weight() + view.saved.weight();
    view.views.running.resize(view, weight() + 2L * page.query().length() + parts);
  }
}
