package dombridge.hub.internal.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.TabFunction;
import dombridge.hub.internal.util.Digests;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.hub.internal.view.check.ComponentRoot;
import dombridge.wire.JsonText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * The components of one view. Each lives from the first drawing that asks for it to the first that
 * does not. Any thread may {@link #endAll}; the rest is for the one that has the view's turn.
 */
final class Components {
  // The objects here, a listener or two, and a modest state of the application's.
  private static final int BYTES_PER_COMPONENT = 1024;

  // Too many for two keys to meet by chance, and few enough for each row of a table.
  private static final int ID_BYTES = 9;

  private record Key(String parent, String text) {}

  private static final class Component {
    final DefaultTab tab;
    @Nullable Object instance;
    long drawing;

    Component(DefaultTab tab) {
      this.tab = tab;
    }
  }

  private final Map<Key, Component> byKey = new HashMap<>();

  /** Guarded by this, since the view may end at any time. Null from then on. */
  private @Nullable Map<String, DefaultTab> byId = new HashMap<>();

  private volatile @Nullable Thread drawer;
  private long drawing;
  private int drawn;
  private boolean hasFactoryFailed;

  /** Runs the view's {@code render}. If that succeeds, the components that it left out end. */
  String whileDrawing(Callable<String> render) throws Exception {
    drawing++;
    drawn = 0;
    hasFactoryFailed = false;
    drawer = Thread.currentThread();
    String markup;
    try {
      markup = render.call();
    } finally {
      drawer = null;
    }
    if (drawn < byKey.size()) {
      endLeftOut();
    }
    return markup;
  }

  /** See {@link Tab#component(Object, TabFunction, TabFunction)}. */
  <C> Html draw(
      DefaultTab parent,
      Object key,
      TabFunction<Tab, ? extends C> factory,
      TabFunction<? super C, Html> render) {
    String text = Objects.requireNonNull(key, "A component's key is null.").toString();
    if (!Thread.currentThread().equals(drawer)) {
      throw new IllegalStateException(
          "Call component() from render(), on its thread: a component lives only while each drawing asks for its key.");
    }
    try {
      Component component = claim(parent, new Key(parent.id, text), key, factory);
      @SuppressWarnings("unchecked") // The same key stands for the same component.
      Html html = render.apply((C) Objects.requireNonNull(component.instance));
      String markup = Objects.requireNonNull(html, () -> name(text) + " drew null.").markup();
      return Html.raw(ComponentRoot.mark(markup, component.tab.id, () -> name(text)));
    } catch (RuntimeException unchecked) {
      throw unchecked;
    } catch (Exception checked) {
      throw new CompletionException(checked);
    }
  }

  /** Tells whether one could not be made for the latest drawing, which may have gone on. */
  boolean hasFactoryFailed() {
    return hasFactoryFailed;
  }

  /** Returns the number of the drawing that this thread is making, or 0 outside {@code render}. */
  long drawingOnThisThread() {
    return Thread.currentThread().equals(drawer) ? drawing : 0;
  }

  /** Returns the tab of the component with this id, or null if there is none now. */
  synchronized @Nullable DefaultTab tabOf(String id) {
    return byId == null ? null : byId.get(id);
  }

  synchronized List<DefaultTab> tabs() {
    return byId == null ? List.of() : new ArrayList<>(byId.values());
  }

  /** Returns about how many bytes they take. */
  long weight() {
    return (long) BYTES_PER_COMPONENT * byKey.size();
  }

  /** Ends them with their view. One that a running {@code render} makes later ends at once. */
  void endAll() {
    List<DefaultTab> all;
    synchronized (this) {
      all = tabs();
      byId = null;
    }
    close(all);
  }

  private Component claim(DefaultTab parent, Key key, Object given, TabFunction<Tab, ?> factory)
      throws Exception {
    Component component = byKey.get(key);
    if (component == null) {
      checkStable(given, key.text);
      component = make(parent.child(idOf(key)), key, factory);
      byKey.put(key, component);
    } else if (component.drawing == drawing) {
      throw new IllegalArgumentException(
          name(key.text)
              + " is drawn twice by the same parent. Give each a key of its own, such as its record's id.");
    }
    component.drawing = drawing;
    drawn++;
    return component;
  }

  private Component make(DefaultTab tab, Key key, TabFunction<Tab, ?> factory) throws Exception {
    if (!register(tab)) {
      tab.close();
    }
    var component = new Component(tab);
    try {
      component.instance = factory.apply(tab);
      Objects.requireNonNull(component.instance, () -> name(key.text) + " was made as null.");
      return component;
    } catch (Throwable thrown) {
      hasFactoryFailed = true;
      tab.isUnmade = true;
      end(List.of(tab));
      throw thrown;
    }
  }

  private synchronized boolean register(DefaultTab tab) {
    if (byId != null && byId.putIfAbsent(tab.id, tab) != null) {
      throw new IllegalArgumentException("A component's factory asks for that same component.");
    }
    return byId != null;
  }

  private void endLeftOut() {
    List<DefaultTab> leftOut = new ArrayList<>();
    byKey.values().removeIf(each -> each.drawing != drawing && leftOut.add(each.tab));
    end(leftOut);
  }

  private void end(List<DefaultTab> tabs) {
    synchronized (this) {
      for (DefaultTab tab : tabs) {
        if (byId != null) {
          byId.remove(tab.id);
        }
      }
    }
    close(tabs);
  }

  /** Inner ones end first, since they may use what the outer ones gave them. */
  private static void close(List<DefaultTab> tabs) {
    tabs.stream().sorted((one, other) -> other.depth - one.depth).forEach(DefaultTab::close);
  }

  /** The same in every process, and safe in an attribute whatever the key holds. */
  private static String idOf(Key key) {
    // Quoted, since UTF-8 would make the same of all unpaired surrogates.
    String path = key.parent + JsonText.quote(key.text);
    byte[] digest = Arrays.copyOf(Digests.sha256(path.getBytes(UTF_8)), ID_BYTES);
    return Base64.getUrlEncoder().encodeToString(digest);
  }

  private static void checkStable(Object key, String text) {
    if (text.equals(key.getClass().getName() + '@' + Integer.toHexString(key.hashCode()))) {
      throw new IllegalArgumentException(
          "A component is known by its key's text, and %s has no toString(). Use the record's id."
              .formatted(key.getClass().getTypeName()));
    }
  }

  private static String name(String key) {
    return "The component \"" + WarnOnceLog.printable(key) + '"';
  }
}
