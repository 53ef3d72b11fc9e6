package dombridge.hub.internal.view.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * What an element's events say of it. It holds nothing of its document, so it can outlast that.
 *
 * @param components see {@link DrawnElement#componentAttributes}
 * @param href as it is written, or null
 * @param base what its link is relative to; empty if it has none
 * @param carriesForm whether it is a form or a submit button
 * @param isKept whether redraws leave it alone, so that the page may have older attributes
 */
record Sender(
    List<String> types,
    List<String> components,
    String id,
    String name,
    Map<String, String> dataset,
    @Nullable String href,
    String base,
    Control value,
    boolean isCheckable,
    boolean carriesForm,
    boolean isButton,
    boolean isKept,
    boolean isEnabled) {

  static Sender of(DrawnElement element) {
    return new Sender(
        element.types(),
        element.componentAttributes(),
        element.attribute("id"),
        element.attribute("name"),
        element.dataset(),
        element.has("href") ? element.attribute("href") : null,
        element.has("href") ? element.element().baseUri() : "",
        Control.valueOf(element),
        element.isCheckable() || element.isWidget(),
        element.element().nameIs("form") || element.isSubmitButton(),
        element.isSubmitButton(),
        element.isKept(),
        element.isEnabled());
  }

  /** Returns what a page sends as its {@code component}. */
  String component() {
    return components.isEmpty() ? "" : components.get(0);
  }

  /** Returns its link's full address, or the empty string. */
  String url() {
    return resolve(base);
  }

  /** The same without the view's query, which the visitor chooses and may make long. */
  String link() {
    int query = base.indexOf('?');
    return resolve(query < 0 ? base : base.substring(0, query));
  }

  private String resolve(String against) {
    if (href == null) {
      return "";
    }
    Element link = new Element("a").attr("href", href);
    link.setBaseUri(against);
    String absolute = link.absUrl("href");
    return absolute.isEmpty() ? href : absolute;
  }

  /** Returns the values that tell it from other elements. */
  List<Object> identity() {
    List<String> fixed = value.isFixed() ? value.offered() : List.of();
    return List.of(component(), id, name, comparable(dataset), link(), fixed);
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
        + Weights.of(components)
        + Weights.of(List.of(id, name, base, String.valueOf(href)))
        + Weights.of(dataset.keySet())
        + Weights.of(dataset.values())
        + value.weight();
  }
}
