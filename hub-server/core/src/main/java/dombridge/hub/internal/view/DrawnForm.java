package dombridge.hub.internal.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;

/** A form of a view's markup. */
public final class DrawnForm {
  private final Element form;
  private final List<DrawnElement> controls;
  private final Map<String, List<DrawnElement>> byName;

  DrawnForm(Element form) {
    this.form = form;
    this.controls =
        DrawnElement.in(form.root())
            .filter(each -> each.isControl() && form.equals(each.owner()))
            .toList();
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
        .filter(each -> !each.isDisabled())
        .toList();
  }

  /** Tells whether it has an enabled submit button, or none at all. */
  public boolean canBeSubmitted() {
    List<DrawnElement> buttons = controls.stream().filter(DrawnElement::isSubmitButton).toList();
    return buttons.isEmpty() || buttons.stream().anyMatch(DrawnElement::isEnabled);
  }

  /** Tells whether the markup has no field of this name, and a widget may have added one. */
  public boolean leavesToWidget(String name) {
    return !byName.containsKey(name) && DrawnElement.in(form).anyMatch(DrawnElement::isWidget);
  }
}
