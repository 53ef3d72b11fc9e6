package dombridge.hub.internal.routing;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which events of a preserved name are kept, and for whom. */
public enum PreserveMode {
  /** Every event, for the next listener. */
  ALL,
  /** The first event, for the next listener. */
  ONCE,
  /** The newest event, for every later listener. */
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
