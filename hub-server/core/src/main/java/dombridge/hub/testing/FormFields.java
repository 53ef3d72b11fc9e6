package dombridge.hub.testing;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dombridge.hub.internal.view.check.DrawnElement;
import dombridge.hub.internal.view.check.DrawnPage;
import dombridge.hub.testing.ControlStates.Origin;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A form of a visited page, for one action: fills it in, and reads what it sends. */
final class FormFields {
  private final TestDocument document;
  private final DrawnPage page;
  private final Element form;
  private final Function<String, AssertionError> missing;
  private final Map<String, List<DrawnElement>> byName;

  FormFields(
      TestDocument document,
      DrawnPage page,
      Element form,
      Function<String, AssertionError> missing) {
    this.document = document;
    this.page = page;
    this.form = form;
    this.missing = missing;
    this.byName =
        page.controlsOf(form).stream()
            .filter(each -> each.isSendable() && !each.attribute("name").isEmpty())
            .collect(groupingBy(each -> each.attribute("name"), LinkedHashMap::new, toList()));
  }

  /** Tells whether a view takes its value from the drawing, since no user can change it. */
  static boolean isFixed(DrawnElement control) {
    return !control.isWidget()
        && (!ControlStates.hasState(control.element())
            || (control.isTyped() && control.has("readonly")));
  }

  static boolean offers(List<DrawnElement> controls, @Nullable Object value) {
    return texts(value).stream()
        .allMatch(each -> controls.stream().anyMatch(control -> control.allows(each)));
  }

  static List<String> texts(@Nullable Object value) {
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of(String.valueOf(value));
  }

  /** Enters the fields, or throws AssertionError if a user could not. */
  void enter(Map<?, ?> entered) {
    entered.forEach((name, value) -> check(String.valueOf(name), value));
    // Released tests count on each map of fields replacing the one before.
    page.controlsOf(form)
        .forEach(each -> document.controls.resetIfFrom(each.element(), Origin.FIELDS));
    byName.forEach(
        (name, controls) -> {
          if (entered.containsKey(name)) {
            deal(new ArrayList<>(texts(entered.get(name))), controls);
          }
        });
  }

  /** Returns what it sends. The fields that the test gave go as they were given. */
  Map<String, Object> read(
      DrawnElement source, Map<?, ?> entered, boolean submits, boolean isForView) {
    Map<String, Object> fields = new LinkedHashMap<>();
    byName.forEach(
        (name, controls) -> {
          Object value =
              entered.containsKey(name)
                  ? entered.get(name)
                  : held(controls, source, submits, isForView);
          if (value != null && !value.equals(List.of())) {
            fields.put(name, value);
          }
        });
    entered.forEach(
        (name, value) -> {
          if (page.mayAdd(form, String.valueOf(name))) {
            fields.put(String.valueOf(name), value);
          }
        });
    return fields;
  }

  /** Returns the button that a user clicks to submit it, or the field that they have changed. */
  @Nullable Element controlUsed(boolean submits, @Nullable Object changedField) {
    return page.controlsOf(form).stream()
        .filter(
            each ->
                submits
                    ? each.isSubmitButton() && each.isEnabled()
                    : each.attribute("name").equals(changedField) && !each.isInput("hidden"))
        .map(DrawnElement::element)
        .filter(
            each -> submits || !each.is("[type=radio]") || !document.controls.shown(each).isEmpty())
        .findFirst()
        .orElse(null);
  }

  private void check(String name, @Nullable Object value) {
    List<DrawnElement> controls = byName.getOrDefault(name, List.of());
    if (page.mayAdd(form, name)) {
      return;
    }
    if (controls.isEmpty()) {
      throw missing.apply("enabled field named \"" + name + "\" in this form");
    }
    if (!offers(controls, value)) {
      throw missing.apply("choice " + value + " for the field \"" + name + "\"");
    }
  }

  /** Gives each control of a name, in turn, the values that it can take. */
  private void deal(List<String> values, List<DrawnElement> controls) {
    for (DrawnElement control : controls) {
      boolean takesMany = control.element().is("select[multiple]");
      List<String> taken =
          values.stream().filter(control::allows).limit(takesMany ? values.size() : 1).toList();
      taken.forEach(values::remove);
      if (!isFixed(control)
          && ControlStates.hasState(control.element())
          && !control.isInput("file")) {
        document.controls.show(control.element(), taken, Origin.FIELDS);
      }
    }
  }

  private Object held(
      List<DrawnElement> controls, DrawnElement source, boolean submits, boolean isForView) {
    List<String> values = new ArrayList<>();
    for (DrawnElement control : controls) {
      boolean isAsDrawn = isForView && isFixed(control);
      DrawnElement known = isAsDrawn ? document.asDrawn(control.element()) : control;
      if (control.equals(source)) {
        values.addAll(known.initialValues());
      } else if (submits || !control.isInput("password")) {
        values.addAll(
            isAsDrawn ? known.untouchedValues() : document.controls.sent(control.element()));
      }
    }
    return values.size() == 1 ? values.get(0) : values;
  }
}
