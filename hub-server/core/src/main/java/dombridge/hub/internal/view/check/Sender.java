package dombridge.hub.internal.view.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an element's events say of it. It holds nothing of its document, so it can outlast that.
 *
 * @param href as it is written, or null
 * @param url the same, resolved against the view's address
 * @param carriesForm whether it is a form or a submit button
 * @param isKept whether redraws leave it alone, so that the page may have older attributes
 */
record Sender(
    List<String> types,
    String id,
    String name,
    Map<String, String> dataset,
    @Nullable String href,
    String url,
    Control value,
    boolean isCheckable,
    boolean carriesForm,
    boolean isKept,
    boolean isEnabled) {

  static Sender of(DrawnElement element) {
    String absolute = element.has("href") ? element.element().absUrl("href") : "";
    return new Sender(
        element.types(),
        element.attribute("id"),
        element.attribute("name"),
        element.dataset(),
        element.has("href") ? element.attribute("href") : null,
        absolute.isEmpty() ? element.attribute("href") : absolute,
        Control.valueOf(element),
        element.isCheckable() || element.isWidget(),
        element.element().nameIs("form") || element.isSubmitButton(),
        element.isKept(),
        element.isEnabled());
  }

  /** Returns the values that tell it from other elements. */
  List<Object> identity() {
    List<String> fixed = value.isFixed() ? value.offered() : List.of();
    return List.of(id, name, comparable(dataset), url, fixed);
  }

  /** Leaves out of a dataset the attributes of bridge.js, some of which it sets itself. */
  static Map<String, String> comparable(Map<String, String> dataset) {
    Map<String, String> own = new HashMap<>(dataset);
    own.keySet().removeIf(name -> name.startsWith("dombridge"));
    own.replaceAll((name, text) -> DrawnElement.plain(text));
    return own;
  }

  long weight() {
    return 2 * Weights.OBJECT
        + Weights.of(types)
        + Weights.of(List.of(id, name, url))
        + Weights.of(dataset.keySet())
        + Weights.of(dataset.values())
        + value.weight();
  }
}
