package dombridge.hub.internal.view.check;

import dombridge.events.Filter;
import dombridge.markup.ComponentIds;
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
  private static final Pattern SPACES = Pattern.compile("[ \t\n\f\r]+");
  private static final Pattern DASH_AND_LETTER = Pattern.compile("-([a-z])");
  private static final Pattern SEVERAL_ROWS = Pattern.compile("\\s*\\+?0*([2-9]|[1-9]\\d).*");
  private static final Set<String> CONTROLS = Set.of("input", "button", "select", "textarea");

  /** Inputs whose value is the markup's, since a user can only choose them. */
  private static final Set<String> CHOSEN_TYPES =
      Set.of("hidden", "checkbox", "radio", "submit", "image", "button", "reset");

  /** Returns an attribute, or the empty string. */
  public String attribute(String name) {
    return element.attr(name);
  }

  public boolean has(String attribute) {
    return element.hasAttr(attribute);
  }

  /** Tells whether the user could act on it. */
  public boolean isEnabled() {
    return !isDisabled()
        && !isInert()
        && !attribute("aria-disabled").equals("true")
        && !isInside(
            each ->
                each.hasAttr("data-dombridge-ignore")
                    || isUnrendered(each)
                    || (each.nameIs("button") && new DrawnElement(each).isDisabled()));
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

  /** Returns the nearest {@link ComponentIds#ATTRIBUTE} at or around it, or the empty string. */
  public String component() {
    return componentAttributes().stream().findFirst().orElse("");
  }

  /** Returns that attribute of each component's root at or around it, the nearest first. */
  List<String> componentAttributes() {
    List<String> found = new ArrayList<>(0);
    for (Element each = element; each != null; each = each.parent()) {
      if (each.hasAttr(ComponentIds.ATTRIBUTE)) {
        found.add(each.attr(ComponentIds.ATTRIBUTE));
      }
    }
    return found;
  }

  /** Tells whether the markup offers this value, or leaves the value to the user. */
  public boolean allows(String value) {
    List<String> offered = isInert() ? untouchedValues() : offeredValues();
    return isWidget()
        || (isTyped() && !has("readonly") && !isInert())
        || offered.stream().anyMatch(each -> plain(each).equals(plain(value)));
  }

  /** Returns the values that it has before the user has touched it. */
  public List<String> initialValues() {
    return element.nameIs("select")
        ? initialOptions().stream().map(DrawnElement::valueOf).toList()
        : offeredValues();
  }

  /** Returns what its form sends for it, if the user neither touches nor presses it. */
  public List<String> untouchedValues() {
    if (element.nameIs("select")) {
      return initialOptions().stream()
          .filter(DrawnElement::isChoosable)
          .map(DrawnElement::valueOf)
          .toList();
    }
    boolean isSent = isCheckable() ? has("checked") : !isButton() && !isInput("file");
    return isSent ? offeredValues() : List.of();
  }

  /** Tells whether its events carry its value. */
  public boolean hasValue() {
    return element.nameIs("button")
        ? has("value")
        : CONTROLS.contains(element.normalName()) && !isInput("password");
  }

  /** Tells whether the user could drag it, and its drop would then have this value. */
  public boolean isDraggableAs(String value) {
    return attribute("draggable").equalsIgnoreCase("true")
        && has("value")
        && plain(attribute("value")).equals(plain(value))
        && isEnabled();
  }

  public boolean isCheckable() {
    return isInput("checkbox") || isInput("radio");
  }

  public boolean isSubmitButton() {
    return element.nameIs("button")
        ? !type().equals("button") && !type().equals("reset")
        : isInput("submit") || isInput("image");
  }

  /** Tells whether it is an {@code input} of this type. */
  public boolean isInput(String type) {
    return element.nameIs("input") && type().equals(type);
  }

  /** Tells whether it may add to its form's fields. A button does so only when it is pressed. */
  public boolean isSendable() {
    return isButton() ? isSubmitButton() && isEnabled() : !isDisabled();
  }

  String type() {
    return attribute("type").toLowerCase(Locale.ROOT);
  }

  List<String> offeredValues() {
    // A page reports a disabled option too, if the markup has selected it.
    return element.nameIs("select")
        ? options()
            .filter(option -> option.hasAttr("selected") || isChoosable(option))
            .map(DrawnElement::valueOf)
            .toList()
        : List.of(valueOf(element));
  }

  boolean isButton() {
    return element.nameIs("button") || isSubmitButton() || isInput("button") || isInput("reset");
  }

  public boolean isTyped() {
    return element.nameIs("textarea")
        || (element.nameIs("input") && !CHOSEN_TYPES.contains(type()));
  }

  boolean isControl() {
    return CONTROLS.contains(element.normalName()) || isCustom();
  }

  /** Tells whether a script may have changed it, or drawn more inside it. */
  public boolean isWidget() {
    return isCustom() || isKept();
  }

  /** Tells whether redraws leave it alone. */
  boolean isKept() {
    return isInside(each -> each.hasAttr("data-dombridge-keep"));
  }

  boolean isInert() {
    return isInside(each -> each.hasAttr("inert"));
  }

  /** Tells whether it lies in a template or the like, and so in no form outside that. */
  boolean isApartFrom(Element form) {
    for (Element each = element; each != null && !each.equals(form); each = each.parent()) {
      if (each.nameIs("template") || each.nameIs("noscript")) {
        return !form.parents().contains(each);
      }
    }
    return false;
  }

  public List<String> types() {
    List<String> rel = words(attribute("rel"));
    boolean byRel = rel.stream().anyMatch(Filter.MARKER::equalsIgnoreCase);
    if (!byRel && !has("data-dombridge")) {
      return List.of();
    }
    List<String> types = new ArrayList<>(byRel ? rel : List.of());
    types.addAll(words(attribute("data-dombridge")));
    types.removeIf(Filter.MARKER::equalsIgnoreCase);
    return types.isEmpty() ? List.of(Filter.MARKER) : types;
  }

  /** Evens out line breaks, as a browser's parser does. */
  static String plain(String value) {
    return value.replace("\r\n", "\n").replace('\r', '\n');
  }

  public boolean isDisabled() {
    if (has("disabled")) {
      return true;
    }
    for (Element inner = element, outer; (outer = inner.parent()) != null; inner = outer) {
      if (outer.nameIs("fieldset")
          && outer.hasAttr("disabled")
          && isControl()
          && !isFirstLegend(inner)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFirstLegend(Element child) {
    if (!child.nameIs("legend")) {
      return false;
    }
    Element earlier = child.previousElementSibling();
    while (earlier != null && !earlier.nameIs("legend")) {
      earlier = earlier.previousElementSibling();
    }
    return earlier == null;
  }

  private static boolean isUnrendered(Element element) {
    return element.nameIs("noscript")
        || (element.nameIs("template") && !element.hasAttr("shadowrootmode"));
  }

  boolean isCustom() {
    return element.normalName().contains("-");
  }

  private boolean isInside(Predicate<Element> wanted) {
    Element each = element;
    while (each != null && !wanted.test(each)) {
      each = each.parent();
    }
    return each != null;
  }

  private Stream<Element> options() {
    return element.getElementsByTag("option").stream()
        .filter(option -> !new DrawnElement(option).isApartFrom(element));
  }

  private List<Element> initialOptions() {
    List<Element> selected = options().filter(option -> option.hasAttr("selected")).toList();
    if (has("multiple")) {
      return selected;
    }
    if (!selected.isEmpty()) {
      return List.of(selected.get(selected.size() - 1));
    }
    boolean isDropDown = !SEVERAL_ROWS.matcher(attribute("size")).matches();
    return options().filter(DrawnElement::isChoosable).limit(isDropDown ? 1 : 0).toList();
  }

  private static boolean isChoosable(Element option) {
    Element group = option.parent();
    return !option.hasAttr("disabled")
        && !(group != null && group.nameIs("optgroup") && group.hasAttr("disabled"));
  }

  private static String valueOf(Element control) {
    if (control.nameIs("textarea") || control.nameIs("output")) {
      return control.wholeText();
    }
    if (new DrawnElement(control).isInput("hidden")
        && control.attr("name").equalsIgnoreCase("_charset_")) {
      return "UTF-8";
    }
    if (control.hasAttr("value")) {
      // A browser writes this type's value in its shortest form.
      return new DrawnElement(control).isInput("datetime-local")
          ? control.attr("value").replace(' ', 'T').replaceFirst("(T..:..):00(\\.0+)?$", "$1")
          : control.attr("value");
    }
    return control.nameIs("option")
        ? String.join(" ", words(control.wholeText()))
        : new DrawnElement(control).isCheckable() ? "on" : "";
  }

  private static List<String> words(String text) {
    return text.isEmpty()
        ? List.of()
        : SPACES.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }
}
