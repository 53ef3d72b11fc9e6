package dombridge.hub.internal.view;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.events.Filter;
import dombridge.hub.Dom;
import dombridge.hub.Event;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Loading;
import dombridge.hub.Page;
import dombridge.hub.Saved;
import dombridge.hub.Subscription;
import dombridge.hub.Tab;
import dombridge.hub.TabFunction;
import dombridge.hub.TabTask;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.client.SimpleSubscription;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.view.AddedInRender.Addition;
import java.lang.reflect.Type;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** What a view, or one of its components, has added and what ends with it. Thread-safe. */
final class DefaultTab implements Tab {
  private record DomListener(List<String> patterns, Invocation invocation) {}

  /** Made of the keys that lead to its component, so a restart keeps it. Empty for the view. */
  final String id;

  /** How many components it lies within, itself included. */
  final int depth;

  final AddedInRender added = new AddedInRender();

  private final RunningView view;
  private final Endings endings = new Endings();
  private final List<DomListener> domListeners = new CopyOnWriteArrayList<>();

  /** Set if its component's factory has failed, whose saved values then wait for another try. */
  volatile boolean isUnmade;

  /** Makes the view's own. */
  DefaultTab(RunningView view) {
    this(view, "", 0);
  }

  private DefaultTab(RunningView view, String id, int depth) {
    this.view = view;
    this.id = id;
    this.depth = depth;
  }

  @Override
  public String param(String name) {
    return view.address.param(name);
  }

  @Override
  public <T> T param(String name, Class<T> type) {
    return view.address.param(name, type);
  }

  @Override
  public String query(String name) {
    List<String> values = queries(name);
    return values.isEmpty() ? "" : values.get(0);
  }

  @Override
  public <T extends @Nullable Object> T query(String name, Class<T> type, T otherwise) {
    String text = query(name);
    try {
      T value = text.isEmpty() ? null : FormBinder.readValue(name, text, type);
      return value == null ? otherwise : value;
    } catch (HubException misfit) {
      return otherwise;
    }
  }

  @Override
  public List<String> queries(String name) {
    return view.address.queries(name);
  }

  @Override
  public void setQuery(String name, @Nullable String value) {
    view.page.setQuery(name, value);
    view.invalidate();
  }

  @Override
  public String address() {
    return view.address.address();
  }

  @Override
  public String url(String address) {
    return view.address.url(address);
  }

  @Override
  public String link(String name, @Nullable Object value, @Nullable Object... more) {
    return view.address.link(name, value, more);
  }

  @Override
  public @Nullable String user() {
    return view.user;
  }

  @Override
  public @Nullable String session() {
    return view.session;
  }

  @Override
  public Locale locale() {
    return view.locale;
  }

  @Override
  public ZoneId zone() {
    return view.page.zone();
  }

  @Override
  public Page page() {
    return view.updates;
  }

  @Override
  public <C> Html component(
      Object key, TabFunction<Tab, ? extends C> factory, TabFunction<? super C, Html> render) {
    return view.components.draw(this, key, factory, render);
  }

  @Override
  public String id(String name) {
    // It starts with a letter, and has nothing that a selector or a list of ids would split at.
    var full = new StringBuilder(id.isEmpty() ? "view" : 'c' + id).append('-');
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c == '-' || (c < 128 && Character.isLetterOrDigit(c))) {
        full.append(c);
      } else {
        full.append('_').append(Integer.toHexString(c)).append('_');
      }
    }
    return full.toString();
  }

  @Override
  public <T extends @Nullable Object> Loading<T> load(Callable<T> work) {
    added.note(view, Addition.LOAD, Addition.LOAD);
    var loading = new DefaultLoading<T>(this, view, endings, Objects.requireNonNull(work));
    loading.start();
    view.awaitedLoads.add(loading);
    return loading;
  }

  @Override
  public <T extends @Nullable Object> Saved<T> saved(String name, Class<T> type, T initial) {
    return declare(name, type, initial);
  }

  @Override
  public <T extends @Nullable Object> Saved<T> saved(
      String name, TypeReference<T> type, T initial) {
    return declare(name, type.getType(), initial);
  }

  @Override
  public Dom dom(Filter filter) {
    return view.views.hub.dom(
        filter,
        view.route,
        (kind, patterns, type, invocation) -> {
          added.note(view, Addition.DOM_LISTENER, patterns);
          var listener = new DomListener(patterns, invocation);
          domListeners.add(listener);
          view.patterns.add(kind, patterns);
          view.invalidate();
          return new SimpleSubscription(
              endings.add(
                  () -> {
                    domListeners.remove(listener);
                    view.patterns.remove(patterns);
                  }));
        });
  }

  @Override
  public Subscription on(String pattern, Listener<Event> listener) {
    Objects.requireNonNull(listener, "listener");
    view.address.refuseVisitorsWildcard(pattern, user());
    added.note(view, Addition.LISTENER, pattern);
    var stopped = new AtomicBoolean();
    Subscription shared =
        view.views.shared.add(
            pattern,
            new Invocation() {
              @Override
              public boolean invoke(IncomingEvent event) {
                view.queue(DefaultTab.this, () -> hear(event, listener, stopped), event);
                return true;
              }

              @Override
              public void missed() {
                view.restart();
              }
            });
    return new SimpleSubscription(
        shared::ready,
        endings.add(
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
    added.note(view, Addition.TIMER, pause);
    var timer =
        new RepeatingTimer(
            view.views.hub.client().loop(), pause, Objects.requireNonNull(task), this);
    timer.scheduleNext();
    return new SimpleSubscription(endings.add(timer::stop));
  }

  @Override
  public void update(TabTask task) {
    view.queue(this, Objects.requireNonNull(task, "task"), null);
  }

  @Override
  public void onClose(TabTask task) {
    Objects.requireNonNull(task, "task");
    var unused = endings.add(() -> view.runLast(task));
  }

  @Override
  public String toString() {
    return "Tab of " + view.route;
  }

  /** Makes the tab of one of its components. */
  DefaultTab child(String childId) {
    return new DefaultTab(view, childId, depth + 1);
  }

  List<Invocation> listenersOf(String name) {
    return domListeners.stream()
        .filter(listener -> ViewOwnerTable.matchesAny(listener.patterns, name))
        .map(DomListener::invocation)
        .toList();
  }

  boolean hasEnded() {
    return endings.hasEnded();
  }

  void close() {
    endings.end();
  }

  private <T extends @Nullable Object> Saved<T> declare(String name, Type type, T initial) {
    SavedValues.Value<T> value = view.saved.declare(id, name, type, initial);
    var unused =
        endings.add(
            () -> {
              // A listener that outlasts its view still sends the state, for the view's successor.
              if (!view.isClosed()) {
                value.release(isUnmade);
              }
            });
    return value;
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
