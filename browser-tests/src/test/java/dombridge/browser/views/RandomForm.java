package dombridge.browser.views;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A form of random controls, which often share names and values. It knows what its user will enter,
 * what the listener must then get, and all that the form offers.
 */
final class RandomForm {
  static final List<String> NAMES = List.of("a", "b", "c", "d", "e");
  static final List<String> VALUES = List.of("1", "2", "x y", "é<&\"", "");

  /** Stands for a file among a field's values. */
  private static final String FILE = "(file)";

  private static final String END = "\0";
  private static final String ANY = "[^\0]*\0";

  /** Types with a value that a browser rewrites, and one that a user may enter. */
  private static final List<List<String>> TYPES =
      List.of(
          List.of("text", "two\nlines", "typed"),
          List.of("search", "two\r\nlines", "1"),
          List.of("tel", "", "+49 1"),
          List.of("password", "old", "secret"),
          List.of("email", "a@b.example ", "c@d.example"),
          List.of("url", " http://a.example", "http://b.example/"),
          List.of("number", "1,5", "2"),
          List.of("range", "500", "7"),
          List.of("color", "#FF0000", "#00ff00"),
          List.of("date", "tomorrow", "2030-01-02"),
          List.of("month", "2030-1", "2030-01"),
          List.of("week", "1", "2030-W01"),
          List.of("time", "1:00", "03:04"),
          List.of("datetime-local", "2030-01-02T03:04:05.123456", "2030-01-02T03:04"));

  final int row;

  /** What the listener gets from the user's submit. */
  final Map<String, List<String>> expected = new HashMap<>();

  private final Random random;
  private final StringBuilder markup = new StringBuilder();

  /** For each name, a pattern of all the lists of values that its controls offer in turn. */
  private final Map<String, String> offers = new LinkedHashMap<>();

  private final Map<String, Boolean> hasRadio = new HashMap<>();
  private boolean hasWidget;
  private boolean isPressed;

  RandomForm(Random random, int row) {
    this.random = random;
    this.row = row;
    markup.append("<form id=f%d rel='dombridge f' novalidate data-row=%d>".formatted(row, row));
    fixed("<input type=hidden name=row value=%d>".formatted(row), "row", String.valueOf(row));
    for (int left = 2 + random.nextInt(10); left > 0; left--) {
      addControl(pick(NAMES), pick(VALUES));
    }
    markup.append(isPressed ? "</form>" : "<button data-press></button></form>");
    if (random.nextInt(4) == 0) {
      fixed("<input type=hidden form=f%d name=a value=outside>".formatted(row), "a", "outside");
    }
  }

  String markup() {
    return markup.toString();
  }

  /** Tells whether every field holds values that the form offers in their places. */
  boolean offers(JsonNode fields) {
    return offers.entrySet().stream()
            .allMatch(each -> joined(fields.path(each.getKey())).matches(orFewer(each.getValue())))
        && fields
            .propertyStream()
            .map(Map.Entry::getKey)
            .allMatch(name -> offers.containsKey(name) || mayAdd(name));
  }

  static List<String> values(JsonNode field) {
    return (field.isMissingNode()
            ? Stream.<JsonNode>empty()
            : field.isArray() ? field.valueStream() : Stream.of(field))
        .map(each -> each.isObject() ? FILE : each.asText())
        .toList();
  }

  /** A script may disable text fields: any of them if a name has no others, or else all. */
  private static String orFewer(String pattern) {
    String untyped = pattern.replace(ANY, "");
    return untyped.isEmpty() ? pattern.replace(ANY, "(" + ANY + ")?") : pattern + '|' + untyped;
  }

  private boolean mayAdd(String name) {
    return hasWidget && !offers.containsKey(name.toLowerCase(Locale.ROOT).replace("[]", ""));
  }

