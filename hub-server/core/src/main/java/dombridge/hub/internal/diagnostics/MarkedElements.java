package dombridge.hub.internal.diagnostics;

import static dombridge.hub.internal.diagnostics.Warnings.quote;

import dombridge.events.Filter;
import dombridge.hub.internal.util.Texts;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** What a document marks, and what it seems to mean to. It holds nothing of the document. */
public final class MarkedElements {
  private static final int MAX_TYPES = 100;
  private static final int MAX_UNHEARD = 10;
  // These may stand in a rel beside the element's types.
  private static final Set<String> LINK_RELATIONS =
      Set.of(
          "alternate author bookmark external help license me next nofollow noopener noreferrer opener prev search sponsored tag ugc"
              .split(" "));

  /**
   * The first element of a type.
   *
   * @param holdsForm whether a submit can reach it
   * @param submitButton whether it is a form's submit button
   */
  private record Marked(String tag, boolean holdsForm, boolean submitButton) {}

  private final String where;
  private final boolean hasOwnScripts;
  private final Optional<String> dragSlip;
  private final Map<String, Marked> marked = new LinkedHashMap<>();

  /** The start tags of unmarked elements, by a name of theirs that might be meant as a type. */
  private final Map<String, String> unmarked = new LinkedHashMap<>();

  MarkedElements(String where, List<Element> elements, boolean hasOwnScripts) {
    this.where = where;
    this.hasOwnScripts = hasOwnScripts;
    this.dragSlip = AttributeCheck.dragSlip(elements);
    for (Element element : elements) {
      for (String type : typesOf(element)) {
        if (marked.size() < MAX_TYPES && !marked.containsKey(type)) {
          marked.put(
              type,
              new Marked(
                  element.normalName(),
                  element.selectFirst("form") != null,
                  element.closest("form") != null && element.is(MarkupCheck.SUBMIT_BUTTON)));
        }
      }
      for (String name : intendedTypesOf(element)) {
        if (unmarked.size() < MAX_TYPES) {
          unmarked.putIfAbsent(name, MarkupCheck.describe(element));
        }
      }
    }
  }

  static boolean isMarked(Element element) {
    return element.hasAttr("data-dombridge") || isMarkedByRel(element);
  }

  /** Returns the words of a mark, without the marker, and link relations beside other words. */
  static List<String> typesIn(String mark) {
    List<String> words = words(mark).filter(word -> !isMarker(word)).toList();
    List<String> own = words.stream().filter(word -> !LINK_RELATIONS.contains(word)).toList();
    return !own.isEmpty() ? own : words.isEmpty() ? List.of(Filter.MARKER) : words.subList(0, 1);
  }

  /** Each is cut short, since it may be a user's text and a warning keeps it. */
  static Stream<String> words(String text) {
    return text.isBlank()
        ? Stream.empty()
        : Stream.of(text.strip().split("\\s+")).map(word -> Texts.truncate(word, Names.MAX_LENGTH));
  }

  private static boolean isMarker(String word) {
    return word.equalsIgnoreCase(Filter.MARKER);
  }

  private static boolean isMarkedByRel(Element element) {
    return words(element.attr("rel")).anyMatch(MarkedElements::isMarker);
  }

  private static List<String> typesOf(Element element) {
    String rel = isMarkedByRel(element) ? element.attr("rel") : "";
    return isMarked(element) ? typesIn(rel + ' ' + element.attr("data-dombridge")) : List.of();
  }

  private static List<String> intendedTypesOf(Element element) {
    if (isMarked(element) || element.nameIs("link")) {
      return List.of();
    }
    // Such a button or form does nothing without a script.
    boolean isIdle =
        element.nameIs("form")
            ? !element.hasAttr("action")
            : element.nameIs("button")
                && !element.hasAttr("form")
                && element.closest("form") == null;
    boolean countsId = isIdle && element.parents().stream().noneMatch(MarkedElements::isMarked);
    return words(element.attr("rel") + ' ' + (countsId ? element.id() : ""))
        .filter(word -> !LINK_RELATIONS.contains(word))
        .toList();
  }

  /** Returns what is wrong with these elements, given all that is listened for. */
  public List<Problem> against(ListenedTypes listened) {
    List<Problem> problems = new ArrayList<>();
    Set<String> names = listened.names();
    marked.forEach(
        (type, element) -> {
          Set<String> kinds = listened.kindsOf(type);
          if (kinds.isEmpty() && problems.size() < MAX_UNHEARD) {
            problems.add(new Problem(unheard(type, element, names), null, type, null));
          } else if (kinds.equals(Set.of("submit")) && !element.holdsForm) {
            problems.add(
                Problem.warning(
                    "%s marks a <%s> as %s, whose listener asks for \"submit\", which only a form fires. %s"
                        .formatted(
                            where,
                            element.tag,
                            quote(type),
                            element.submitButton
                                ? "Mark the form instead, or listen for \"do\"."
                                : "Listen for \"do\".")));
          }
        });
    unmarked.forEach(
        (name, tag) -> {
          if (names.contains(name) && !marked.containsKey(name)) {
            problems.add(
                Problem.warning(
                    "%s has %s, which is not marked, so the listener for %s never hears it. Give it rel=%s."
                        .formatted(where, tag, quote(name), quote("dombridge " + name))));
          }
        });
    dragSlip
        .filter(
            slip ->
                marked.keySet().stream().anyMatch(type -> listened.kindsOf(type).contains("drop")))
        .ifPresent(slip -> problems.add(Problem.warning(where + slip)));
    return problems;
  }

  private String unheard(String type, Marked element, Set<String> names) {
    if (type.equals(Filter.MARKER)) {
      return "%s marks a <%s> without an element type. Add one, as in rel=\"dombridge save\", and listen with dom(\"save\")."
          .formatted(where, element.tag);
    }
    String nearest = Spelling.nearest(type, names);
    String listen = "listen with dom(%s)".formatted(quote(type));
    String cure =
        nearest == null
            ? "Add a listener with dom(%s).".formatted(quote(type))
            : Spelling.isNear(type, nearest)
                ? "Did you mean %s? Correct the name, or %s.".formatted(quote(nearest), listen)
                : "The nearest name is %s. Use that, or %s.".formatted(quote(nearest), listen);
    return "%s marks a <%s> as %s, which nothing listens for. %s%s"
        .formatted(
            where,
            element.tag,
            quote(type),
            cure,
            hasOwnScripts ? " If a script in the page does, add data-dombridge-nowarn." : "");
  }
}
