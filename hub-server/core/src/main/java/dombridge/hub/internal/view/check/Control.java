package dombridge.hub.internal.view.check;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One place in a form, or an element's own value, and what may stand there.
 *
 * @param source the name of the element that sends it
 * @param type that element's {@code type}
 * @param untouched what it sends if the user leaves it alone
 * @param min how many values it sends at least
 * @param isInert whether it is sent as drawn, since the user cannot reach it
 */
record Control(
    Kind kind,
    String source,
    String type,
    List<String> offered,
    List<String> untouched,
    int min,
    int max,
    boolean isInert) {
  static final int MANY = Integer.MAX_VALUE;

  /** What a browser sends, in its own language, for a submit input that has no value. */
  static final String DEFAULT_LABEL = "Submit";

  enum Kind {
    /** Its drawn value, which may be all that tells one record from another. */
    HIDDEN,
    /** The same, but a browser may have rewritten it. */
    READ_ONLY,
    TEXT,
    FILE,
    /** Some of the offered values, each once. */
    CHOICE,
    RADIO,
    BUTTON,
    /** A button that stands for {@link #DEFAULT_LABEL}. */
    UNLABELLED_BUTTON,
    /** Where an image button was pressed. */
    COORDINATE,
    /** Anything. */
    WIDGET
  }

  /** A control with the name under which its form sends it. */
  record Named(String name, Control control) {}

  /** Returns what an element adds to its form, with the fields that the browser adds for it. */
  static List<Named> inForm(DrawnElement element) {
    String name = element.attribute("name");
    List<Named> all = new ArrayList<>();
    if (element.isInput("image")) {
      for (String axis : List.of("x", "y")) {
        String field = name.isEmpty() ? axis : name + '.' + axis;
        all.add(new Named(field, optional(Kind.COORDINATE, element, List.of())));
      }
    }
    if (!name.isEmpty()) {
      all.add(new Named(name, field(element)));
      if (!element.attribute("dirname").isEmpty()) {
        Control direction = optional(Kind.CHOICE, element, List.of("ltr", "rtl"));
        all.add(new Named(element.attribute("dirname"), direction));
      }
    }
    return all;
  }

  /** Returns what may be the {@code value} of an element's own events. */
  static Control valueOf(DrawnElement element) {
    if (element.isInput("file")) {
      return optional(Kind.TEXT, element, List.of());
    }
    if (element.isWidget() || element.isTyped()) {
      Control field = field(element);
      return field.isPassword() && field.isFixed()
          ? optional(Kind.CHOICE, element, field.offered)
          : field;
    }
    List<String> offered = element.offeredValues();
    List<String> initial = element.initialValues();
    if (element.element().nameIs("select")) {
      // A list in which nothing is chosen reports the empty string.
      return initial.isEmpty() && !element.has("multiple")
          ? optional(Kind.CHOICE, element, join(offered, List.of("")))
          : choice(element, initial);
    }
    return element.hasValue() && !offered.equals(List.of(""))
        ? of(Kind.HIDDEN, element, offered, offered, 1, 1)
        : optional(Kind.CHOICE, element, offered);
  }

  private static Control field(DrawnElement element) {
    List<String> untouched = element.untouchedValues();
    if (element.isWidget()) {
      return new Control(Kind.WIDGET, "", "", List.of(), List.of(), 0, MANY, false);
    }
    boolean isFixed = element.isInput("hidden") || (element.isTyped() && element.has("readonly"));
    if (element.isInert() && !isFixed && !element.isButton()) {
      return inert(element, untouched);
    }
    if (element.element().nameIs("select")) {
      return choice(element, untouched);
    }
    List<String> offered = element.offeredValues();
    if (element.isButton()) {
      return element.isInput("submit") && !element.has("value")
          ? optional(Kind.UNLABELLED_BUTTON, element, List.of(DEFAULT_LABEL))
          : optional(Kind.BUTTON, element, offered);
    }
    if (element.isCheckable()) {
      return of(
          element.isInput("radio") ? Kind.RADIO : Kind.CHOICE, element, offered, untouched, 0, 1);
    }
    if (element.isInput("file")) {
      boolean takesMany = element.has("multiple") || element.has("webkitdirectory");
      return of(Kind.FILE, element, List.of(), List.of(), 0, takesMany ? MANY : 1);
    }
    if (element.isInput("hidden")) {
      return of(Kind.HIDDEN, element, offered, offered, 1, 1);
    }
    return element.has("readonly")
        ? of(Kind.READ_ONLY, element, offered, offered, 1, 1)
        : of(Kind.TEXT, element, List.of(), List.of(), 1, 1);
  }

  /**
   * It may hold what the user entered before it was drawn inert, so its values are not compared.
   */
  private static Control inert(DrawnElement element, List<String> untouched) {
    String name = element.attribute("name");
    int count = untouched.size();
    return element.isInput("radio")
        ? new Control(Kind.RADIO, name, "radio", untouched, untouched, 0, 1, true)
        : new Control(Kind.TEXT, name, typeOf(element), List.of(), untouched, count, count, true);
  }

  private static String typeOf(DrawnElement element) {
    return element.attribute("autocomplete").contains("password") ? "password" : element.type();
  }

  private static Control choice(DrawnElement select, List<String> untouched) {
    boolean takesMany = select.has("multiple");
    int min = takesMany ? 0 : untouched.size();
    return of(Kind.CHOICE, select, select.offeredValues(), untouched, min, takesMany ? MANY : 1);
  }

  private static Control optional(Kind kind, DrawnElement element, List<String> offered) {
    return of(kind, element, offered, List.of(), 0, 1);
  }

  private static Control of(
      Kind kind,
      DrawnElement element,
      List<String> offered,
      List<String> untouched,
      int min,
      int max) {
    return new Control(
        kind, element.attribute("name"), typeOf(element), offered, untouched, min, max, false);
  }

  /** Returns one control for boxes that stand together, whose order then does not matter. */
  static Control group(List<Control> boxes) {
    Control first = boxes.get(0);
    return new Control(
        Kind.CHOICE,
        first.source,
        first.type,
        boxes.stream().flatMap(box -> box.offered.stream()).toList(),
        boxes.stream().flatMap(box -> box.untouched.stream()).toList(),
        0,
        MANY,
        false);
  }

  /** Returns a radio button that another of its group keeps from being checked. */
  Control unchecked() {
    return new Control(
        kind, source, type, isInert ? List.of() : offered, List.of(), min, max, isInert);
  }

  /** Tells whether the browser adds it under this name, beside its element's own. */
  boolean isAddedFor(String name) {
    return kind != Kind.WIDGET && !source.equals(name);
  }

  boolean isButton() {
    return kind == Kind.BUTTON || kind == Kind.UNLABELLED_BUTTON || kind == Kind.COORDINATE;
  }

  /** Tells whether it has one value, which the user cannot change. */
  boolean isFixed() {
    return kind == Kind.HIDDEN || kind == Kind.READ_ONLY;
  }

  /** Tells whether a page leaves it out of all events but a submit. */
  boolean isPassword() {
    return type.equals("password");
  }

  /** Returns about how many bytes it takes. */
  long weight() {
    return Weights.OBJECT + Weights.of(List.of(source, type)) + Weights.of(offered);
  }

  private static List<String> join(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
