package dombridge.hub.testing;

import dombridge.hub.internal.view.check.DrawnElement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.parser.TokenQueue;

/** CSS selectors, with the pseudo-classes of state that jsoup lacks. */
final class CssSelectors {
  private static final String MARK = "dombridge-is-";

  /** The first three alternatives pass over an escape or a string. */
  private static final Pattern STATE =
      Pattern.compile("\\\\.|'[^']*'|\"[^\"]*\"|:(focus|checked|disabled)(?![\\w-])");

  private CssSelectors() {}

  /** Returns the elements that fit, at or in {@code scope}. */
  static List<Element> select(TestDocument page, Element scope, String selector) {
    Map<String, List<Element>> marked = new HashMap<>();
    String plain =
        STATE
            .matcher(selector.replace(" >>> ", " "))
            .replaceAll(
                match -> {
                  String state = match.group(1);
                  if (state == null) {
                    return Matcher.quoteReplacement(match.group());
                  }
                  marked.put(
                      MARK + state,
                      scope.root().stream().filter(each -> is(page, each, state)).toList());
                  return "[" + MARK + state + "]";
                });
    marked.forEach((mark, elements) -> elements.forEach(each -> each.attr(mark, "")));
    try {
      return scope.select(plain);
    } finally {
      marked.forEach((mark, elements) -> elements.forEach(each -> each.removeAttr(mark)));
    }
  }

  /** Returns the path to an element from the nearest id that is unique, as bridge.js does. */
  static String of(Element element) {
    Element parent = element.parent();
    String byId = "#" + TokenQueue.escapeCssIdentifier(element.id());
    if (!element.id().isEmpty() && element.root().select(byId).size() == 1) {
      return byId;
    }
    return parent == null || element.nameIs("html")
        ? ":root"
        : of(parent) + ">:nth-child(" + (element.elementSiblingIndex() + 1) + ")";
  }

  private static boolean is(TestDocument page, Element element, String state) {
    var control = new DrawnElement(element);
    if (state.equals("focus")) {
      return element.equals(page.focus.element());
    }
    if (state.equals("disabled")) {
      return element.is("input,textarea,select,button,fieldset,option,optgroup")
          && control.isDisabled();
    }
    Element select = element.nameIs("option") ? element.closest("select") : null;
    return select != null
        ? page.controls.shown(select).contains(ControlStates.valueOf(element))
        : control.isCheckable() && !page.controls.shown(element).isEmpty();
  }
}
