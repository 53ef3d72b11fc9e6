package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import dombridge.hub.internal.view.check.Control.Kind;
import dombridge.hub.internal.view.check.SentEvent.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Deals the values of one name out to the controls of that name, in the page's order. */
final class FieldMatch {
  private static final Pattern COORDINATE = Pattern.compile("-?\\d{1,9}");
  private static final Pattern HEX_COLOR = Pattern.compile("#\\p{XDigit}{6}");
  private static final Pattern WHITE_SPACE = Pattern.compile("\\s+");

  // Taking a value back is needed only where neighbours offer the same one, so few steps suffice.
  private static final int STEPS = 512;
  private static final int STEPS_PER_OFFER = 8;

  private final List<Control> controls;
  private final SentEvent.Field sent;
  private final List<Value> values;
  private final boolean isAsDrawn;

  /** Where each control's values start, and where the last one's end. */
  private final int[] starts;

  /** Whether nothing that counts was sent, so that the controls stand as they were drawn. */
  private boolean isLeftOut;

  private FieldMatch(List<Control> controls, SentEvent.Field sent, boolean isAsDrawn) {
    this.controls = controls;
    this.sent = sent;
    this.values = sent.values();
    this.isAsDrawn = isAsDrawn;
    this.starts = new int[controls.size() + 1];
  }

  /** Returns null if these controls could not have sent those values. */
  static @Nullable FieldMatch of(List<Control> controls, SentEvent.Field sent, SentEvent event) {
    if (sent.values().isEmpty()
        && !event.submits
        && controls.stream().anyMatch(Control::isPassword)) {
      return new FieldMatch(List.of(), sent, event.isAsDrawn);
    }
    var match = new FieldMatch(controls, sent, event.isAsDrawn);
    // Only one of a form's buttons is pressed, so none is taken to be if that can be avoided.
    if (match.deal(false, true) || match.deal(true, true) || match.deal(true, false)) {
      return match;
    }
    match = new FieldMatch(controls, sent, event.isAsDrawn);
    match.isLeftOut = true;
    boolean namesRecord =
        controls.stream()
            .anyMatch(each -> event.isAsDrawn ? each.isFixed() : each.kind() == Kind.HIDDEN);
    boolean isOutOfReach = controls.stream().allMatch(Control::isInert);
    return isOutOfReach || (sent.values().isEmpty() && !namesRecord) ? match : null;
  }

  /** Counts where the page differs from these controls, though not enough to rule them out. */
  int differences() {
    int count = 0;
    for (int i = 0; i < controls.size(); i++) {
      Control control = controls.get(i);
      int taken = starts[i + 1] - starts[i];
      if (taken < control.min()
          || (control.isFixed() && !isOffer(control, values.get(starts[i])))) {
        count++;
      }
    }
    return count;
  }

  /** Returns the button that was pressed to send these values, or null. */
  @Nullable Control pressedButton() {
    for (int i = 0; i < controls.size(); i++) {
      if (controls.get(i).isButton() && starts[i + 1] > starts[i]) {
        return controls.get(i);
      }
    }
    return null;
  }

  /** Returns the value or the list for the listener, or null if there is none. */
  @Nullable JsonNode build() {
    List<JsonNode> built = new ArrayList<>();
    for (int i = 0; i < controls.size(); i++) {
      Control control = controls.get(i);
      List<Value> own = values.subList(starts[i], starts[i + 1]);
      boolean isEntered =
          switch (control.kind()) {
            case TEXT, FILE, COORDINATE, WIDGET -> !control.isInert();
            default -> false;
          };
      if (isEntered) {
        own.stream()
            .filter(value -> control.kind() != Kind.FILE || value.text() == null)
            .forEach(value -> built.add(value.node()));
      } else {
        drawnValues(control, own).forEach(text -> built.add(TextNode.valueOf(text)));
      }
    }
    if (sent.isList() || built.size() > 1) {
      return JsonNodeFactory.instance.arrayNode().addAll(built);
    }
    return built.isEmpty() ? null : built.get(0);
  }

  private List<String> drawnValues(Control control, List<Value> own) {
    boolean cannotBeEmptied = control.min() > 0 || control.kind() == Kind.RADIO;
    if ((control.isInert() && control.kind() != Kind.RADIO) || (isLeftOut && cannotBeEmptied)) {
      return control.untouched();
    }
    if (control.kind() != Kind.CHOICE) {
      return own.isEmpty() ? List.of() : control.offered();
    }
    Map<String, Integer> chosen = new HashMap<>();
    own.forEach(value -> chosen.merge(Objects.requireNonNull(value.text()), 1, Integer::sum));
    return control.offered().stream()
        .filter(each -> take(chosen, DrawnElement.plain(each)))
        .toList();
  }

