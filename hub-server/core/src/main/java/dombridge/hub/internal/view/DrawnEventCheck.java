package dombridge.hub.internal.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.HubException;
import dombridge.wire.Codes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jsoup.Jsoup;
import org.jspecify.annotations.Nullable;

/** Holds a DOM event against a view's markup, so that what is not drawn cannot be clicked. */
public final class DrawnEventCheck {
  /** Tells the page that the message is for a developer. */
  private static final Map<String, Boolean> UNDRAWN = Map.of("undrawn", true);

  private DrawnEventCheck() {}

  /**
   * Returns the event's data, without what the markup could not have sent.
   *
   * @throws HubException FORBIDDEN, with the reason, unless a drawn element could have sent it
   */
  public static ObjectNode check(
      String markup, String kind, String elementType, @Nullable JsonNode sent) {
    if (!(sent instanceof ObjectNode data)) {
      throw refusal("The event's data is not an object.");
    }
    List<DrawnElement> candidates =
        DrawnElement.marked(Jsoup.parse(markup, data.path("url").asText("")), elementType);
    candidates = keep(candidates, each -> true, "no element of this type");
    candidates =
        keep(
            candidates,
            each -> fitsIfSent(each, data, "id") && fitsIfSent(each, data, "name"),
            "no element of this type with that id and name");
    Map<String, String> dataset = new HashMap<>();
    data.path("data").forEachEntry((name, value) -> dataset.put(name, value.asText()));
    candidates =
        keep(
            candidates,
            each -> applications(each.dataset()).equals(applications(dataset)),
            "no element of this type with those data-* attributes");
    candidates =
        keep(
            candidates,
            each -> hasValue(each, data.path("value")),
            "no element of this type with that value");
    candidates = keep(candidates, DrawnElement::isEnabled, "this element disabled");

    // Links that differ only in where they lead, or forms only in their hidden fields.
    List<DrawnElement> inOrder = new ArrayList<>(candidates);
    inOrder.sort(Comparator.comparing(each -> !href(each).equals(data.path("href").asText(""))));
    HubException first = null;
    for (DrawnElement element : inOrder) {
      try {
        return asSentBy(element, data.deepCopy(), kind.equals("do") || kind.equals("submit"));
      } catch (HubException misfit) {
        first = first == null ? misfit : first;
      }
    }
    throw Objects.requireNonNull(first);
  }

  private static ObjectNode asSentBy(DrawnElement element, ObjectNode data, boolean submits) {
    if (data.has("href")) {
      data.put("href", href(element));
    }
    if (data.has("data")) {
      element.dataset().forEach(data.putObject("data")::put);
    }
    DrawnForm form = element.form();
    if (form == null || !(data.get("form") instanceof ObjectNode fields)) {
      data.remove(List.of("form", "field"));
    } else {
      checkFields(form, fields, data.path("field").asText(""));
    }
    if (form != null && submits && !form.canBeSubmitted()) {
      throw refusal("The view has drawn this form's submit buttons disabled.");
    }
    return data;
  }

  // A field that is gone is left out, since a redraw may have taken it while the user typed.
  private static void checkFields(DrawnForm form, ObjectNode fields, String changed) {
    if (!changed.isEmpty() && form.controls(changed).isEmpty() && !form.leavesToWidget(changed)) {
      throw refusal("The view has not drawn the field that changed, or has disabled it.");
    }
    for (String name : fields.propertyStream().map(Map.Entry::getKey).toList()) {
      List<DrawnElement> controls = form.controls(name);
      if (controls.isEmpty()) {
        if (!form.leavesToWidget(name)) {
          fields.remove(name);
        }
      } else if (!texts(fields.path(name)).stream()
          .allMatch(value -> controls.stream().anyMatch(control -> control.allows(value)))) {
        throw refusal("The view has not drawn that value for the field \"" + name + "\".");
      }
    }
  }

  private static boolean hasValue(DrawnElement element, JsonNode value) {
    if (value.isMissingNode() || value.isNull() || (value.isArray() && value.isEmpty())) {
      return !element.hasValue() || element.allows("") || element.element().hasAttr("multiple");
    }
    // A list with nothing to choose reports the empty string.
    return texts(value).stream()
        .allMatch(
            text -> element.allows(text) || (text.isEmpty() && element.initialValues().isEmpty()));
  }

  private static boolean fitsIfSent(DrawnElement element, JsonNode data, String attribute) {
    return !data.hasNonNull(attribute)
        || data.get(attribute).asText().equals(element.attribute(attribute));
  }

  /** Leaves out the attributes of bridge.js, some of which it sets itself. */
  private static Map<String, String> applications(Map<String, String> dataset) {
    Map<String, String> own = new HashMap<>(dataset);
    own.keySet().removeIf(name -> name.startsWith("dombridge"));
    own.replaceAll((name, value) -> DrawnElement.plain(value));
    return own;
  }

  private static String href(DrawnElement link) {
    String absolute = link.element().absUrl("href");
    return absolute.isEmpty() ? link.attribute("href") : absolute;
  }

  private static List<String> texts(JsonNode value) {
    return value.isArray()
        ? value.valueStream().map(JsonNode::asText).toList()
        : List.of(value.asText());
  }

  private static List<DrawnElement> keep(
      List<DrawnElement> candidates, Predicate<DrawnElement> fits, String drawn) {
    List<DrawnElement> kept = candidates.stream().filter(fits).toList();
    if (kept.isEmpty()) {
      throw refusal("The view has drawn " + drawn + ".");
    }
    return kept;
  }

  private static HubException refusal(String reason) {
    return new HubException(Codes.FORBIDDEN, reason, UNDRAWN);
  }
}
