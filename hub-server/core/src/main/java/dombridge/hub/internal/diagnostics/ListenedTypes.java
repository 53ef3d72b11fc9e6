package dombridge.hub.internal.diagnostics;

import dombridge.events.NamePattern;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The element types and kinds in some patterns of DOM events. Immutable. */
public final class ListenedTypes {
  private record Listener(String kind, NamePattern types) {}

  private final List<Listener> listeners = new ArrayList<>();

  /** Reads patterns such as {@code dombridge:do:save}. */
  public ListenedTypes(Collection<String> patterns) {
    for (String pattern : patterns) {
      if (pattern.startsWith(Names.DOM_PREFIX) && !pattern.startsWith(Names.UPLOAD_PREFIX)) {
        add(pattern.substring(Names.DOM_PREFIX.length()));
      }
    }
  }

  // A colon may belong to the kind or to the element type, so each reading counts.
  private void add(String kindAndType) {
    if (kindAndType.endsWith("**") && !kindAndType.contains(":")) {
      listeners.add(new Listener(kindAndType, NamePattern.ofEvent("**")));
    }
    for (int colon = 0; (colon = kindAndType.indexOf(':', colon + 1)) > 0; ) {
      String types = kindAndType.substring(colon + 1);
      listeners.add(new Listener(kindAndType.substring(0, colon), NamePattern.ofEvent(types)));
    }
  }

  /** Returns a pattern of element types that has this one, or null if nothing listens for it. */
  public @Nullable String patternOf(String type) {
    for (Listener listener : listeners) {
      if (listener.types.matches(type)) {
        return listener.types.toString();
      }
    }
    return null;
  }

  Set<String> kindsOf(String type) {
    return listeners.stream()
        .filter(listener -> listener.types.matches(type))
        .map(Listener::kind)
        .collect(Collectors.toSet());
  }

  /** Returns the types that are listened for by name. */
  Set<String> names() {
    return listeners.stream()
        .map(listener -> listener.types.toString())
        .filter(NamePattern::isExact)
        .collect(Collectors.toSet());
  }
}
