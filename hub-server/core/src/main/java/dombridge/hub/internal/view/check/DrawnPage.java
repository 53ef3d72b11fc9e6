package dombridge.hub.internal.view.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;
import org.jsoup.select.Evaluator;
import org.jspecify.annotations.Nullable;

/** A view's markup, parsed as a browser would. It is for one thread and one event. */
public final class DrawnPage {
  private static final Evaluator FORM = new Evaluator.Tag("form");

  /** What a redraw knows an element by. */
  private static final List<String> KEYS = List.of("id", "name", "data-id", "data-key");

  private final Document document;
  private final Map<Element, Element> formOfControl = new HashMap<>();
  private final Map<Element, List<DrawnElement>> controlsOfForm = new HashMap<>();
  private final Map<Element, FormVersion> forms = new HashMap<>();
  private boolean indexed;

  /** {@code url} is what links are relative to. */
  public DrawnPage(String markup, String url) {
    this(Jsoup.parse(markup, url));
  }

  /** Reads a document that must not change meanwhile. */
  public DrawnPage(Document document) {
    this.document = document;
  }

  public Document document() {
    return document;
  }

  /** Returns the elements that are marked with this type, in the page's order. */
  public List<DrawnElement> marked(String type) {
    return document.stream()
        .map(DrawnElement::new)
        .filter(each -> each.types().contains(type))
        .toList();
  }

  /** Returns the form whose fields an element's events carry: itself, or the one it submits. */
  public @Nullable Element formSentBy(DrawnElement source) {
    return source.element().nameIs("form") || source.isSubmitButton() ? ownerOf(source) : null;
  }

  /** Returns a form's controls, in the page's order. */
  public List<DrawnElement> controlsOf(Element form) {
    indexControls();
    return controlsOfForm.getOrDefault(form, List.of());
  }

  /** Tells whether a form has an enabled submit button, or none at all. */
  public boolean canBeSubmitted(Element form) {
    return versionOf(form).form().canBeSubmitted();
  }

  /** Tells whether a form may send a name that is none of its controls'. */
  public boolean mayAdd(Element form, String name) {
    DrawnForm drawn = versionOf(form).form();
    return drawn.fields().containsKey(name)
        ? drawn.fields().get(name).stream().anyMatch(control -> control.isAddedFor(name))
        : drawn.hasWidget();
  }

  /** Returns the form that an element is, or is a control of. */
  @Nullable FormVersion formAround(DrawnElement source) {
    Element form = ownerOf(source);
    return form == null ? null : versionOf(form);
  }

  /**
   * Returns the forms with the same key and component as this one that are, or have a control that
   * is, marked with this type.
   */
  List<FormVersion> formsLike(FormVersion like, String type) {
    return marked(type).stream()
        .map(this::ownerOf)
        .filter(Objects::nonNull)
        .distinct()
        .filter(form -> keyOf(form).equals(like.key()))
        .filter(form -> new DrawnElement(form).component().equals(like.element().component()))
        .map(this::versionOf)
        .toList();
  }

  private @Nullable Element ownerOf(DrawnElement source) {
    indexControls();
    return source.element().nameIs("form") ? source.element() : formOfControl.get(source.element());
  }

  private FormVersion versionOf(Element form) {
    return forms.computeIfAbsent(form, this::read);
  }

  private FormVersion read(Element form) {
    var element = new DrawnElement(form);
    List<DrawnElement> controls = controlsOf(form);
    boolean hasWidget =
        form.stream()
            .map(DrawnElement::new)
            .anyMatch(each -> each.isWidget() && !each.isApartFrom(form));
    List<Sender> senders =
        Stream.concat(Stream.of(element), controls.stream())
            .filter(each -> !each.types().isEmpty() && !each.has("href"))
            .filter(each -> each.isSubmitButton() || !each.isButton())
            .map(Sender::of)
            .toList();
    return new FormVersion(
        keyOf(form), Sender.of(element), senders, DrawnForm.of(controls, hasWidget));
  }

  private static List<String> keyOf(Element form) {
    return KEYS.stream().map(form::attr).toList();
  }

  // Once for all forms, since a list may have one in each row.
  private void indexControls() {
    if (indexed) {
      return;
    }
    indexed = true;
    Map<String, Element> formsById = new HashMap<>();
    Map<Element, Element> byParser = new HashMap<>();
    List<FormElement> all = document.nodeStream(FormElement.class).toList();
    for (FormElement form : all) {
      if (!form.id().isEmpty() && !new DrawnElement(form).isApartFrom(document)) {
        formsById.putIfAbsent(form.id(), form);
      }
      // A form that stands in a table owns controls that are not inside it.
      form.elements().forEach(control -> byParser.put(control, form));
    }
    if (all.isEmpty()) {
      return;
    }
    for (DrawnElement control :
        document.stream().map(DrawnElement::new).filter(DrawnElement::isControl).toList()) {
      Element element = control.element();
      Element form =
          element.hasAttr("form")
              ? formsById.get(element.attr("form"))
              : byParser.computeIfAbsent(element, custom -> custom.closest(FORM));
      if (form != null && !control.isApartFrom(form)) {
        formOfControl.put(element, form);
        controlsOfForm.computeIfAbsent(form, unused -> new ArrayList<>()).add(control);
      }
    }
  }
}
