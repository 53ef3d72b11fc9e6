package dombridge.browser.dom;

import java.util.List;
import org.teavm.jso.JSBody;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;

/** JavaScript's own operations on strings. TeaVM's go through them one character at a time. */
public final class Strings {
  private Strings() {}

  @JSBody(
      params = {"first", "second"},
      script = "return first + second;")
  public static native String concat(String first, String second);

  /** Joins two parts of a key, with a character between that no parsed markup has. */
  @JSBody(
      params = {"first", "second"},
      script = "return first + '\\0' + second;")
  public static native String pair(String first, String second);

  @JSBody(params = "pieces", script = "return pieces.join('');")
  public static native String join(String[] pieces);

  public static String join(List<String> pieces) {
    JSArray<JSString> all = new JSArray<>();
    for (String piece : pieces) {
      all.push(JSString.valueOf(piece));
    }
    return all.join("");
  }

  @JSBody(
      params = {"text", "wanted", "from"},
      script = "return text.indexOf(wanted, from);")
  public static native int indexOf(String text, String wanted, int from);

  /** Java's own way would also add Unicode tables to bridge.js. */
  @JSBody(params = "text", script = "return text.toLowerCase();")
  public static native String lowerCase(String text);

  @JSBody(params = "text", script = "return text.toUpperCase();")
  public static native String upperCase(String text);
}
