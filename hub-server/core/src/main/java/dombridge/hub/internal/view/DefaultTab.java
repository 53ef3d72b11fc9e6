package dombridge.hub.internal.view;

import dombridge.events.Filter;
import dombridge.hub.Dom;
import dombridge.hub.Event;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Subscription;
import dombridge.hub.Tab;
import dombridge.hub.TabTask;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.client.SimpleSubscription;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.view.protocol.QueryString;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Codes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A view's address, and all that it has added and that ends with it. Thread-safe. */
final class DefaultTab implements Tab {

  record DomListener(String kind, List<String> patterns, Invocation invocation) {}

  private final RunningView view;
  private final ViewDispatcher views;
  private final PageSynchronizer page;
  private final Map<String, String> parameters;
  private final String mount;
  private final String path;
  private final Locale locale;
  private final @Nullable String user;
  private final List<DomListener> domListeners = new CopyOnWriteArrayList<>();
  private volatile List<String> publishedPatterns = List.of();
  private volatile boolean domListenerAdded;

  /** Whether the view has read a query value with a *, and so could put that in a pattern. */
  private volatile boolean hasReadWildcard;

  /** What to run when the view ends, or null once it has. */
  private @Nullable List<Runnable> endings = new ArrayList<>(2);

  DefaultTab(
      RunningView view,
      ViewDispatcher views,
      PageSynchronizer page,
      ViewRequest request,
      @Nullable String user) {
    this.view = view;
    this.views = views;
    this.page = page;
    this.parameters = Objects.requireNonNull(view.route.match(request.path()));
    this.locale =
        request.locale().isEmpty() ? Locale.getDefault() : Locale.forLanguageTag(request.locale());
    this.mount = request.mount();
    this.path = view.route.pathOf(parameters);
    this.user = user;
  }

  @Override
  public String param(String name) {
    String value = parameters.get(name);
    if (value == null) {
      throw new IllegalArgumentException("The route " + view.route + " has no {" + name + "}.");
    }
    return value;
  }

  @Override
  public <T> T param(String name, Class<T> type) {
    T value = FormBinder.readText(name, param(name), type);
    if (value == null) {
      throw noSuchPage();
    }
    return value;
  }

  @Override
  public String query(String name) {
    String value = QueryString.get(page.query(), name);
    if (value.contains("*")) {
      hasReadWildcard = true;
    }
    return value;
  }

  @Override
  public void setQuery(String name, @Nullable String value) {
    page.setQuery(name, value);
    view.invalidate();
  }

  @Override
  public String address() {
    String query = page.query();
    if (query.contains("*")) {
      hasReadWildcard = true;
    }
    return query.isEmpty() ? path : path + '?' + query;
  }

  @Override
  public String url(String address) {
    return ViewRequest.belowMount(mount, address);
  }

  @Override
  public @Nullable String user() {
    return user;
  }

  @Override
  public Locale locale() {
    return locale;
  }

  @Override
  public Dom dom(Filter filter) {
    return views.hub.dom(
        filter,
        (kind, patterns, type, invocation) -> {
          var listener = new DomListener(kind, patterns, invocation);
          domListeners.add(listener);
          domListenerAdded = true;
          view.invalidate();
          return new SimpleSubscription(() -> domListeners.remove(listener));
        });
  }

  @Override
  public Subscription on(String pattern, Listener<Event> listener) {
    Objects.requireNonNull(listener, "listener");
    refuseVisitorsWildcard(pattern);
    var stopped = new AtomicBoolean();
    Subscription shared =
        views.shared.add(
            pattern,
            new Invocation() {
              @Override
              public boolean invoke(IncomingEvent event) {
                view.queue(() -> hear(event, listener, stopped), event);
                return true;
              }

              @Override
              public void missed() {
                view.restart();
              }
            });
    return new SimpleSubscription(
        shared::ready,
        untilClose(
            () -> {
              stopped.set(true);
              shared.close();
            }));
  }

  @Override
  public Subscription every(Duration pause, TabTask task) {
    if (pause.isNegative() || pause.isZero()) {
      throw new IllegalArgumentException("The pause must be positive, not " + pause + ".");
    }
    var timer =
        new RepeatingTimer(views.hub.client().loop(), pause, Objects.requireNonNull(task), this);
    timer.scheduleNext();
    return new SimpleSubscription(untilClose(timer::stop));
  }

  @Override
  public void update(TabTask task) {
    view.queue(Objects.requireNonNull(task, "task"), null);
  }

  @Override
  public void onClose(TabTask task) {
    Objects.requireNonNull(task, "task");
    var unused = untilClose(() -> view.runLast(task));
  }

  @Override
  public String toString() {
    return "Tab of " + view.route;
  }

  List<DomListener> listenersOf(String name) {
    return domListeners.stream()
        .filter(listener -> ViewOwnerTable.matchesAny(listener.patterns, name))
        .toList();
  }

  /** Returns the patterns of the DOM events that it wants, for the hub and the page. */
  List<String> publishDomPatterns() {
    domListenerAdded = false;
    publishedPatterns =
        domListeners.stream().flatMap(each -> each.patterns.stream()).distinct().toList();
    return publishedPatterns;
  }

  /** Tells, once, that it wants events that the hub and the page do not know of. */
  boolean hasUnpublishedDomPatterns() {
    List<String> known = publishedPatterns;
    return domListenerAdded && !known.containsAll(publishDomPatterns());
  }

  void close() {
    List<Runnable> all;
    synchronized (this) {
      all = endings;
      endings = null;
    }
    if (all != null) {
      all.forEach(Runnable::run);
    }
  }

  // Otherwise /chat/* would make on("chat:" + param("room")) hear every room.
  private void refuseVisitorsWildcard(String pattern) {
    if (pattern.contains("*")
        && Stream.of(
                parameters.values(),
                hasReadWildcard ? QueryString.values(page.query()) : List.<String>of(),
                List.of(String.valueOf(user)))
            .flatMap(Collection::stream)
            .anyMatch(text -> text.contains("*") && pattern.contains(text))) {
      throw noSuchPage();
    }
  }

  private static HubException noSuchPage() {
    return new HubException(Codes.NOT_FOUND, "There is no such page.");
  }

  /** Runs the ending when the view ends, and returns what runs it sooner. */
  private Runnable untilClose(Runnable ending) {
    synchronized (this) {
      if (endings != null) {
        endings.add(ending);
        return () -> {
          forget(ending);
          ending.run();
        };
      }
    }
    ending.run();
    return () -> {};
  }

  private synchronized void forget(Runnable ending) {
    if (endings != null) {
      endings.remove(ending);
    }
  }

  private static void hear(IncomingEvent event, Listener<Event> listener, AtomicBoolean stopped) {
    try {
      if (!stopped.get()) {
        listener.on(event);
      }
    } catch (Throwable thrown) {
      event.fail(thrown);
    }
  }
}