  private void addControl(String name, String value) {
    String attributes = "name=%s value=\"%s\"".formatted(name, escape(value));
    List<String> type = pick(TYPES);
    String typed = "type=%s name=%s value=\"%s\"".formatted(type.get(0), name, type.get(1));
    switch (random.nextInt(17)) {
      case 0, 1 -> fixed("<input type=hidden " + attributes + ">", name, value);
      case 2 -> fixed("<input readonly " + typed + ">", name, type.get(1));
      case 3 ->
          fixed(
              "<textarea readonly name=%s>\n%s\nend</textarea>".formatted(name, escape(value)),
              name,
              value + "\nend");
      case 4 ->
          add("<input %s data-enter='%s'>".formatted(typed, type.get(2)), name, ANY, type.get(2));
      case 5 -> {
        add(
            "<textarea name=%s dirname=dir data-enter=2></textarea>".formatted(name),
            name,
            ANY,
            "2");
        add("", "dir", "(ltr\0|rtl\0)?", "ltr");
      }
      case 6, 7 -> addTickable("checkbox " + attributes, name, value, random.nextBoolean());
      case 8 ->
          addTickable(
              "radio " + attributes,
              name,
              value,
              random.nextBoolean() && hasRadio.put(name, true) == null);
      case 9, 10 -> addSelect(name, random.nextBoolean());
      case 11 -> addButton(name, value, attributes);
      case 12 ->
          add("<input type=file name=%s data-choose>".formatted(name), name, optional(FILE), FILE);
      case 13 -> {
        String undrawn = pick(List.of("template", "noscript"));
        markup.append("<%s><input type=hidden %s></%1$s>".formatted(undrawn, attributes));
      }
      case 14 ->
          add(
              pick(List.of(
                      "<input disabled %s>",
                      "<fieldset disabled><input type=hidden %s></fieldset>"))
                  .formatted(attributes),
              name,
              "");
      case 15 -> {
        fixed("<p inert><input %s>".formatted(attributes), name, value);
        add("<input type=checkbox %s></p>".formatted(attributes), name, "");
      }
      default -> addExtra();
    }
  }

  private void addTickable(String attributes, String name, String value, boolean ticks) {
    String tag = "<input type=%s %s>".formatted(attributes, ticks ? "data-tick" : "");
    add(tag, name, optional(value), ticks ? new String[] {value} : new String[0]);
  }

  private void addSelect(String name, boolean multiple) {
    List<String> options =
        VALUES.stream().filter(each -> each.equals("1") || random.nextBoolean()).toList();
    List<String> chosen =
        multiple
            ? options.stream().filter(each -> random.nextBoolean()).toList()
            : List.of(pick(options));
    var tag = new StringBuilder("<select name=%s %s>".formatted(name, multiple ? "multiple" : ""));
    for (String option : options) {
      String value = random.nextBoolean() ? "" : "value=\"" + escape(option) + '"';
      tag.append(
          "<option %s %s> %s\n"
              .formatted(value, chosen.contains(option) ? "data-select" : "", escape(option)));
    }
    add(
        tag + "<optgroup disabled><option>2</select>",
        name,
        multiple
            ? options.stream().map(RandomForm::optional).collect(Collectors.joining())
            : options.stream().map(RandomForm::literal).collect(Collectors.joining("|", "(", ")")),
        chosen.toArray(String[]::new));
  }

  private void addButton(String name, String value, String attributes) {
    boolean presses = !isPressed && random.nextBoolean();
    isPressed |= presses;
    String press = presses ? " data-press>" : ">";
    switch (random.nextInt(4)) {
      case 0 -> addPressable("<button " + attributes + press + "</button>", name, value, presses);
      case 1 -> addPressable("<input type=submit " + attributes + press, name, value, presses);
      case 2 -> addPressable("<input type=submit name=" + name + press, name, "Submit", presses);
      default -> {
        String[] zero = presses ? new String[] {"0"} : new String[0];
        add("<input type=image name=go" + press, "go.x", "(-?\\d+\0)?", zero);
        add("", "go.y", "(-?\\d+\0)?", zero);
        add("", "go", optional(""));
      }
    }
  }

  private void addPressable(String tag, String name, String value, boolean presses) {
    add(tag, name, optional(value), presses ? new String[] {value} : new String[0]);
  }

  private void addExtra() {
    switch (random.nextInt(3)) {
      case 0 -> fixed("<input type=hidden name=_charset_>", "_charset_", "UTF-8");
      case 1 -> markup.append("<x-icon></x-icon>");
      default ->
          add(
              "<p data-dombridge-keep><input type=hidden name=w data-enter=picked></p>",
              "w",
              "(" + ANY + ")*",
              "picked");
    }
    hasWidget = markup.indexOf("<x-icon") >= 0 || offers.containsKey("w");
  }

  private void fixed(String tag, String name, String value) {
    add(tag, name, literal(value), value);
  }

  private void add(String tag, String name, String pattern, String... sent) {
    markup.append(tag);
    offers.merge(name, pattern, String::concat);
    for (String value : sent) {
      expected.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String joined(JsonNode field) {
    return values(field).stream().map(value -> value + END).collect(Collectors.joining());
  }

  private static String literal(String value) {
    return Pattern.quote(value + END);
  }

  private static String optional(String value) {
    return "(" + literal(value) + ")?";
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }
}
