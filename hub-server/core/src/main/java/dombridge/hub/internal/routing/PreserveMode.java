package dombridge.hub.internal.routing;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which firings of a preserved event are kept, and for whom. */
public enum PreserveMode {
  /** Every firing, for the next listener. */
  ALL,
  /** The first firing, for the next listener. */
  ONCE,
  /** The newest firing, for every later listener. */
  LAST;

  /** Returns the mode with this name on the wire, or null. */
  public static @Nullable PreserveMode read(@Nullable String word) {
    for (PreserveMode mode : values()) {
      if (mode.word().equals(word)) {
        return mode;
      }
    }
    return null;
  }

  /** Returns its name on the wire. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
