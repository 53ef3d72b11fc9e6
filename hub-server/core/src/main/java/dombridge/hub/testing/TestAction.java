package dombridge.hub.testing;

import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.view.check.DrawnElement;
import dombridge.hub.internal.view.check.DrawnPage;
import dombridge.hub.testing.ControlStates.Origin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** One action of a test: finds its element as a user would, acts on it, and reads the event. */
final class TestAction {
  private static final String KEYS = "data-dombridge-keydown";
  private static final Set<String> TICKING = Set.of("do", "click", "input", "change");
  private static final Set<String> FOCUSING =
      Set.of("do", "click", "dblclick", "input", "change", "keydown", "keyup", "focus", "focusin");

  private final TestDocument document;
  private final DrawnPage page;
  private final Element scope;

  /** {@code scope} has the selectors of {@link TestPage#within}. */
  TestAction(TestDocument document, List<String> scope) {
    this.document = document;
    this.page = document.page();
    this.scope = document.scope(scope);
  }

  /** Returns the address of the first link with this text, as it is written. */
  String link(String text) {
    return scope.select("a[href]").stream()
        .filter(link -> link.text().equals(text) && isUsable(new DrawnElement(link)))
        .map(link -> link.attr("href").strip())
        .findFirst()
        .orElseThrow(() -> missing("link with the text \"" + text + "\""));
  }

  /** Returns the first enabled element of this type that fits what the test gave. */
  DrawnElement find(String elementType, Map<String, ?> given) {
    return page.marked(elementType).stream()
        .filter(each -> isIn(scope, each.element()) && isUsable(each) && fits(each, given))
        .findFirst()
        .orElseThrow(
            () -> {
              Map<String, ?> wanted = new HashMap<>(given);
              wanted.keySet().retainAll(List.of("id", "name", "value", "data"));
              return missing(
                  "enabled element of the type \"%s\"%s"
                      .formatted(elementType, wanted.isEmpty() ? "" : " with " + wanted));
            });
  }

  /** Like {@link #find}, and throws unless a browser would send this key for the element. */
  DrawnElement findForKey(String elementType, PressedKey key) {
    DrawnElement found = find(elementType, Map.of());
    String what = "element of the type \"" + elementType + "\" that ";
    Element target = targetOfKey(found.element());
    if (target == null) {
      throw missing(what + "can take the focus, as a key needs; give it a tabindex");
    }
    if (found.has(KEYS)) {
      Element owner = target;
      while (owner != null && !(owner.hasAttr(KEYS) && key.isIn(owner.attr(KEYS)))) {
        owner = owner.parent();
      }
      if (!key.isIn(found.attribute(KEYS))) {
        throw missing(what + "sends this key; its " + KEYS + " has only " + found.attribute(KEYS));
      }
      if (!found.element().equals(owner)) {
        throw missing(what + "gets this key; an element nearer to the focus lists it too");
      }
    }
    return found;
  }

  /** Like {@link #find}, and throws unless the page has such an element to drag, in any scope. */
  DrawnElement findForDrop(String elementType, String dragged) {
    if (document.dom().stream()
        .map(DrawnElement::new)
        .noneMatch(each -> each.isDraggableAs(dragged) && isUsable(each))) {
      throw new AssertionError(
          "The page has no enabled element with draggable=\"true\" and value=\"%s\". It is:%n%s"
              .formatted(dragged, document.markup()));
    }
    return find(elementType, Map.of());
  }

  /**
   * Enters what the test gave, moves the focus, and returns what a browser would then send.
   *
   * @param isForView whether the view listens, which knows an element by what it drew
   */
  Map<String, Object> perform(
      String kind, DrawnElement source, Map<String, ?> given, boolean isForView) {
    Element form = page.formSentBy(source);
    boolean submits = FormBinder.isSubmit(kind);
    Element used = source.element();
    if (form != null) {
      if (submits && !page.canBeSubmitted(form)) {
        throw missing("enabled submit button in the form \"" + source.types().get(0) + "\"");
      }
      var fields = new FormFields(document, page, form, this::missing);
      if (given.get("form") instanceof Map<?, ?> entered) {
        fields.enter(entered);
      }
      used = used.equals(form) ? fields.controlUsed(submits, given.get("field")) : used;
    }
    enter(kind, source, given);
    if (FOCUSING.contains(kind)) {
      moveFocus(kind, used);
    } else if (kind.equals("blur") || kind.equals("focusout")) {
      document.focus.moveTo(null);
    }
    return read(kind, source, given, isForView);
  }

  /** Returns the data of an element's event, and changes nothing. */
  Map<String, Object> read(
      String kind, DrawnElement source, Map<String, ?> given, boolean isForView) {
    Map<String, Object> data = describe(source.element(), isForView);
    addValue(data, source, isForView);
    Object dataset = data.get("data");
    data.putAll(given);
    data.put("data", Objects.requireNonNull(dataset));
    Element form = page.formSentBy(source);
    if (form != null) {
      Map<?, ?> entered = given.get("form") instanceof Map<?, ?> map ? map : Map.of();
      var fields = new FormFields(document, page, form, this::missing);
      data.put("form", fields.read(source, entered, FormBinder.isSubmit(kind), isForView));
    }
    return data;
  }

