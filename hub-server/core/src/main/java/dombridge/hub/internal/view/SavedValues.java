package dombridge.hub.internal.view;

import dombridge.hub.HubException;
import dombridge.hub.Saved;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.SealedState;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What one view and its components have saved. Thread-safe.
 *
 * <p>The page gets it as one sealed JSON object, so it cannot move or mix the values. Each key is a
 * component's id, which is empty for the view, then a space and the value's name. That is part of
 * the stored format.
 */
final class SavedValues {
  private final ViewDispatcher views;
  private final RoutePattern route;
  private final Runnable onChange;
  private final int limit;

  /** The JSON of each value that was set, here or before a restart. */
  private final Map<String, String> stored = new LinkedHashMap<>();

  /** The keys that are in use. A stored one that is not waits for its component to be drawn. */
  private final Set<String> declared = new HashSet<>();

  private @Nullable SealedState sealed;
  private int bytes;
  private boolean isUnsent;

  SavedValues(
      ViewDispatcher views, RoutePattern route, @Nullable SealedState brought, Runnable onChange) {
    this.views = views;
    this.route = route;
    this.onChange = onChange;
    // The page must be able to send it back in one message, beside its token and its query.
    this.limit = Math.min(SealedState.MAX_BYTES, views.hub.client().maxMessage() / 4);
    this.sealed = brought;
    if (brought != null && brought.text() != null) {
      restore(JsonObject.parseOrNull(brought.open()));
    }
  }

  /** See {@link dombridge.hub.Tab#saved}. */
  <T extends @Nullable Object> Value<T> declare(String owner, String name, Type type, T initial) {
    var value = new Value<T>(owner + ' ' + Objects.requireNonNull(name, "name"), name, type);
    value.json = value.write(initial);
    String restored = claim(value);
    if (restored != null) {
      value.restore(restored);
    }
    return value;
  }

  /** Tells whether a page brings other state than this view has given it. */
  synchronized boolean differsFrom(@Nullable SealedState brought) {
    return brought != null
        && brought.text() != null
        && (sealed == null || !brought.text().equals(sealed.text()));
  }

  /** Notes a page that has connected, and that may have missed what was sent before. */
  synchronized void connect(@Nullable SealedState brought) {
    sealed = brought;
    // Even with no value yet: the page learns that it has to wait for answers before it reopens.
    isUnsent = !declared.isEmpty() || (brought != null && brought.text() != null);
  }

  /** Returns the state for a first paint, or null if it has none. */
  synchronized @Nullable String takeFirst() {
    return stored.isEmpty() ? null : takeUnsent();
  }

  /** Returns the state for the page, or null if the page has it or cannot hold it. */
  synchronized @Nullable String takeUnsent() {
    if (!isUnsent || sealed == null) {
      return null;
    }
    isUnsent = false;
    var object = new StringJoiner(",", "{", "}");
    stored.forEach((key, json) -> object.add(JsonText.quote(key) + ':' + json));
    sealed = new SealedState(sealed.key(), sealed.seal(object.toString()));
    return sealed.text();
  }

  /** Returns about how many bytes of memory it takes, as JSON and sealed. */
  synchronized long weight() {
    return 4L * bytes;
  }

  private void restore(@Nullable JsonObject object) {
    if (object == null) {
      views.unreadableWarning.warn("the state of " + route);
    } else {
      object.keys().forEach(key -> store(key, object.json(key)));
    }
  }

  private synchronized @Nullable String claim(Value<?> value) {
    if (!declared.add(value.key)) {
      throw new IllegalArgumentException(
          "\"%s\" is saved already. Call saved() once for each name, and keep the result in a field."
              .formatted(value.name));
    }
    isUnsent |= sealed != null && sealed.text() == null;
    return stored.get(value.key);
  }

  /** Stores JSON, or with null removes it. */
  private synchronized void store(String key, @Nullable String json) {
    String before = json == null ? stored.remove(key) : stored.put(key, json);
    bytes += sizeOf(key, json) - sizeOf(key, before);
    isUnsent |= !Objects.equals(json, before);
  }

  /** If need be, drops values that nothing has asked for since the restart: no code could. */
  private void makeRoom(Value<?> value, String json) {
    int growth = sizeOf(value.key, json) - sizeOf(value.key, stored.get(value.key));
    if (growth <= 0 || bytes + growth <= limit) {
      return;
    }
    List<String> unused = stored.keySet().stream().filter(key -> !declared.contains(key)).toList();
    int needed =
        bytes + growth - unused.stream().mapToInt(key -> sizeOf(key, stored.get(key))).sum();
    if (needed > limit) {
      throw new HubException(
          Codes.TOO_LARGE,
          String.format(
              Locale.ENGLISH,
              "That is too much to save: with \"%s\" this page would hold %,d bytes, and it has room for %,d.",
              value.name,
              needed,
              limit));
    }
    for (int i = 0; bytes + growth > limit; i++) {
      store(unused.get(i), null);
    }
  }

  // With its colon and its comma.
  private static int sizeOf(String key, @Nullable String json) {
    return json == null ? 0 : JsonText.quotedLength(key) + JsonText.utf8Length(json) + 2;
  }

  /** One value. The application's serializers and constructors run outside the lock. */
  final class Value<T extends @Nullable Object> implements Saved<T> {
    private final String key;
    private final String name;
    private final Type type;
    private volatile String json = "null";
    private boolean isReleased;

    private Value(String key, String name, Type type) {
      this.key = key;
      this.name = name;
      this.type = type;
    }

    @Override
    public T get() {
      return read(json);
    }

    @Override
    public void set(T value) {
      if (replace(write(value))) {
        onChange.run();
      }
    }

    /** Ends it with its component. A later one with that key starts afresh, unless it is kept. */
    void release(boolean isKept) {
      synchronized (SavedValues.this) {
        isReleased = true;
        declared.remove(key);
        if (!isKept) {
          store(key, null);
        }
      }
    }

    @Override
    public String toString() {
      return "Saved " + name;
    }

    private boolean replace(String next) {
      synchronized (SavedValues.this) {
        boolean isNew = !isReleased && !next.equals(stored.get(key));
        if (isNew) {
          makeRoom(this, next);
          store(key, next);
        }
        json = next;
        return isNew;
      }
    }

    private void restore(String restored) {
      try {
        var unused = read(restored);
        json = restored;
      } catch (RuntimeException misfit) {
        // Not the reason, which the application's own constructor may have quoted the value in.
        views.unreadableWarning.warn(
            "\"%s\" of %s as %s".formatted(name, route, DataMapper.simpleName(type)));
        store(key, null);
      }
    }

    /**
     * Reads it back too, so that a type which cannot be restored fails before the first restart.
     */
    private String write(T value) {
      String written = Objects.requireNonNullElse(views.hub.mapper().write(value), "null");
      if (JsonText.isTooDeep(written)) {
        throw new IllegalArgumentException(
            "Cannot save \"" + name + "\": it is nested too deeply.");
      }
      try {
        var unused = read(written);
      } catch (HubException misfit) {
        throw new IllegalArgumentException(
            "Cannot save \"%s\": its JSON cannot be read back as %s."
                .formatted(name, type.getTypeName()),
            misfit);
      }
      return written;
    }

    @SuppressWarnings("NullAway") // Null only if the application gave null for its T.
    private T read(String text) {
      return views.hub.mapper().read(text, type);
    }
  }
}
