package dombridge.events;

import dombridge.events.internal.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses DOM events by element type and event type, in a page or for a Java listener. The two
 * options combine with AND, and the values within each with OR. Immutable, and safe to share
 * between threads.
 */
public final class Filter {
  /** The {@code rel} token that marks an element, and the type of one that has no other. */
  public static final String MARKER = "dombridge";

  private final List<String> elementTypes;
  private final List<String> eventTypes;

  private Filter(List<String> elementTypes, List<String> eventTypes) {
    this.elementTypes = elementTypes;
    this.eventTypes = eventTypes;
  }

  /** Returns the filter that lets everything through. */
  public static Filter any() {
    return new Filter(new ArrayList<>(), new ArrayList<>());
  }

  /**
   * Returns a copy restricted to these element types. Each string may hold several, separated by
   * white space. Naming {@code dombridge}, which every marked element has, is the same as leaving
   * it out.
   */
  public Filter elementTypes(String... types) {
    List<String> named = words(types);
    named.remove(MARKER);
    return new Filter(named, eventTypes);
  }

  /**
   * Returns a copy restricted to these bridge names ({@code do}) or DOM event types ({@code
   * click}). Each string may hold several, separated by white space.
   */
  public Filter eventTypes(String... types) {
    return new Filter(elementTypes, words(types));
  }

  // String.join would add its code to bridge.js for this alone.
  private static List<String> words(String[] texts) {
    StringBuilder all = new StringBuilder();
    for (String text : texts) {
      all.append(text).append(' ');
    }
    return Tokenizer.split(all.toString());
  }

  /** Returns the element types let through; empty means all. */
  public List<String> namedElementTypes() {
    return new ArrayList<>(elementTypes);
  }

  /**
   * Tells whether an event passes.
   *
   * @param kind the bridge's name for it, such as {@code do}
   * @param domType the type of the DOM event behind it, if there is one
   */
  public boolean matches(String elementType, String kind, @Nullable String domType) {
    return (elementTypes.isEmpty() || elementTypes.contains(elementType))
        && (eventTypes.isEmpty() || eventTypes.contains(kind) || eventTypes.contains(domType));
  }
}