  /** Returns the form that a field's {@code input} also reaches. */
  @Nullable DrawnElement formAround(DrawnElement field) {
    Element form = field.element().nameIs("form") ? null : ControlStates.formOf(field.element());
    return form == null ? null : new DrawnElement(form);
  }

  private Map<String, Object> describe(Element element, boolean isForView) {
    DrawnElement known = isForView ? document.asDrawn(element) : new DrawnElement(element);
    Map<String, Object> data = new HashMap<>();
    for (String name : List.of("id", "name", "href")) {
      if (known.has(name)) {
        data.put(name, known.attribute(name));
      }
    }
    data.put("data", known.dataset());
    data.put("selector", CssSelectors.of(element));
    String component = new DrawnElement(element).component();
    if (!component.isEmpty()) {
      data.put("component", component);
    }
    return data;
  }

  private void enter(String kind, DrawnElement source, Map<String, ?> given) {
    Element element = source.element();
    if (source.isCheckable()) {
      if (given.get("checked") instanceof Boolean on) {
        document.controls.tick(element, on, Origin.EDIT);
      } else if (TICKING.contains(kind)) {
        boolean on = source.isInput("radio") || document.controls.shown(element).isEmpty();
        document.controls.tick(element, on, Origin.EDIT);
      }
    } else if (given.containsKey("value") && ControlStates.hasState(element)) {
      document.controls.show(element, FormFields.texts(given.get("value")), Origin.EDIT);
    }
  }

  private void addValue(Map<String, Object> data, DrawnElement source, boolean isForView) {
    Element element = source.element();
    if (source.hasValue()) {
      List<String> values =
          source.isCheckable() || (isForView && FormFields.isFixed(source))
              ? document.asDrawn(element).initialValues()
              : document.controls.shown(element);
      data.put("value", source.has("multiple") ? values : values.stream().findFirst().orElse(""));
    } else if (element.is("[value]:not(input, progress, meter)")) {
      data.put("value", (isForView ? document.asDrawn(element) : source).attribute("value"));
    }
    if (source.isCheckable()) {
      data.put("checked", !document.controls.shown(element).isEmpty());
    }
  }

  private void moveFocus(String kind, @Nullable Element used) {
    if (used == null || isInListBoxOf(document.focus.element(), used)) {
      return;
    }
    Element target = kind.startsWith("key") ? targetOfKey(used) : used;
    while (target != null && !Focus.mayTakeFocus(target)) {
      target = target.parent();
    }
    // A text field fires change when it is left.
    boolean isLeft = kind.equals("change") && new DrawnElement(used).isTyped();
    document.focus.moveTo(isLeft ? null : target);
  }

  /** Returns where the focus is, or has to go, for an element to get a key; null if nowhere. */
  private @Nullable Element targetOfKey(Element element) {
    Element focused = document.focus.element();
    return isIn(element, focused)
        ? focused
        : element.stream()
            .filter(each -> Focus.mayTakeFocus(each) || each.nameIs("body"))
            .filter(each -> isUsable(new DrawnElement(each)))
            .findFirst()
            .orElse(null);
  }

  /** A click on a suggestion leaves the focus in its field. */
  private static boolean isInListBoxOf(@Nullable Element field, Element clicked) {
    Element list = clicked.closest("[role=listbox][id]");
    return field != null
        && list != null
        && field.closest("[" + KEYS + "]") != null
        && List.of(field.attr("aria-controls").split("\\s+")).contains(list.id());
  }

  private static boolean isIn(Element outer, @Nullable Element element) {
    Element each = element;
    while (each != null && !each.equals(outer)) {
      each = each.parent();
    }
    return each != null;
  }

  private static boolean fits(DrawnElement element, Map<String, ?> given) {
    Map<?, ?> dataset = given.get("data") instanceof Map<?, ?> map ? map : Map.of();
    return element.dataset().entrySet().containsAll(dataset.entrySet())
        && List.of("id", "name").stream()
            .allMatch(
                name -> !given.containsKey(name) || element.attribute(name).equals(given.get(name)))
        && (!given.containsKey("value") || FormFields.offers(List.of(element), given.get("value")));
  }

  private boolean isUsable(DrawnElement element) {
    Element dialog = element.element().closest("dialog:not([open],[popover])");
    return element.isEnabled()
        && !element.isHidden()
        && (dialog == null
            || document.dom().select("[commandfor]").eachAttr("commandfor").contains(dialog.id()));
  }

  private AssertionError missing(String what) {
    return new AssertionError("The page has no " + what + ". It is:\n" + document.markupOf(scope));
  }
}
