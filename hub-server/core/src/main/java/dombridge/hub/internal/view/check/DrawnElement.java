package dombridge.hub.internal.view.check;

import dombridge.events.Filter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** An element of a view's markup, read as bridge.js reads it in a page. */
public record DrawnElement(Element element) {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern DASH_AND_LETTER = Pattern.compile("-([a-z])");
  private static final Set<String> CONTROLS = Set.of("input", "button", "select", "textarea");

  /** Inputs whose value is the markup's, since a user can only choose them. */
  private static final Set<String> CHOSEN_TYPES =
      Set.of("hidden", "checkbox", "radio", "submit", "image", "button", "reset");

  /** Returns an attribute, or the empty string. */
  public String attribute(String name) {
    return element.attr(name);
  }

  /** Tells whether the user could act on it. */
  public boolean isEnabled() {
    return !isDisabled()
        && !isInside(
            each ->
                each.hasAttr("inert")
                    || each.hasAttr("data-dombridge-ignore")
                    || each.nameIs("noscript")
                    || (each.nameIs("template") && !each.hasAttr("shadowrootmode")))
        && !attribute("aria-disabled").equals("true");
  }

  /** Tells whether it or an ancestor has the {@code hidden} attribute. */
  public boolean isHidden() {
    return isInside(each -> each.hasAttr("hidden"));
  }

  /** Returns its {@code data-*} attributes, by their names in a dataset. */
  public Map<String, String> dataset() {
    Map<String, String> dataset = new LinkedHashMap<>();
    element
        .dataset()
        .forEach(
            (name, value) ->
                dataset.put(
                    DASH_AND_LETTER
                        .matcher(name)
                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT)),
                    value));
    return dataset;
  }

  /** Tells whether its value is the user's or a widget's to choose, and so may be anything. */
  public boolean takesAnyValue() {
    boolean isTyped =
        element.nameIs("textarea") || (element.nameIs("input") && !CHOSEN_TYPES.contains(type()));
    return (isTyped && !element.hasAttr("readonly")) || isWidget();
  }

  /** Returns the values that the markup offers, for an element that does not take any value. */
  public List<String> offeredValues() {
    return element.nameIs("select")
        ? options().map(DrawnElement::valueOf).toList()
        : List.of(valueOf(element));
  }

  /** Tells whether the markup offers this value, or leaves the value to the user. */
  public boolean allows(String value) {
    return takesAnyValue()
        || offeredValues().stream().anyMatch(each -> plain(each).equals(plain(value)));
  }

  /** Returns the values that it has before the user has touched it. */
  public List<String> initialValues() {
    if (!element.nameIs("select")) {
      return offeredValues();
    }
    List<String> selected =
        options().filter(each -> each.hasAttr("selected")).map(DrawnElement::valueOf).toList();
    return selected.isEmpty() && !element.hasAttr("multiple")
        ? offeredValues().stream().limit(1).toList()
        : selected;
  }

  /** Tells whether its events carry its value. */
  public boolean hasValue() {
    return element.nameIs("button")
        ? element.hasAttr("value")
        : CONTROLS.contains(element.normalName()) && !type().equals("password");
  }

  public boolean isCheckable() {
    return element.nameIs("input") && (type().equals("checkbox") || type().equals("radio"));
  }

  public boolean isSubmitButton() {
    return element.nameIs("button")
        ? !type().equals("button") && !type().equals("reset")
        : element.nameIs("input") && (type().equals("submit") || type().equals("image"));
  }

  /** Returns the {@code type} attribute, in lower case. */
  public String type() {
    return attribute("type").toLowerCase(Locale.ROOT);
  }

  /** Tells whether its form sends its drawn value, whatever the user does. */
  boolean isAlwaysSent() {
    return element.nameIs("input") && type().equals("hidden");
  }

  boolean isControl() {
    return CONTROLS.contains(element.normalName()) || isCustom();
  }

  /** Tells whether a script may have changed it, or drawn more inside it. */
  boolean isWidget() {
    return isCustom() || isInside(each -> each.hasAttr("data-dombridge-keep"));
  }

  /** Tells whether a browser would neither let the user change it, nor send it with its form. */
  boolean isDisabled() {
    if (element.hasAttr("disabled")) {
      return true;
    }
    for (Element inner = element, outer; (outer = inner.parent()) != null; inner = outer) {
      if (isControl()
          && outer.nameIs("fieldset")
          && outer.hasAttr("disabled")
          && !inner.nameIs("legend")) {
        return true;
      }
    }
    return false;
  }

  boolean hasType(String type) {
    return types().contains(type);
  }

  private List<String> types() {
    List<String> rel = words(attribute("rel"));
    boolean byRel = rel.stream().anyMatch(Filter.MARKER::equalsIgnoreCase);
    if (!byRel && !element.hasAttr("data-dombridge")) {
      return List.of();
    }
    List<String> types = new ArrayList<>(byRel ? rel : List.of());
    types.addAll(words(attribute("data-dombridge")));
    types.removeIf(Filter.MARKER::equalsIgnoreCase);
    return types.isEmpty() ? List.of(Filter.MARKER) : types;
  }

  private boolean isCustom() {
    return element.normalName().contains("-");
  }

  private boolean isInside(Predicate<Element> wanted) {
    return wanted.test(element) || element.parents().stream().anyMatch(wanted);
  }

  // A page reports a disabled option too, if the markup has selected it.
  private Stream<Element> options() {
    return element.getElementsByTag("option").stream()
        .filter(option -> option.hasAttr("selected") || option.closest("[disabled]") == null);
  }

  private static String valueOf(Element control) {
    if (control.nameIs("textarea") || control.nameIs("output")) {
      return control.wholeText();
    }
    if (control.hasAttr("value")) {
      // A browser writes this type's value in its shortest form.
      return control.attr("type").equalsIgnoreCase("datetime-local")
          ? control.attr("value").replace(' ', 'T').replaceFirst("(T..:..):00(\\.0+)?$", "$1")
          : control.attr("value");
    }
    return control.nameIs("option")
        ? String.join(" ", words(control.wholeText()))
        : new DrawnElement(control).isCheckable() ? "on" : "";
  }

  /** Evens out the white space that a browser changes between the markup and a value. */
  static String plain(String value) {
    return value.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static List<String> words(String text) {
    return text.isEmpty()
        ? List.of()
        : SPACES.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }
}
