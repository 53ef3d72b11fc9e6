package dombridge.hub.internal.diagnostics;

import static dombridge.hub.internal.diagnostics.Warnings.quote;

import dombridge.events.Filter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.select.Selector;

/** Looks for the slips that keep a document's events from their listeners, the first of each. */
public final class MarkupCheck {
  static final String SUBMIT_BUTTON =
      "button:not([type=button], [type=reset]), input[type=submit], input[type=image]";

  // The positions that the syntax is checked by take three times as much as the tree.
  private static final int MAX_CHARS_FOR_SYNTAX = 100_000;
  private static final long TREE_BYTES_PER_CHAR = 32;
  private static final String EXEMPT = "[data-dombridge-nowarn], [data-dombridge-ignore], template";
  private static final String NAMELESS_FIELD =
      ":is(input, select, textarea):not([name], [disabled], [readonly], [type=submit], [type=button], [type=reset], [type=image])";
  private static final Pattern ESCAPED_MARK =
      Pattern.compile("<\\w[^<>]{0,200}\\srel=[\"']dombridge ");
  // What Html.toString() gives.
  private static final Pattern HTML_AS_STRING = Pattern.compile("Html of \\d+ characters");

  private final String where;
  private final Warnings warnings;
  private final Document document;
  private final List<Element> elements;
  private final List<Element> marked;

  private MarkupCheck(String where, String markup, Warnings warnings) {
    this.where = where;
    this.warnings = warnings;
    boolean checksSyntax = markup.length() <= MAX_CHARS_FOR_SYNTAX;
    Parser parser =
        Parser.htmlParser().setTrackPosition(checksSyntax).setTrackErrors(SyntaxCheck.MAX_ERRORS);
    this.document = parser.parseInput(markup, "");
    document.select(EXEMPT).remove();
    this.elements = document.getAllElements();
    this.marked = elements.stream().filter(MarkedElements::isMarked).toList();
    // What a browser repairs in a page without events is no business of the hub's.
    if (checksSyntax && markup.contains(Filter.MARKER)) {
      new SyntaxCheck(where, markup, warnings).check(elements, parser.getErrors());
    }
  }

  /**
   * Reports what is wrong with a document by itself, and returns what is left to hold against the
   * listeners. {@code where} starts each message.
   */
  public static MarkedElements check(String where, String markup, Warnings warnings) {
    var check = new MarkupCheck(where, markup, warnings);
    check.checkMarks();
    check.checkForms();
    check.checkContainer();
    AttributeCheck.check(where, check.elements, warnings);
    return new MarkedElements(where, check.elements, check.document.select("script").size() > 1);
  }

  /** Reports what would keep a document from connecting, and so from any other check. */
  public static void checkFirstPaint(String where, String markup, Warnings warnings) {
    new MarkupCheck(where, markup, warnings).checkScriptTag();
  }

  /** Returns about how much memory a check takes. */
  public static long bytesFor(String markup) {
    return TREE_BYTES_PER_CHAR
        * markup.length()
        * (markup.length() <= MAX_CHARS_FOR_SYNTAX ? 4 : 1);
  }

  /** Returns a start tag with what tells the element from others, and none of its values. */
  static String describe(Element element) {
    var tag = new StringBuilder("<").append(element.normalName());
    for (String name : List.of("id", "rel", "type", "class")) {
      if (element.hasAttr(name)) {
        tag.append(' ').append(name).append('=').append(quote(element.attr(name)));
      }
    }
    return tag.append('>').toString();
  }

  private void checkScriptTag() {
    if (marked.isEmpty()) {
      return;
    }
    Element script = document.selectFirst("script[data-bridge], script[src~=bridge[^/]*\\.m?js]");
    if (script == null) {
      warnUnlessScripted(
          0,
          "%s has marked elements, but does not load bridge.js. Add <script src=\"/bridge.js\" data-bridge></script>."
              .formatted(where));
    } else if (!script.hasAttr("data-bridge")) {
      warnUnlessScripted(
          1,
          "%s loads bridge.js without data-bridge, so it sends no events. Add that attribute to the script tag."
              .formatted(where));
    }
  }

