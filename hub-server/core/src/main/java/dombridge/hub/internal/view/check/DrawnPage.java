package dombridge.hub.internal.view.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import org.jsoup.select.Evaluator;
import org.jspecify.annotations.Nullable;

/** A view's markup, parsed as a browser would. It is for one thread and one event. */
public final class DrawnPage {
  private static final Evaluator FORM = new Evaluator.Tag("form");

  private final Document document;
  private final Map<Element, Element> formOfControl = new HashMap<>();
  private final Map<Element, List<DrawnElement>> controlsOfForm = new HashMap<>();
  private final Map<Element, DrawnForm> forms = new HashMap<>();
  private boolean indexed;

  /** {@code url} is what links are relative to. */
  public DrawnPage(String markup, String url) {
    this.document = Jsoup.parse(markup, url);
  }

  public Document document() {
    return document;
  }

  /** Returns the elements that are marked with this type, in the page's order. */
  public List<DrawnElement> marked(String type) {
    return document.stream().map(DrawnElement::new).filter(each -> each.hasType(type)).toList();
  }

  /** Returns the form whose fields an element's events carry: itself, or the one it submits. */
  public @Nullable DrawnForm formOf(DrawnElement source) {
    boolean isForm = source.element().nameIs("form");
    if (!isForm && !source.isSubmitButton()) {
      return null;
    }
    indexControls();
    Element form = isForm ? source.element() : formOfControl.get(source.element());
    return form == null ? null : forms.computeIfAbsent(form, this::read);
  }

  private DrawnForm read(Element form) {
    return new DrawnForm(form, controlsOfForm.getOrDefault(form, List.of()));
  }

  // Once for all forms, since a list may have one in each row.
  private void indexControls() {
    if (indexed) {
      return;
    }
    indexed = true;
    Map<String, Element> formsById = new HashMap<>();
    Map<Element, Element> byParser = new HashMap<>();
    for (FormElement form : document.nodeStream(FormElement.class).toList()) {
      formsById.putIfAbsent(form.id(), form);
      // A form that stands in a table owns controls that are not inside it.
      form.elements().forEach(control -> byParser.put(control, form));
    }
    if (formsById.isEmpty()) {
      return;
    }
    for (DrawnElement control :
        document.stream().map(DrawnElement::new).filter(DrawnElement::isControl).toList()) {
      Element element = control.element();
      Element form =
          element.hasAttr("form")
              ? formsById.get(element.attr("form"))
              : byParser.computeIfAbsent(element, custom -> custom.closest(FORM));
      if (form != null) {
        formOfControl.put(element, form);
        controlsOfForm.computeIfAbsent(form, unused -> new ArrayList<>()).add(control);
      }
    }
  }
}
