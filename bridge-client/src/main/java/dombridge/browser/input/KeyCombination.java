package dombridge.browser.input;

import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Strings;
import org.teavm.jso.dom.events.KeyboardEvent;

/** A key and its modifiers, written as in "Alt+K". */
final class KeyCombination {
  private final String key;

  /** Each stands between two plus signs. */
  private final String modifiers;

  KeyCombination(String written) {
    String text = Strings.lowerCase(written).replace(" ", "");
    // A plus sign at the end is the key itself.
    int keyStart = text.lastIndexOf('+', text.length() - 2) + 1;
    key = text.substring(keyStart);
    modifiers = "+" + text.substring(0, keyStart);
  }

  boolean matches(KeyboardEvent event) {
    // Layouts differ in whether a symbol such as ? needs Shift.
    boolean isSymbol = key.length() == 1 && !allBetween(key, 'a', 'z');
    return matchesKey(event)
        && event.isAltKey() == has("alt")
        && (event.isShiftKey() == has("shift") || (event.isShiftKey() && isSymbol))
        && (has("mod")
            ? event.isCtrlKey() != event.isMetaKey()
            : event.isCtrlKey() == has("ctrl") && event.isMetaKey() == has("meta"));
  }

  private boolean matchesKey(KeyboardEvent event) {
    String typed = Strings.lowerCase(event.getKey()).replace(" ", "space");
    // Where a key gives no ASCII, as with Option on a Mac or a Cyrillic layout, its position
    // counts.
    boolean byPosition =
        !allBetween(typed, ' ', '~') || typed.equals("dead") || (has("shift") && hasDigit(key));
    String position = JsValues.text(event, "code").replace("Key", "").replace("Digit", "");
    return key.equals(typed) || (byPosition && key.equals(Strings.lowerCase(position)));
  }

  private boolean has(String modifier) {
    return modifiers.contains("+" + modifier + "+");
  }

  private static boolean allBetween(String text, char first, char last) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < first || text.charAt(i) > last) {
        return false;
      }
    }
    return true;
  }

  private static boolean hasDigit(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= '0' && text.charAt(i) <= '9') {
        return true;
      }
    }
    return false;
  }
}