  private void checkContainer() {
    String container = document.select("script[data-bridge]").attr("data-bridge");
    try {
      if (!container.isBlank()) {
        first(marked, element -> element.closest(container) == null)
            .ifPresent(
                outside ->
                    warnUnlessScripted(
                        1,
                        "%s has %s outside data-bridge=%s, so it sends no events. Move it inside, or write data-bridge with no value."
                            .formatted(where, describe(outside), quote(container))));
      }
    } catch (Selector.SelectorParseException unknownToJsoup) {
      // The browser knows more selectors, and reports a wrong one itself.
    }
  }

  // Any further script may bundle bridge.js, connect, or bridge elements itself.
  private void warnUnlessScripted(int knownScripts, String message) {
    if (document.select("script").size() > knownScripts) {
      warnings.suspect(message);
    } else {
      warnings.warn(message);
    }
  }

  private void checkMarks() {
    first(elements, MarkupCheck::hasMisspeltMarker)
        .ifPresent(
            element ->
                warn(
                    "has %s, which is no mark. Write the word dombridge, a space and the element type, as in rel=\"dombridge save\".",
                    element));
    Set<String> ids = new HashSet<>();
    first(marked, element -> !element.id().isEmpty() && !ids.add(element.id()))
        .ifPresent(
            element ->
                warn(
                    "has %s more than once, so updates and listeners cannot tell those elements apart. Give each its own id, and a data-id for its record.",
                    element));
    first(elements, MarkupCheck::showsMarkupAsText)
        .ifPresent(
            element ->
                warn(
                    "shows a marked element as text in %s, because markup in a String is escaped. Build it with Html.of, or use Html.raw for a template engine's output.",
                    element));
    first(elements, element -> HTML_AS_STRING.matcher(element.ownText()).find())
        .ifPresent(
            element ->
                warn(
                    "shows an Html that was turned into a String in %s. Pass the Html itself, or a list or a stream of them, in a {} slot.",
                    element));
  }

  private static boolean hasMisspeltMarker(Element element) {
    return !MarkedElements.isMarked(element)
        && MarkedElements.words(element.attr("rel"))
            .anyMatch(
                word -> word.contains(Filter.MARKER) || Spelling.distance(word, Filter.MARKER) < 3);
  }

  private static boolean showsMarkupAsText(Element element) {
    return element.textNodes().stream()
            .anyMatch(text -> ESCAPED_MARK.matcher(text.getWholeText()).find())
        && element.closest("pre, code, kbd, samp, textarea") == null;
  }

  private void checkForms() {
    List<Element> forms = marked.stream().filter(element -> element.nameIs("form")).toList();
    forms.stream()
        .flatMap(form -> form.select(NAMELESS_FIELD).stream())
        .filter(field -> !MarkedElements.isMarked(field))
        .filter(field -> field.closest("[data-dombridge-keep]") == null)
        .findFirst()
        .ifPresent(
            field ->
                warn(
                    "has %s in a marked form, without a name, so its value is never sent. Add a name attribute; an id is not enough.",
                    field));
    forms.stream()
        .filter(form -> form.selectFirst(SUBMIT_BUTTON) == null)
        .flatMap(form -> form.select("[type=button]").stream())
        .filter(button -> !MarkedElements.isMarked(button))
        .findFirst()
        .ifPresent(
            button ->
                warnUnlessScripted(
                    1,
                    "%s has %s in a marked form with no submit button, and type=\"button\" submits nothing. Remove that attribute."
                        .formatted(where, describe(button))));
  }

  private void warn(String format, Element element) {
    warnings.warn(where + ' ' + format.replace("%s", describe(element)));
  }

  private static Optional<Element> first(List<Element> among, Predicate<Element> isWrong) {
    return among.stream().filter(isWrong).findFirst();
  }
}
