package dombridge.hub.testing;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.view.check.DrawnElement;
import dombridge.hub.internal.view.check.DrawnPage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A view's markup, in which a test's action finds its element as a user would. */
final class TestDocument {
  private final String markup;
  private final DrawnPage page;
  private final Document document;
  private final Collection<String> shownDialogs;

  /** {@code shownDialogs} has the selectors of the dialogs that an update has opened. */
  TestDocument(String markup, String url, Collection<String> shownDialogs) {
    this.markup = markup;
    this.page = new DrawnPage(markup, url);
    this.document = page.document();
    this.shownDialogs = shownDialogs;
  }

  List<String> texts(String selector) {
    return document.select(selector).stream().map(Element::text).toList();
  }

  /** Returns the absolute address of the first link with this text. */
  String link(String text) {
    return document.select("a[href]").stream()
        .filter(link -> link.text().equals(text) && isUsable(new DrawnElement(link)))
        .map(link -> link.absUrl("href"))
        .findFirst()
        .orElseThrow(() -> missing("link with the text \"" + text + "\""));
  }

  /** Returns what a browser would send for the first element that fits what the test gave. */
  Map<String, Object> eventData(String kind, String elementType, Map<String, ?> given) {
    DrawnElement element =
        page.marked(elementType).stream()
            .filter(each -> isUsable(each) && fits(each, given))
            .findFirst()
            .orElseThrow(
                () -> {
                  Map<String, ?> wanted = new HashMap<>(given);
                  wanted.keySet().retainAll(List.of("id", "name", "value", "data"));
                  return missing(
                      "enabled element of the type \"%s\"%s"
                          .formatted(elementType, wanted.isEmpty() ? "" : " with " + wanted));
                });
    Map<String, Object> data = new HashMap<>();
    for (String name : List.of("id", "name", "href")) {
      if (element.has(name)) {
        data.put(name, element.attribute(name));
      }
    }
    if (element.hasValue()) {
      List<String> values = element.initialValues();
      data.put(
          "value",
          element.element().hasAttr("multiple") ? values : values.stream().findFirst().orElse(""));
    }
    if (element.isCheckable()) {
      data.put("checked", element.isInput("radio") || !element.element().hasAttr("checked"));
    }
    data.putAll(given);
    data.put("data", element.dataset());
    Element form = page.formSentBy(element);
    if (form != null) {
      boolean submits = FormBinder.isSubmit(kind);
      if (submits && !page.canBeSubmitted(form)) {
        throw missing("enabled submit button in the form \"" + elementType + "\"");
      }
      Map<?, ?> entered = given.get("form") instanceof Map<?, ?> fields ? fields : Map.of();
      data.put("form", fields(form, element, entered, submits));
    }
    return data;
  }

  private Map<String, Object> fields(
      Element form, DrawnElement source, Map<?, ?> entered, boolean submits) {
    Map<String, List<DrawnElement>> byName =
        page.controlsOf(form).stream()
            .filter(each -> each.isSendable() && !each.attribute("name").isEmpty())
            .collect(groupingBy(each -> each.attribute("name"), LinkedHashMap::new, toList()));
    Map<String, Object> fields = new LinkedHashMap<>();
    byName.forEach(
        (name, controls) -> {
          Object value =
              entered.containsKey(name) ? entered.get(name) : untouched(controls, source, submits);
          if (value != null && !value.equals(List.of())) {
            fields.put(name, value);
          }
        });
    entered.forEach(
        (key, value) -> {
          String name = String.valueOf(key);
          List<DrawnElement> controls = byName.getOrDefault(name, List.of());
          if (page.mayAdd(form, name)) {
            fields.put(name, value);
          } else if (controls.isEmpty()) {
            throw missing("enabled field named \"" + name + "\" in this form");
          } else if (!offers(controls, value)) {
            throw missing("choice " + value + " for the field \"" + name + "\"");
          }
        });
    return fields;
  }

  /** Returns what the controls of one name send if the user enters nothing. */
  private static Object untouched(
      List<DrawnElement> controls, DrawnElement source, boolean submits) {
    List<String> values = new ArrayList<>();
    for (DrawnElement control : controls) {
      if (control.equals(source)) {
        values.addAll(control.initialValues());
      } else if (submits || !control.isInput("password")) {
        values.addAll(control.untouchedValues());
      }
    }
    return values.size() == 1 ? values.get(0) : values;
  }

  private static boolean fits(DrawnElement element, Map<String, ?> given) {
    Map<?, ?> dataset = given.get("data") instanceof Map<?, ?> map ? map : Map.of();
    return element.dataset().entrySet().containsAll(dataset.entrySet())
        && List.of("id", "name").stream()
            .allMatch(
                name -> !given.containsKey(name) || element.attribute(name).equals(given.get(name)))
        && (!given.containsKey("value") || offers(List.of(element), given.get("value")));
  }

  private static boolean offers(List<DrawnElement> controls, @Nullable Object value) {
    List<?> values = value instanceof List<?> list ? list : List.of(String.valueOf(value));
    return values.stream()
        .allMatch(
            each -> controls.stream().anyMatch(control -> control.allows(String.valueOf(each))));
  }

  private boolean isUsable(DrawnElement element) {
    Element dialog =
        element.element().closest("dialog:not([open],[data-dombridge-modal],[popover])");
    return element.isEnabled()
        && !element.isHidden()
        && (dialog == null
            || shownDialogs.stream().anyMatch(dialog::is)
            || document.select("[commandfor]").eachAttr("commandfor").contains(dialog.id()));
  }

  private AssertionError missing(String what) {
    return new AssertionError("The page has no " + what + ". It is:\n" + markup);
  }
}
