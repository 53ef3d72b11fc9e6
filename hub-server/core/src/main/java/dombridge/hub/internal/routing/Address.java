package dombridge.hub.internal.routing;

import dombridge.wire.Frame;
import dombridge.wire.JsonBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where an event's {@code to} sends it. */
public record Address(Kind kind, String key) {
  /** Every untrusted connection. */
  public static final Address ALL = new Address(Kind.ALL, "");

  /** The keys that a {@code to} object may have. */
  public enum Kind {
    CONNECTION,
    SESSION,
    ROOM,
    ALL;

    private final String key = name().toLowerCase(Locale.ROOT);
  }

  /** Reads a {@code to} object, or returns null unless it names exactly one place. */
  public static @Nullable Address read(Frame to) {
    List<Kind> named = Arrays.stream(Kind.values()).filter(kind -> to.has(kind.key)).toList();
    if (named.size() != 1) {
      return null;
    }
    Kind kind = named.get(0);
    if (kind == Kind.ALL) {
      return to.flag(kind.key) ? ALL : null;
    }
    String key = to.text(kind.key);
    return key == null ? null : new Address(kind, key);
  }

  /** Returns the {@code to} object. */
  public String toJson() {
    JsonBuilder to = new JsonBuilder();
    return (kind == Kind.ALL ? to.flag(kind.key, true) : to.text(kind.key, key)).end();
  }

  @Override
  public String toString() {
    return kind.key;
  }
}
