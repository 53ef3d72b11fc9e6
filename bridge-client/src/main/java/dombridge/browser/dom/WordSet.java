package dombridge.browser.dom;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** A fixed set of words, which is quicker than a switch on strings and far less code. */
public abstract class WordSet implements JSObject {
  /** Takes words that single spaces separate. */
  @JSBody(params = "words", script = "return new Set(words.split(' '));")
  public static native WordSet of(String words);

  public native boolean has(String word);
}
