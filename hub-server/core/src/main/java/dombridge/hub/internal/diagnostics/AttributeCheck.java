package dombridge.hub.internal.diagnostics;

import static dombridge.hub.internal.diagnostics.MarkupCheck.describe;
import static dombridge.hub.internal.diagnostics.Warnings.quote;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Looks for attributes that bridge.js would pass over in silence, the first of each sort. */
final class AttributeCheck {
  private static final String PREFIX = "data-dombridge-";
  private static final Set<String> KNOWN =
      Set.of(
          """
          component confirm copied copy debounce dragged drop-target error exact follow ignore keep
          key keydown message modal nowarn prevent progress reload state unsaved"""
              .split("\\s+"));
  private static final Map<String, String> KEY_NAMES =
      Map.of(
          "up", "ArrowUp",
          "down", "ArrowDown",
          "left", "ArrowLeft",
          "right", "ArrowRight",
          "esc", "Escape",
          "return", "Enter",
          "del", "Delete");
  // A shortcut may have spaces around its plus signs.
  private static final Pattern SEVERAL_KEYS = Pattern.compile("[^+\\s]\\s++[^+\\s]");

  private AttributeCheck() {}

  static void check(String where, List<Element> elements, Warnings warnings) {
    elements.stream()
        .flatMap(AttributeCheck::unknownNames)
        .findFirst()
        .ifPresent(slip -> warnings.warn(where + slip));
    elements.stream()
        .flatMap(AttributeCheck::wrongKeys)
        .findFirst()
        .ifPresent(slip -> warnings.warn(where + slip));
  }

  /** Returns why an element could not be dropped. That matters only where drops are heard. */
  static Optional<String> dragSlip(List<Element> elements) {
    for (Element element : elements) {
      String draggable = element.attr("draggable");
      if (element.hasAttr("draggable") && draggable.isEmpty()) {
        return Optional.of(
            " has %s with a bare draggable, which a browser ignores. Write draggable=\"true\"."
                .formatted(describe(element)));
      }
      if (draggable.equalsIgnoreCase("true") && !element.hasAttr("value")) {
        return Optional.of(
            " has a draggable %s without a value, so dragged() is empty. Add a value attribute, such as its record's id."
                .formatted(describe(element)));
      }
    }
    return Optional.empty();
  }

  private static Stream<String> unknownNames(Element element) {
    return element.attributes().asList().stream()
        .map(Attribute::getKey)
        .filter(name -> name.startsWith(PREFIX))
        .map(name -> name.substring(PREFIX.length()))
        .filter(name -> !KNOWN.contains(name))
        .map(
            name ->
                " has %s on %s, which bridge.js does not know. %s"
                    .formatted(quote(PREFIX + name), describe(element), cure(name)));
  }

  private static String cure(String name) {
    if (name.equals("navigate")) {
      return "Write data-navigate, on the script tag.";
    }
    String nearest = Spelling.nearest(name, KNOWN);
    return nearest != null && Spelling.isNear(name, nearest)
        ? "Did you mean " + PREFIX + nearest + "?"
        : "Remove it, or see the attributes in docs/pages.md.";
  }

  private static Stream<String> wrongKeys(Element element) {
    String shortcut = element.attr(PREFIX + "key");
    if (SEVERAL_KEYS.matcher(shortcut).find()) {
      return Stream.of(
          " has %s with several keys in data-dombridge-key, which takes one shortcut, such as Alt+K. List keys for a keydown listener in data-dombridge-keydown."
              .formatted(describe(element)));
    }
    return MarkedElements.words(shortcut + ' ' + element.attr(PREFIX + "keydown"))
        .flatMap(key -> Stream.ofNullable(wrongKey(element, key)));
  }

  private static @Nullable String wrongKey(Element element, String written) {
    String key = written.substring(written.lastIndexOf('+') + 1);
    String meant = KEY_NAMES.get(key.toLowerCase(Locale.ROOT));
    boolean hasComma = key.length() > 1 && key.contains(",");
    if (meant == null && !hasComma) {
      return null;
    }
    return " has %s with the key %s, which no browser sends. %s"
        .formatted(
            describe(element),
            quote(key),
            hasComma ? "Separate keys with spaces alone." : "Write " + meant + '.');
  }
}
