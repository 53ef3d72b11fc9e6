package dombridge.hub.internal.form;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One field of a form, seen from some way down its name: from {@code lines} in {@code
 * lines[0].sku}, the next step is {@code 0}. A step is written {@code .step} or {@code [step]}.
 *
 * @param name the whole name, as the page sent it
 * @param depth how many characters of the name lie behind
 */
record Field(String name, int depth, JsonNode sent) {
  /** Returns the none, one or many values. */
  List<JsonNode> values() {
    if (sent.isArray()) {
      return sent.valueStream().toList();
    }
    return sent.isNull() ? List.of() : List.of(sent);
  }

  /** Tells whether the name ends here, as {@code tags} and {@code tags[]} do after "tags". */
  boolean isLeaf() {
    return depth == name.length() || (depth == name.length() - 2 && name.endsWith("[]"));
  }

  String nextStep() {
    int end = endOfStep();
    if (isBracketed(end)) {
      return name.substring(depth + 1, end - 1);
    }
    return name.substring(Math.min(depth == 0 ? 0 : depth + 1, end), end);
  }

  Field afterStep() {
    return new Field(name, endOfStep(), sent);
  }

  /** Goes past steps that are spelled exactly so, or returns null if others come next. */
  @Nullable Field after(String steps) {
    for (String spelling : depth == 0 ? List.of(steps) : List.of('.' + steps, '[' + steps + ']')) {
      int end = depth + spelling.length();
      if (name.startsWith(spelling, depth) && (end == name.length() || startsStep(end))) {
        return new Field(name, end, sent);
      }
    }
    return null;
  }

  /** Returns the part of the name that lies behind; at a leaf, all of it. */
  String path() {
    return isLeaf() ? name : name.substring(0, depth);
  }

  private int endOfStep() {
    if (depth > 0 && name.startsWith("[", depth)) {
      int close = name.indexOf(']', depth);
      return close < 0 ? name.length() : close + 1;
    }
    int end = Math.min(depth + 1, name.length());
    while (end < name.length() && !startsStep(end)) {
      end++;
    }
    return end;
  }

  private boolean isBracketed(int end) {
    return depth > 0 && name.startsWith("[", depth) && name.charAt(end - 1) == ']';
  }

  private boolean startsStep(int index) {
    return name.charAt(index) == '.' || name.charAt(index) == '[';
  }
}
