package dombridge.hub.internal.view.check;

import dombridge.hub.internal.form.FieldNames;
import dombridge.hub.internal.view.check.Control.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a form offers. It holds nothing of its document, so it can outlast that.
 *
 * @param fields the controls that may send each name, in the page's order; none if all are disabled
 * @param fixedValues those of its hidden and read-only fields, each after its name
 * @param canBeSubmitted whether it has an enabled submit button, or none at all
 */
record DrawnForm(
    Map<String, List<Control>> fields,
    List<String> fixedValues,
    boolean hasWidget,
    boolean canBeSubmitted) {

  static DrawnForm of(List<DrawnElement> all, boolean hasWidget) {
    List<DrawnElement> elements = withoutNamesakes(all);
    Map<String, DrawnElement> checkedRadios = new HashMap<>();
    for (DrawnElement element : elements) {
      if (element.isInput("radio") && element.has("checked")) {
        checkedRadios.put(element.attribute("name"), element);
      }
    }
    Map<String, List<Control>> fields = new LinkedHashMap<>();
    List<String> fixedValues = new ArrayList<>();
    for (DrawnElement element : elements) {
      boolean isSendable = element.isSendable();
      for (Control.Named each : Control.inForm(element)) {
        List<Control> named = fields.computeIfAbsent(each.name(), name -> new ArrayList<>(1));
        Control control = each.control();
        if (isSendable) {
          boolean isUnchecked =
              control.kind() == Kind.RADIO && !element.equals(checkedRadios.get(each.name()));
          named.add(isUnchecked ? control.unchecked() : control);
        }
        if (control.isFixed()) {
          fixedValues.add(each.name() + '=' + control.offered().get(0));
        }
      }
    }
    fields.replaceAll((name, controls) -> withBoxesGrouped(controls));
    List<DrawnElement> buttons = elements.stream().filter(DrawnElement::isSubmitButton).toList();
    boolean canBeSubmitted =
        buttons.isEmpty() || buttons.stream().anyMatch(DrawnElement::isEnabled);
    return new DrawnForm(fields, fixedValues, hasWidget, canBeSubmitted);
  }

  /** An icon has a name too, which must not free a control of that name. A field has a value. */
  private static List<DrawnElement> withoutNamesakes(List<DrawnElement> elements) {
    if (elements.stream().noneMatch(DrawnElement::isWidget)) {
      return elements;
    }
    var bound = new FieldNames();
    elements.stream()
        .filter(each -> !each.isWidget() && !each.attribute("name").isEmpty())
        .filter(each -> !each.isTyped() || each.has("readonly") || !each.isEnabled())
        .forEach(each -> bound.add(each.attribute("name"), false));
    return elements.stream()
        .filter(
            each ->
                !each.isCustom()
                    || each.has("value")
                    || each.attribute("name").isEmpty()
                    || !bound.overlaps(each.attribute("name")))
        .toList();
  }

  long weight() {
    return Weights.of(fields.keySet())
        + Weights.of(fixedValues)
        + fields.values().stream().flatMap(Collection::stream).mapToLong(Control::weight).sum();
  }

  private static List<Control> withBoxesGrouped(List<Control> controls) {
    List<Control> grouped = new ArrayList<>(1);
    for (int start = 0, end; start < controls.size(); start = end) {
      end = start + 1;
      while (end < controls.size() && areLikeBoxes(controls.get(start), controls.get(end))) {
        end++;
      }
      grouped.add(
          end == start + 1 ? controls.get(start) : Control.group(controls.subList(start, end)));
    }
    return grouped;
  }

  private static boolean areLikeBoxes(Control one, Control other) {
    return one.type().equals("checkbox")
        && other.type().equals("checkbox")
        && !one.isInert()
        && !other.isInert();
  }
}
