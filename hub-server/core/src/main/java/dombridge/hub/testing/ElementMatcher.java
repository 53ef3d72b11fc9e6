package dombridge.hub.testing;

import static java.util.stream.Collectors.groupingBy;

import dombridge.hub.internal.view.check.DrawnElement;
import dombridge.markup.ComponentIds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jsoup.nodes.Element;

/**
 * Finds the elements of a document again after a morph, by the rules of bridge.js: by id, or else
 * by tag, type and name within the nearest element that has a key.
 */
final class ElementMatcher {
  private static final List<String> KEYS =
      List.of("id", "name", "data-id", "data-key", TestDocument.KEEP, ComponentIds.ATTRIBUTE);

  /** What tells elements with one key apart, before their order does. */
  private static final List<Function<Element, Object>> FEATURES =
      List.of(
          each -> each,
          each -> List.of(Map.copyOf(each.dataset()), each.attr("placeholder")),
          ElementMatcher::textOfRow);

  private final Map<List<String>, List<Element>> before;

  /** Takes note of a document that is about to change. */
  ElementMatcher(Element root) {
    before = byKey(root);
  }

  /** Maps each element that can have a state to the one that now stands for it, if any does. */
  Map<Element, Element> successorsIn(Element root) {
    Map<Element, Element> pairs = new LinkedHashMap<>();
    byKey(root).forEach((key, now) -> pair(before.getOrDefault(key, List.of()), now, pairs));
    return pairs;
  }

  private static void pair(List<Element> old, List<Element> now, Map<Element, Element> pairs) {
    Set<Element> taken = new HashSet<>();
    if (old.size() > 1 || now.size() > 1) {
      for (Function<Element, Object> feature : FEATURES) {
        Map<Object, List<Element>> candidates = now.stream().collect(groupingBy(feature));
        for (var alike : old.stream().collect(groupingBy(feature)).entrySet()) {
          Element one = alike.getValue().get(0);
          List<Element> others = candidates.getOrDefault(alike.getKey(), List.of());
          boolean isUnique = alike.getValue().size() == 1 && others.size() == 1;
          if (isUnique && !pairs.containsKey(one) && taken.add(others.get(0))) {
            pairs.put(one, others.get(0));
          }
        }
      }
    }
    for (int i = 0; i < Math.min(old.size(), now.size()); i++) {
      if (!taken.contains(now.get(i))) {
        pairs.putIfAbsent(old.get(i), now.get(i));
      }
    }
  }

  private static String textOfRow(Element element) {
    Element row = element;
    while (row.parent() != null && !row.hasText()) {
      row = row.parent();
    }
    Element item = element.closest("li,tr");
    return (item != null ? item : row).text();
  }

  private static Map<List<String>, List<Element>> byKey(Element root) {
    Map<List<String>, List<Element>> groups = new LinkedHashMap<>();
    root.stream()
        .filter(each -> each.hasAttr(TestDocument.KEEP) || Focus.mayTakeFocus(each))
        .forEach(each -> groups.computeIfAbsent(keyOf(each), key -> new ArrayList<>()).add(each));
    return groups;
  }

  private static List<String> keyOf(Element element) {
    var control = new DrawnElement(element);
    // A named field may change between text types, to show a password.
    boolean isNamedText = control.isTyped() && (control.has("id") || control.has("name"));
    List<String> key =
        new ArrayList<>(List.of(element.normalName(), isNamedText ? "" : element.attr("type")));
    if (control.isCheckable() && element.id().isEmpty()) {
      key.add(element.attr("value"));
    }
    // Another component's field is another field, even with the same id.
    key.add(control.component());
    for (Element each = element; each != null; each = each.parent()) {
      if (!each.id().isEmpty() || each.hasAttr(ComponentIds.ATTRIBUTE)) {
        key.add(each.id());
        break;
      }
      if (KEYS.stream().anyMatch(each::hasAttr)) {
        KEYS.stream().map(each::attr).forEach(key::add);
      }
    }
    return key;
  }
}
