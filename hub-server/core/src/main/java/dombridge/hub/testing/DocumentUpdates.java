package dombridge.hub.testing;

import dombridge.hub.internal.view.check.DrawnElement;
import dombridge.hub.testing.ControlStates.Origin;
import dombridge.markup.ScriptUrls;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.select.Selector.SelectorParseException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What each kind of page update does to a document, as in bridge.js's ElementUpdates. */
record DocumentUpdates(TestDocument document) {
  private static final Logger LOG = LoggerFactory.getLogger(TestPage.class);

  /** Where a browser would warn in its console, this warns in the log. */
  void apply(Patch patch, String selector) {
    List<Element> elements;
    try {
      elements =
          CssSelectors.select(document, document.dom(), selector).stream()
              .filter(each -> !each.parents().is("template:not([shadowrootmode])"))
              .toList();
    } catch (SelectorParseException | IllegalArgumentException e) {
      LOG.warn("The test kit cannot read the selector {}: {}", selector, e.getMessage());
      return;
    }
    if (elements.isEmpty()) {
      LOG.warn("Nothing in the page fits {}, for the update {}.", selector, patch.action());
    }
    Runnable applyToAll = () -> elements.forEach(element -> apply(patch, element));
    if (patch.action().equals("html") || patch.action().equals("replace")) {
      document.morph(applyToAll);
    } else {
      applyToAll.run();
    }
    document.settle();
  }

  private void apply(Patch patch, Element element) {
    String text = Objects.toString(patch.value(), "");
    String name = Objects.toString(patch.name(), "");
    switch (patch.action()) {
      case "text" -> change(() -> element.text(text));
      case "html" -> change(() -> element.html(text));
      case "replace" -> {
        if (element.parent() != null && !element.is("html,head,body")) {
          change(() -> element.before(text).remove());
        }
      }
      case "append" -> change(() -> element.append(text));
      case "prepend" -> change(() -> element.prepend(text));
      case "remove" -> change(element::remove);
      case "attr" -> {
        if (!name.isEmpty() && !ScriptUrls.runsScript(name, text)) {
          document.setAttribute(element, name, patch.value() == null ? null : text);
        }
      }
      case "class" -> toggleClass(element, name, Boolean.TRUE.equals(patch.value()));
      case "value" -> setValue(element, Objects.requireNonNullElse(patch.value(), ""));
      case "reset" ->
          document
              .page()
              .controlsOf(element)
              .forEach(each -> document.controls.reset(each.element()));
      case "focus" -> document.focus.request(element);
      case "showModal", "closeDialog" -> {
        if (element.nameIs("dialog")) {
          document.noteChange(element);
          if (patch.action().equals("showModal")) {
            document.focus.showModal(element);
          } else {
            document.focus.close(element);
          }
        }
      }
      default -> {}
    }
  }

  private void change(Runnable change) {
    document.noteChange();
    change.run();
  }

  private void toggleClass(Element element, String name, boolean on) {
    Set<String> classes = element.classNames();
    if (on ? classes.add(name) : classes.remove(name)) {
      document.setAttribute(element, "class", String.join(" ", classes));
    }
  }

  private void setValue(Element element, Object value) {
    List<?> given = value instanceof List<?> list ? list : List.of(value);
    List<String> texts = given.stream().map(String::valueOf).toList();
    String text = String.join(",", texts);
    var control = new DrawnElement(element);
    if (control.isCheckable()) {
      boolean on =
          texts.contains(ControlStates.valueOf(element))
              || given.contains(true)
              || (control.isInput("checkbox") && text.equals("true"));
      document.controls.tick(element, on, Origin.UPDATE);
    } else if (ControlStates.hasState(element)) {
      document.controls.show(
          element, element.hasAttr("multiple") ? texts : List.of(text), Origin.UPDATE);
    } else if (element.nameIs("output")) {
      change(() -> element.text(text));
    } else if (element.is("input,button,option,progress,meter,data,li")) {
      document.setAttribute(element, "value", text);
    }
  }
}
