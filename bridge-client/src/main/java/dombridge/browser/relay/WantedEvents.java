package dombridge.browser.relay;

import dombridge.events.NamePattern;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server's listeners asked for. Nothing else leaves the page. */
final class WantedEvents {
  // Never shrinks, so that a click made while a module restarts is sent and gets an answer.
  private final List<String> told = new ArrayList<>();
  private @Nullable List<String> current;

  void update(List<String> patterns) {
    current = patterns;
    for (String pattern : patterns) {
      if (!told.contains(pattern)) {
        told.add(pattern);
      }
    }
  }

  /** Empties the latest list, when a new connection is about to bring its own. */
  void clearCurrent() {
    if (current != null) {
      current = new ArrayList<>();
    }
  }

  boolean isKnown() {
    return current != null;
  }

  /** Tells whether the name was ever asked for, or may yet be by the first list. */
  boolean mayWant(String name) {
    return current == null || anyMatches(told, name);
  }

  /** Tells whether the latest list asks for the name. */
  boolean isCurrent(String name) {
    return current != null && anyMatches(current, name);
  }

  /** Tells whether the name was asked for earlier, but is not now. */
  boolean isMissing(String name) {
    return anyMatches(told, name) && !isCurrent(name);
  }

  private static boolean anyMatches(List<String> patterns, String name) {
    for (String pattern : patterns) {
      if (NamePattern.ofEvent(pattern).matches(name)) {
        return true;
      }
    }
    return false;
  }
}