  /**
   * Gives each control as many values as it can take, and backtracks if the rest do not fit.
   *
   * @param isStrict false to allow for choices that a script has sorted, a button's label in
   *     another language, and input in what has since become inert
   */
  private boolean deal(boolean withButton, boolean isStrict) {
    int count = controls.size();
    // A script may disable some of several text fields, which is harmless among their like.
    boolean isAllText =
        controls.stream().allMatch(each -> each.kind() == Kind.TEXT && !each.isInert());
    boolean needsRadio =
        controls.stream()
            .anyMatch(each -> each.kind() == Kind.RADIO && !each.untouched().isEmpty());
    int[] neededFrom = new int[count + 1];
    long steps = STEPS;
    for (int i = count - 1; i >= 0; i--) {
      neededFrom[i] = neededFrom[i + 1] + (isAllText ? 0 : controls.get(i).min());
      steps += STEPS_PER_OFFER * (1L + controls.get(i).offered().size());
    }
    int radio = count;
    int button = count;
    boolean advances = true;
    for (int i = 0; i >= 0 && steps > 0; i += advances ? 1 : -1) {
      if (i == count) {
        if (starts[i] == values.size() && (radio < count || !needsRadio)) {
          return true;
        }
        advances = false;
        continue;
      }
      Control control = controls.get(i);
      boolean isBarred =
          control.kind() == Kind.RADIO
              ? radio < i
              : control.isButton() && (button < i || !withButton);
      int room =
          isBarred ? 0 : Math.min(control.max(), values.size() - starts[i] - neededFrom[i + 1]);
      int taken =
          advances ? longestRun(control, starts[i], room, isStrict) : starts[i + 1] - starts[i] - 1;
      steps -= advances ? 1 + control.offered().size() : 1;
      radio = radio < i ? radio : taken > 0 && control.kind() == Kind.RADIO ? i : count;
      button = button < i ? button : taken > 0 && control.isButton() ? i : count;
      starts[i + 1] = starts[i] + taken;
      advances = taken >= neededFrom[i] - neededFrom[i + 1];
    }
    return false;
  }

  /** Returns how many of the values from this one on a control could have sent, up to a limit. */
  private int longestRun(Control control, int start, int limit, boolean isStrict) {
    if (limit <= 0 || control.kind() == Kind.WIDGET) {
      return Math.max(0, limit);
    }
    int length = 0;
    if (isStrict
        && (control.kind() == Kind.CHOICE
            || control.kind() == Kind.UNLABELLED_BUTTON
            || control.isInert())) {
      for (String offer : control.isInert() ? control.untouched() : control.offered()) {
        if (length < limit && DrawnElement.plain(offer).equals(values.get(start + length).text())) {
          length++;
        }
      }
      return length;
    }
    Map<String, Integer> offers = new HashMap<>();
    control.offered().forEach(each -> offers.merge(DrawnElement.plain(each), 1, Integer::sum));
    while (length < limit && fits(control, values.get(start + length), offers)) {
      length++;
    }
    return length;
  }

  private boolean fits(Control control, Value value, Map<String, Integer> offers) {
    String text = value.text();
    if (text == null) {
      return control.kind() == Kind.FILE && value.node().isObject();
    }
    return switch (control.kind()) {
      case TEXT, UNLABELLED_BUTTON, WIDGET -> true;
      // As a POST says that no file was chosen.
      case FILE -> text.isEmpty() && controls.size() == 1;
      case COORDINATE -> COORDINATE.matcher(text).matches();
      case READ_ONLY -> take(offers, text) || (!isAsDrawn && mayBeRewritten(control, text));
      case HIDDEN, CHOICE, RADIO, BUTTON -> take(offers, text);
    };
  }

  /**
   * Tells whether a browser might show this for a field's drawn value, and so an older page send
   * it.
   */
  private static boolean mayBeRewritten(Control field, String shown) {
    String drawn = field.offered().get(0);
    return switch (field.type()) {
      case "color" -> !HEX_COLOR.matcher(drawn).matches() || drawn.equalsIgnoreCase(shown);
      case "range" -> true;
      case "datetime-local" -> drawn.startsWith(shown);
      case "date", "month", "number", "time", "week" -> shown.isEmpty();
      default ->
          shown.length() <= drawn.length() && withoutSpace(shown).equals(withoutSpace(drawn));
    };
  }

  private static String withoutSpace(String text) {
    return WHITE_SPACE.matcher(text).replaceAll("");
  }

  private static boolean isOffer(Control fixed, Value value) {
    return DrawnElement.plain(fixed.offered().get(0)).equals(value.text());
  }

  private static boolean take(Map<String, Integer> counts, String text) {
    int left = counts.getOrDefault(text, 0);
    if (left > 0) {
      counts.put(text, left - 1);
    }
    return left > 0;
  }
}
