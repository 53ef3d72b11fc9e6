package dombridge.hub.internal.routing;

import java.util.Locale;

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

    public String key() {
      return key;
    }
  }

  @Override
  public String toString() {
    return kind.key;
  }
}
