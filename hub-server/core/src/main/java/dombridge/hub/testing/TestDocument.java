package dombridge.hub.testing;

import dombridge.hub.internal.view.check.DrawnElement;
import dombridge.hub.internal.view.check.DrawnPage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * A visited page's DOM: the latest drawing, with the updates since then and what the user has done.
 * It is for one thread at a time.
 */
final class TestDocument {
  static final String KEEP = "data-dombridge-keep";

  final ControlStates controls = new ControlStates();
  final Focus focus = new Focus();

  /** Each element whose attributes an update has changed, with a copy from before that. */
  private final Map<Element, Element> originals = new HashMap<>();

  /** The updates of the html element, which outlast redraws. Null removes an attribute. */
  private final Map<String, @Nullable String> rootAttributes = new HashMap<>();

  private @Nullable String drawing;
  private Document dom = parse("");
  private boolean isUpdated;

  Document dom() {
    return dom;
  }

  /** Reads forms and marked elements. It holds until the document next changes. */
  DrawnPage page() {
    return new DrawnPage(dom);
  }

  String markup() {
    String drawn = drawing == null ? "" : drawing;
    return isUpdated ? new MarkupWriter(drawn, originals.keySet()).write(dom) : drawn;
  }

  /** Returns an element with the attributes that it had before any update. */
  DrawnElement asDrawn(Element element) {
    return new DrawnElement(originals.getOrDefault(element, element));
  }

  /**
   * Returns the first element that fits the last selector, in the first that fits the one before.
   *
   * @throws AssertionError if there is none
   */
  Element scope(List<String> selectors) {
    Element scope = dom;
    for (String selector : selectors) {
      List<Element> found = CssSelectors.select(this, scope, selector);
      if (found.isEmpty()) {
        throw new AssertionError("Nothing fits " + selector + " in:\n" + markupOf(scope));
      }
      scope = found.get(0);
    }
    return scope;
  }

  List<String> texts(Element scope, String selector) {
    return CssSelectors.select(this, scope, selector).stream().map(Element::text).toList();
  }

  /** Like {@link #texts}, in a scope that may not be there yet. */
  List<String> textsIfAny(List<String> selectors, String selector) {
    Stream<Element> scope = Stream.of(dom);
    for (String each : selectors) {
      scope = scope.flatMap(outer -> CssSelectors.select(this, outer, each).stream().limit(1));
    }
    return scope.flatMap(found -> texts(found, selector).stream()).toList();
  }

  String markupOf(Element scope) {
    return scope.equals(dom) ? markup() : scope.outerHtml();
  }

  /**
   * Shows a drawing, which undoes the updates of the last one.
   *
   * @param isNewAddress whether a form with other hidden fields is another record's, and so is
   *     reset
   */
  void draw(String markup, boolean isNewAddress) {
    boolean isFirst = drawing == null;
    Map<Element, List<String>> records = isNewAddress ? recordsOfControls() : Map.of();
    drawing = markup;
    originals.clear();
    isUpdated = false;
    Map<Element, Element> successors = morph(() -> dom = parse(markup));
    if (isNewAddress) {
      Map<Element, List<String>> now = recordsOfControls();
      successors.forEach(
          (old, next) -> {
            if (records.containsKey(old) && !records.get(old).equals(now.get(next))) {
              controls.reset(next);
            }
          });
    }
    new HashMap<>(rootAttributes)
        .forEach((name, value) -> setAttribute(dom.expectFirst("html"), name, value));
    if (isFirst) {
      focus.autofocus(dom);
    }
    controls.settle(dom, focus.element());
    focus.followDrawnModals(dom);
    focus.settle(dom);
  }

  /** Makes a change that replaces elements, and hands their state to those that stand for them. */
  Map<Element, Element> morph(Runnable change) {
    var matcher = new ElementMatcher(dom);
    change.run();
    Map<Element, Element> successors = matcher.successorsIn(dom);
    Map<Element, Element> kept = new HashMap<>();
    successors.forEach(
        (old, next) -> {
          if (old.hasAttr(KEEP) && next.hasAttr(KEEP) && !isAttached(old) && isAttached(next)) {
            isUpdated |= !old.outerHtml().equals(next.outerHtml());
            next.replaceWith(old);
            old.stream().forEach(each -> kept.put(each, each));
          }
        });
    successors.putAll(kept);
    successors.forEach(controls::move);
    focus.follow(successors);
    focus.shownByUpdates().forEach(this::noteChange);
    return successors;
  }

  /** Sets an attribute for an update, or with null removes it. */
  void setAttribute(Element element, String name, @Nullable String value) {
    noteChange(element);
    if (element.nameIs("html")) {
      rootAttributes.put(name, value);
    }
    if (value == null) {
      element.removeAttr(name);
    } else {
      element.attr(name, value);
    }
  }

  /** Call it before an update changes an element's attributes. */
  void noteChange(Element element) {
    originals.computeIfAbsent(element, Element::shallowClone);
    noteChange();
  }

  /** Notes that the document is no longer just the drawing. */
  void noteChange() {
    isUpdated = true;
  }

  /** Brings the controls and the focus in line with a change. */
  void settle() {
    controls.settle(dom, focus.element());
    focus.settle(dom);
  }

  private boolean isAttached(Element element) {
    return dom.equals(element.root());
  }

  /** Returns, for each control of a form, the names and values of that form's hidden fields. */
  private Map<Element, List<String>> recordsOfControls() {
    DrawnPage page = page();
    Map<Element, List<String>> records = new HashMap<>();
    for (Element form : dom.select("form")) {
      List<String> record =
          page.controlsOf(form).stream()
              .filter(each -> each.isInput("hidden"))
              .map(each -> each.attribute("name") + "=" + each.attribute("value"))
              .toList();
      page.controlsOf(form).forEach(each -> records.put(each.element(), record));
    }
    return records;
  }

  private static Document parse(String markup) {
    Document parsed = Jsoup.parse(markup, Parser.htmlParser().setTrackPosition(true));
    parsed.outputSettings().prettyPrint(false);
    // What updates add is not from this markup.
    return parsed.parser(Parser.htmlParser());
  }
}
