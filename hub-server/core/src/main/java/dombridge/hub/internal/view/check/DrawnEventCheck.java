package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.HubException;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.view.protocol.QueryString;
import dombridge.wire.Codes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Holds a DOM event against a view's markup, so that what is not drawn cannot be clicked. */
public final class DrawnEventCheck {
  /** Tells the page that the message is for a developer. */
  private static final Map<String, Boolean> UNDRAWN = Map.of("undrawn", true);

  private static final Pattern ORIGIN = Pattern.compile("(?i)^[a-z]+://[^/?#]*/?");

  // The sender chooses the words, and each costs a search of the markup.
  private static final int MAX_WORDS = 8;
  private static final int LONGEST_WORD = 64;

  private final DrawnPage page;
  private final ObjectNode data;
  private final boolean submits;
  private final Map<String, String> dataset = new HashMap<>();
  private final List<String> filledNames;
  private List<DrawnElement> candidates;

  private DrawnEventCheck(String markup, String kind, String elementType, ObjectNode data) {
    this.page = new DrawnPage(markup, data.path("url").asText(""));
    this.data = data;
    this.submits = FormBinder.isSubmit(kind);
    this.filledNames =
        data.path("form")
            .propertyStream()
            .filter(field -> !String.join("", texts(field.getValue())).isEmpty())
            .map(Map.Entry::getKey)
            .toList();
    this.candidates = page.marked(elementType);
    data.path("data").forEachEntry((name, value) -> dataset.put(name, value.asText()));
  }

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
    String excerpt = MarkupExcerpt.of(markup, wordsOfSender(kind, elementType, data));
    if (excerpt != null) {
      try {
        return checkWhole(excerpt, kind, elementType, data);
      } catch (HubException notInExcerpt) {
        // The markup may spell those words with escapes, so only all of it can refuse an event.
      }
    }
    return checkWhole(markup, kind, elementType, data);
  }

  static ObjectNode checkWhole(String markup, String kind, String elementType, ObjectNode data) {
    var check = new DrawnEventCheck(markup, kind, elementType, data);
    return check.asSentBy(check.findSender());
  }

  /** Returns words that the start tag of the event's element should have. */
  static List<String> wordsOfSender(String kind, String elementType, ObjectNode data) {
    List<String> words = new ArrayList<>(List.of(data.path("id").asText("")));
    // A button's value is in its tag, but what a user types or chooses is not.
    if (kind.equals("do")) {
      words.add(data.path("value").asText(""));
    }
    data.path("data")
        .forEachEntry(
            (name, value) -> words.add(name.startsWith("dombridge") ? "" : value.asText()));
    // The type is last, since it is seldom the rarest and its search can then stop early.
    Predicate<String> isShort = word -> word.length() <= LONGEST_WORD;
    return Stream.concat(
            words.stream().filter(isShort).limit(MAX_WORDS - 1),
            Stream.of(elementType).filter(isShort))
        .toList();
  }

  private DrawnElement findSender() {
    keep(each -> true, "no element of this type");
    keep(
        each -> fitsIfSent(each, "id") && fitsIfSent(each, "name"),
        "no element of this type with that id and name");
    Map<String, String> wanted = withoutBridgeAttributes(dataset);
    keep(
        each -> withoutBridgeAttributes(each.dataset()).equals(wanted),
        "no element of this type with those data-* attributes");
    keep(this::hasValue, "no element of this type with that value");
    keep(this::hasHref, "no link of this type to that address");
    keep(DrawnElement::isEnabled, "this element disabled");
    DrawnElement first = candidates.get(0);
    keep(each -> problemWithForm(each) == null, () -> String.valueOf(problemWithForm(first)));
    // Links that differ only in their host, or forms only in which fields they have.
    return candidates.stream()
        .min(
            Comparator.comparing((DrawnElement each) -> !href(each).equals(text("href")))
                .thenComparing(each -> -countKnownFields(each)))
        .orElseThrow();
  }

  private ObjectNode asSentBy(DrawnElement element) {
    if (data.has("href")) {
      data.put("href", href(element));
    }
    if (data.has("data")) {
      element.dataset().forEach(data.putObject("data")::put);
    }
    DrawnForm form = page.formOf(element);
    if (form != null && data.get("form") instanceof ObjectNode fields) {
      fields.properties().removeIf(field -> !isSendable(form, field.getKey()));
    } else {
      data.remove(List.of("form", "field"));
    }
    return data;
  }

  /** Returns what the view has drawn that rules out the event's form, or null if nothing does. */
  private @Nullable String problemWithForm(DrawnElement element) {
    DrawnForm form = page.formOf(element);
    if (form == null) {
      return null;
    }
    if (submits && !form.canBeSubmitted()) {
      return "this form's submit buttons disabled";
    }
    if (!text("field").isEmpty() && !isSendable(form, text("field"))) {
      return "no enabled field like the one that changed";
    }
    JsonNode fields = data.path("form");
    for (String name : form.names()) {
      if (!form.allows(name, texts(fields.path(name)))) {
        return "another value for the field \"" + name + "\"";
      }
    }
    // A redraw may take a field while the user types. A submit must not lose its text in silence.
    boolean losesText =
        submits
            && filledNames.stream().anyMatch(name -> !form.has(name) && !form.leavesToWidget(name));
    return losesText ? "this form without one of those fields" : null;
  }

  private long countKnownFields(DrawnElement element) {
    DrawnForm form = page.formOf(element);
    return form == null ? 0 : form.names().stream().filter(data.path("form")::has).count();
  }

  private static boolean isSendable(DrawnForm form, String name) {
    return !form.controls(name).isEmpty() || form.leavesToWidget(name);
  }

  private boolean hasValue(DrawnElement element) {
    List<String> values = texts(data.path("value"));
    if (values.isEmpty()) {
      return !element.hasValue() || element.allows("") || element.element().hasAttr("multiple");
    }
    // A list with nothing to choose reports the empty string.
    return values.stream()
        .allMatch(
            text -> element.allows(text) || (text.isEmpty() && element.initialValues().isEmpty()));
  }

  private boolean hasHref(DrawnElement element) {
    return !data.has("href")
        || text("href").equals(element.attribute("href"))
        || (element.element().hasAttr("href")
            && target(text("href")).equals(target(href(element))));
  }

  private boolean fitsIfSent(DrawnElement element, String attribute) {
    return !data.hasNonNull(attribute) || text(attribute).equals(element.attribute(attribute));
  }

  private String text(String key) {
    return data.path(key).asText("");
  }

  private void keep(Predicate<DrawnElement> fits, String drawn) {
    keep(fits, () -> drawn);
  }

  private void keep(Predicate<DrawnElement> fits, Supplier<String> drawn) {
    candidates = candidates.stream().filter(fits).toList();
    if (candidates.isEmpty()) {
      throw refusal("The view has drawn " + drawn.get() + ".");
    }
  }

  /** Leaves out the attributes of bridge.js, some of which it sets itself. */
  private static Map<String, String> withoutBridgeAttributes(Map<String, String> dataset) {
    Map<String, String> own = new HashMap<>(dataset);
    own.keySet().removeIf(name -> name.startsWith("dombridge"));
    own.replaceAll((name, value) -> DrawnElement.plain(value));
    return own;
  }

  private static String href(DrawnElement link) {
    String absolute = link.element().absUrl("href");
    return absolute.isEmpty() ? link.attribute("href") : absolute;
  }

  /** Leaves out what a browser spells in its own way: the origin, and the escapes. */
  private static String target(String url) {
    return QueryString.decode(ORIGIN.matcher(url).replaceFirst(""));
  }

  /** Reads a list of texts. Anything nested is marked with a character that no markup has. */
  private static List<String> texts(JsonNode value) {
    if (value.isMissingNode() || value.isNull()) {
      return List.of();
    }
    return (value.isArray() ? value.valueStream() : Stream.of(value))
        .map(each -> each.isContainerNode() ? "\0" + each : each.asText())
        .toList();
  }

  private static HubException refusal(String reason) {
    return new HubException(Codes.FORBIDDEN, reason, UNDRAWN);
  }
}
