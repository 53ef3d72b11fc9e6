package dombridge.hub.testing;

import dombridge.hub.internal.view.check.DrawnElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * What controls show, which a browser keeps apart from their markup. A control's state is a list:
 * its text, the values of its chosen options, or its value if it is ticked.
 */
final class ControlStates {
  /** What gave a control its state. */
  enum Origin {
    /** An action on the control itself. */
    EDIT,
    /** The fields that a test gave for its form. */
    FIELDS,
    /** A page update. */
    UPDATE
  }

  /** {@code defaults} is what the markup asked for when the state was last held against it. */
  private record State(List<String> shown, List<String> defaults, Origin origin) {}

  private final Map<Element, State> states = new HashMap<>();

  /** Tells whether its state is apart from its markup, as a hidden field's or a button's is not. */
  static boolean hasState(Element element) {
    var control = new DrawnElement(element);
    return control.isTyped() || control.isCheckable() || element.nameIs("select");
  }

  List<String> shown(Element control) {
    State state = states.get(control);
    if (state != null) {
      return state.shown;
    }
    var drawn = new DrawnElement(control);
    if (!drawn.isCheckable()) {
      return drawn.initialValues();
    }
    // Of several radio buttons that are drawn as checked, the last wins.
    boolean isOverruled =
        drawn.isInput("radio")
            && drawn.has("checked")
            && groupOf(control)
                .dropWhile(each -> !each.equals(control))
                .skip(1)
                .anyMatch(later -> later.hasAttr("checked"));
    return isOverruled ? List.of() : drawn.untouchedValues();
  }

  /** Returns what its form sends for it, unless it is the button that is pressed. */
  List<String> sent(Element control) {
    var drawn = new DrawnElement(control);
    boolean isSet = states.containsKey(control) && !drawn.isInput("file");
    return isSet || drawn.isCheckable() ? shown(control) : drawn.untouchedValues();
  }

  /** Sets the text, or picks boxes and options by their values. */
  void show(Element control, List<String> values, Origin origin) {
    var drawn = new DrawnElement(control);
    List<String> shown =
        drawn.isTyped()
            ? List.of(String.join(",", values))
            : choices(control).stream().filter(values::contains).distinct().toList();
    put(control, shown, origin);
    if (drawn.isInput("radio") && !shown.isEmpty()) {
      othersInGroup(control).forEach(other -> put(other, List.of(), origin));
    }
  }

  void tick(Element box, boolean on, Origin origin) {
    show(box, on ? choices(box) : List.of(), origin);
  }

  void reset(Element control) {
    states.remove(control);
  }

  void resetIfFrom(Element control, Origin origin) {
    states.computeIfPresent(control, (key, state) -> state.origin == origin ? null : state);
  }

  /** Hands an element's state to the one that has taken its place. */
  void move(Element old, Element next) {
    State state = states.remove(old);
    if (state != null) {
      states.put(next, state);
    }
  }

  /** Brings each state in line with a change of the markup, as bridge.js's ElementStates does. */
  void settle(Element root, @Nullable Element focused) {
    states.keySet().removeIf(control -> !root.equals(control.root()) || !hasState(control));
    List<Element> newlyChosen = new ArrayList<>();
    for (Element control : List.copyOf(states.keySet())) {
      State old = Objects.requireNonNull(states.remove(control));
      List<String> defaults = defaults(control);
      boolean isPristine = old.origin == Origin.UPDATE && old.shown.equals(old.defaults);
      boolean isTyping = control.equals(focused) && isEditable(control);
      List<String> kept = old.shown;
      if (!new DrawnElement(control).isTyped()) {
        kept = kept.stream().filter(choices(control)::contains).toList();
      }
      boolean lostChoice = kept.size() < old.shown.size() && !control.hasAttr("multiple");
      if (isPristine || lostChoice || (!isTyping && overrules(defaults, old))) {
        kept = shown(control);
      }
      states.put(control, new State(kept, defaults, old.origin));
      if (old.shown.isEmpty() && !kept.isEmpty()) {
        newlyChosen.add(control);
      }
    }
    if (!states.isEmpty()) {
      root.select("input[type=radio][checked]").stream()
          .filter(radio -> !states.containsKey(radio) || newlyChosen.contains(radio))
          .flatMap(radio -> othersInGroup(radio).stream())
          .filter(states::containsKey)
          .forEach(other -> put(other, List.of(), Origin.UPDATE));
    }
  }

  /** Tells whether the markup asks for something new, or has withdrawn something that is shown. */
  private static boolean overrules(List<String> defaults, State old) {
    return !old.defaults.containsAll(defaults)
        || old.defaults.stream()
            .anyMatch(each -> !defaults.contains(each) && old.shown.contains(each));
  }

  private void put(Element control, List<String> shown, Origin origin) {
    states.put(control, new State(shown, defaults(control), origin));
  }

  private static boolean isEditable(Element control) {
    var drawn = new DrawnElement(control);
    return drawn.isTyped() && !drawn.has("readonly") && drawn.isEnabled();
  }

  private static List<String> defaults(Element control) {
    var drawn = new DrawnElement(control);
    if (control.nameIs("select")) {
      return control.select("option[selected]").stream().map(ControlStates::valueOf).toList();
    }
    return drawn.isCheckable() ? drawn.untouchedValues() : drawn.initialValues();
  }

  private static List<String> choices(Element control) {
    return control.nameIs("select")
        ? control.select("option").stream().map(ControlStates::valueOf).toList()
        : List.of(valueOf(control));
  }

  static String valueOf(Element optionOrBox) {
    return new DrawnElement(optionOrBox).initialValues().get(0);
  }

  private static List<Element> othersInGroup(Element radio) {
    return groupOf(radio).filter(each -> !each.equals(radio)).toList();
  }

  private static Stream<Element> groupOf(Element radio) {
    String name = radio.attr("name");
    return radio.root().stream()
        .filter(each -> !name.isEmpty() && each.attr("name").equals(name))
        .filter(each -> new DrawnElement(each).isInput("radio"))
        .filter(each -> Objects.equals(formOf(each), formOf(radio)));
  }

  static @Nullable Element formOf(Element control) {
    String id = control.attr("form");
    return id.isEmpty() ? control.closest("form") : control.root().getElementById(id);
  }
}
