package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.internal.form.FieldNames;
import dombridge.hub.internal.view.check.Control.Kind;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An event's fields, held against one form. */
final class FormMatch {
  private static final String LOSES_TEXT = "this form without one of those fields";
  private static final String UNKNOWN_CHANGE = "no enabled field like the one that changed";

  private final DrawnForm form;
  private final SentEvent event;
  private final Map<String, FieldMatch> fields = new LinkedHashMap<>();

  /** What the view has drawn that rules this form out, or null if nothing does. */
  private final @Nullable String problem;

  /** The button that the event says was pressed. */
  @Nullable Control pressed;

  /** See {@link FieldMatch#differences}. */
  int differences;

  FormMatch(DrawnForm form, SentEvent event) {
    this.form = form;
    this.event = event;
    problem = match();
  }

  private @Nullable String match() {
    String changed = event.text("field");
    if (!changed.isEmpty() && controls(changed).isEmpty() && !mayBeAdded(changed)) {
      return UNKNOWN_CHANGE;
    }
    if (!event.hiddenNames.stream().allMatch(form.fields()::containsKey) || isOfOtherFields()) {
      return "no form with those fields";
    }
    int undrawnTexts = event.filledNames.size();
    differences = event.fields.size();
    for (Map.Entry<String, List<Control>> each : form.fields().entrySet()) {
      String name = each.getKey();
      undrawnTexts -= event.filledNames.contains(name) ? 1 : 0;
      if (each.getValue().isEmpty()) {
        continue;
      }
      FieldMatch match = FieldMatch.of(each.getValue(), event.field(name), event);
      Control button = match == null ? null : match.pressedButton();
      if (match == null
          || (button != null && pressed != null && !button.source().equals(pressed.source()))) {
        return "another value for the field \"" + name + "\"";
      }
      pressed =
          button == null || (pressed != null && pressed.kind() == Kind.BUTTON) ? pressed : button;
      fields.put(name, match);
      differences += match.differences() - (event.fields.containsKey(name) ? 1 : 0);
    }
    // A redraw may take a field while the user types. A submit must not lose its text in silence.
    return event.submits && undrawnTexts > 0 && !form.hasWidget() ? LOSES_TEXT : null;
  }

  /** Tells whether the event has fields, but none of a form that always sends some. */
  private boolean isOfOtherFields() {
    return !event.fields.isEmpty()
        && form.fields().keySet().stream().noneMatch(event.fields::containsKey)
        && form.fields().values().stream()
            .flatMap(List::stream)
            .anyMatch(each -> each.min() > 0 && !each.isPassword());
  }

  /** Returns what rules this form out for an event of this element, or null. */
  @Nullable String problemFor(Sender sender) {
    boolean namesAnother =
        sender.isButton()
            && pressed != null
            && !(pressed.source().equals(sender.name())
                && (pressed.kind() != Kind.BUTTON
                    || pressed.offered().equals(sender.value().offered())));
    return problem == null && namesAnother ? "another value for this button" : problem;
  }

  /** Returns the fields for the listener of this element. */
  ObjectNode build(Sender sender) {
    ObjectNode built = JsonNodeFactory.instance.objectNode();
    Set<String> added = addedNames();
    // Rows bind in the order of their names, and only a widget's are the page's to order.
    Iterator<String> inOrder = fields.keySet().stream().filter(name -> !isWidgets(name)).iterator();
    for (String name : event.fields.keySet()) {
      if (added.contains(name)) {
        built.set(name, event.data.path("form").get(name));
      } else if (fields.containsKey(name)) {
        add(built, isWidgets(name) ? name : inOrder.next());
      }
    }
    inOrder.forEachRemaining(name -> add(built, name));
    if (sender.isButton()
        && pressed == null
        && sender.value().isFixed()
        && !sender.name().isEmpty()) {
      built.putIfAbsent(sender.name(), built.textNode(sender.value().offered().get(0)));
    }
    return built;
  }

  private void add(ObjectNode built, String name) {
    FieldMatch match = fields.get(name);
    JsonNode value = match == null ? null : match.build();
    if (value != null) {
      built.set(name, value);
    }
  }

  /** Returns the names that a widget has added, without those that would stand for a drawn one. */
  private Set<String> addedNames() {
    Set<String> added = new HashSet<>();
    if (!form.hasWidget()) {
      return added;
    }
    var drawn = new FieldNames();
    form.fields().keySet().forEach(name -> drawn.add(name, !isFree(name)));
    for (String name : event.fields.keySet()) {
      if (mayBeAdded(name) && !drawn.overlaps(name)) {
        added.add(name);
      } else if (mayBeAdded(name) && event.submits && event.filledNames.contains(name)) {
        throw Refusals.viewHasDrawn("a field that binds as one of those does, under another name");
      }
    }
    String changed = event.text("field");
    if (!changed.isEmpty() && mayBeAdded(changed) && drawn.overlaps(changed)) {
      throw Refusals.viewHasDrawn(UNKNOWN_CHANGE);
    }
    return added;
  }

  private boolean mayBeAdded(String name) {
    return form.hasWidget() && !form.fields().containsKey(name);
  }

  private boolean isWidgets(String name) {
    return controls(name).stream().allMatch(control -> control.kind() == Kind.WIDGET);
  }

  /** Tells whether a name may hold anything, so that one more row with it gains nothing. */
  private boolean isFree(String name) {
    return !controls(name).isEmpty()
        && controls(name).stream()
            .allMatch(
                each ->
                    each.kind() == Kind.WIDGET || (each.kind() == Kind.TEXT && !each.isInert()));
  }

  private List<Control> controls(String name) {
    return form.fields().getOrDefault(name, List.of());
  }
}
