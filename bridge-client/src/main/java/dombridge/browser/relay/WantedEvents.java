package dombridge.browser.relay;

import dombridge.events.NamePattern;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the server's listeners asked for. Nothing else leaves the page. */
final class WantedEvents {
  // Shrinks only for another view, so that a click made while a module restarts is sent and gets an
  // answer.
  private final List<String> told = new ArrayList<>();
  private @Nullable List<String> current;

  /** What the page's view listens for, or null while the page waits for its view. */
  @Nullable List<String> ofView = new ArrayList<>();

  /** The view's latest list, which outlasts a wait for the view. */
  private List<String> lastOfView = new ArrayList<>();

  void update(List<String> patterns, boolean fromView) {
    if (fromView) {
      ofView = lastOfView = patterns;
    } else {
      current = patterns;
    }
    for (String pattern : patterns) {
      if (!told.contains(pattern)) {
        told.add(pattern);
      }
    }
  }

  /** Forgets a view that the user has left, whose names must not be sent from the next page. */
  void forgetView() {
    ofView = null;
    lastOfView = new ArrayList<>();
    told.clear();
    if (current != null) {
      update(current, false);
    }
  }

  /** Empties the latest list, when a new connection is about to bring its own. */
  void clearCurrent() {
    if (current != null) {
      current = new ArrayList<>();
    }
  }

  boolean isKnown() {
    return current != null && ofView != null;
  }

  /** Tells whether the name was ever asked for, or may yet be by the first list. */
  boolean mayWant(String name) {
    return !isKnown() || anyMatches(told, name);
  }

  /** Tells whether the latest list asks for the name. */
  boolean isCurrent(String name) {
    return current != null
        && ofView != null
        && (anyMatches(current, name) || anyMatches(ofView, name));
  }

  boolean isForView(String name) {
    return anyMatches(lastOfView, name);
  }

  /** Tells whether the name was asked for earlier, but is not now. */
  boolean isMissing(String name) {
    return anyMatches(told, name) && !isCurrent(name);
  }

  private static boolean anyMatches(List<String> patterns, String name) {
    for (String pattern : patterns) {
      if (Names.hears(NamePattern.ofEvent(pattern), name)) {
        return true;
      }
    }
    return false;
  }
}
