package dombridge.hub.internal.view.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** A form of a view's markup. */
public final class DrawnForm {
  private final boolean hasWidget;
  private final List<DrawnElement> controls;
  private final Map<String, List<DrawnElement>> byName;

  DrawnForm(Element form, List<DrawnElement> controls) {
    this.hasWidget = form.stream().map(DrawnElement::new).anyMatch(DrawnElement::isWidget);
    this.controls = controls;
    this.byName =
        controls.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.attribute("name"), LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns the names that the form may send, in the page's order. */
  public List<String> names() {
    return byName.keySet().stream()
        .filter(name -> !name.isEmpty() && !controls(name).isEmpty())
        .toList();
  }

  /** Returns the controls of a name that are not disabled. */
  public List<DrawnElement> controls(String name) {
    return byName.getOrDefault(name, List.of()).stream()
        .filter(each -> each.isSubmitButton() ? each.isEnabled() : !each.isDisabled())
        .toList();
  }

  /** Tells whether it has an enabled submit button, or none at all. */
  public boolean canBeSubmitted() {
    List<DrawnElement> buttons = controls.stream().filter(DrawnElement::isSubmitButton).toList();
    return buttons.isEmpty() || buttons.stream().anyMatch(DrawnElement::isEnabled);
  }

  /** Tells whether the markup has no field of this name, and a widget may have added one. */
  public boolean leavesToWidget(String name) {
    return hasWidget && !has(name);
  }

  /** Tells whether it has a control of this name, enabled or not. */
  boolean has(String name) {
    return byName.containsKey(name);
  }

  /** Tells whether a browser could send these values, and no others, under a name. */
  public boolean allows(String name, List<String> values) {
    List<DrawnElement> named = controls(name);
    if (named.stream().anyMatch(DrawnElement::takesAnyValue)) {
      return true;
    }
    List<String> left = new ArrayList<>(values);
    boolean chosen = false;
    for (DrawnElement control : named) {
      boolean isOneOfMany = control.isSubmitButton() || control.type().equals("radio");
      int found = (int) left.stream().takeWhile(value -> !control.allows(value)).count();
      if (control.element().hasAttr("multiple")) {
        left.removeIf(control::allows);
      } else if (found < left.size() && !(isOneOfMany && chosen)) {
        left.remove(found);
        chosen |= isOneOfMany;
      } else if (control.isAlwaysSent()) {
        return false;
      }
    }
    return left.isEmpty();
  }
}
