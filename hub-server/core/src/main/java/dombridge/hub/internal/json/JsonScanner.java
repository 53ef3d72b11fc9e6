package dombridge.hub.internal.json;

import dombridge.wire.Protocol;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Checks a JSON object against RFC 8259, and finds where its values lie. It decodes none of them,
 * which makes it several times quicker on a frame than a general parser.
 */
final class JsonScanner {
  /**
   * The places of a key and its value in the text.
   *
   * @param keyStart its opening quote
   * @param unescapedKey null unless the key has an escape, so that most keys need no string
   * @param spaced whether there is white space between the value's tokens
   */
  record Field(
      int keyStart,
      int keyEnd,
      @Nullable String unescapedKey,
      int start,
      int end,
      boolean spaced,
      @Nullable Field previous) {}

  private static final char END = 0;
  private static final int HEX_DIGITS = 4;
  private static final boolean[] ENDS_PLAIN_TEXT = new boolean[256];

  static {
    Arrays.fill(ENDS_PLAIN_TEXT, 0, ' ', true);
    ENDS_PLAIN_TEXT['"'] = true;
    ENDS_PLAIN_TEXT['\\'] = true;
  }

  private final String text;
  private final int maxNesting;
  private int at;
  private boolean spaced;

  private JsonScanner(String text, int maxNesting) {
    this.text = text;
    this.maxNesting = maxNesting;
  }

  /** Returns the last field of the object that is the whole text, or null if it has none. */
  static @Nullable Field lastFieldOf(String text, int maxNesting) throws MalformedJsonException {
    return new JsonScanner(text, maxNesting).fields();
  }

  private @Nullable Field fields() throws MalformedJsonException {
    if (!takeToken('{')) {
      throw new MalformedJsonException("Send a JSON object.");
    }
    Field last = null;
    if (!takeToken('}')) {
      do {
        last = field(last);
      } while (takeToken(','));
      require(take('}'));
    }
    skipSpace();
    require(at == text.length());
    return last;
  }

  private Field field(@Nullable Field previous) throws MalformedJsonException {
    skipSpace();
    int keyStart = at;
    String unescapedKey = string() ? JsonObject.unquote(text, keyStart, at) : null;
    int keyEnd = at;
    require(takeToken(':'));
    skipSpace();
    int start = at;
    spaced = false;
    value(0);
    return new Field(keyStart, keyEnd, unescapedKey, start, at, spaced, previous);
  }

  private void value(int depth) throws MalformedJsonException {
    skipSpace();
    switch (peek()) {
      case '"' -> string();
      case '{' -> container('}', depth + 1);
      case '[' -> container(']', depth + 1);
      case 't' -> word("true");
      case 'f' -> word("false");
      case 'n' -> word("null");
      default -> number();
    }
  }

  private void container(char closer, int depth) throws MalformedJsonException {
    if (depth > maxNesting) {
      throw new MalformedJsonException(Protocol.TOO_DEEP);
    }
    at++;
    if (takeToken(closer)) {
      return;
    }
    do {
      if (closer == '}') {
        skipSpace();
        string();
        require(takeToken(':'));
      }
      value(depth);
    } while (takeToken(','));
    require(take(closer));
  }

  /** Reads a string, and tells whether it has an escape. */
  private boolean string() throws MalformedJsonException {
    require(take('"'));
    boolean escaped = false;
    for (at = endOfPlainText(text, at); !take('"'); at = endOfPlainText(text, at)) {
      escape();
      escaped = true;
    }
    return escaped;
  }

  // Most of a frame passes through this loop, and one look-up is quicker than three comparisons.
  private static int endOfPlainText(String text, int from) {
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ENDS_PLAIN_TEXT.length && ENDS_PLAIN_TEXT[c]) {
        return i;
      }
    }
    return text.length();
  }

  private void escape() throws MalformedJsonException {
    require(take('\\'));
    switch (peek()) {
      case '"', '\\', '/', 'b', 'f', 'n', 'r', 't' -> at++;
      default -> {
        require(take('u'));
        for (int i = 0; i < HEX_DIGITS; i++, at++) {
          require(HexFormat.isHexDigit(peek()));
        }
      }
    }
  }

  private void number() throws MalformedJsonException {
    take('-');
    if (!take('0')) {
      digits();
    }
    if (take('.')) {
      digits();
    }
    if (take('e') || take('E')) {
      if (!take('+')) {
        take('-');
      }
      digits();
    }
  }

  private void digits() throws MalformedJsonException {
    int start = at;
    while (peek() >= '0' && peek() <= '9') {
      at++;
    }
    require(at > start);
  }

  private void word(String word) throws MalformedJsonException {
    require(text.startsWith(word, at));
    at += word.length();
  }

  private void skipSpace() {
    for (char c; (c = peek()) <= ' ' && (c == ' ' || c == '\n' || c == '\r' || c == '\t'); at++) {
      spaced = true;
    }
  }

  private boolean takeToken(char token) {
    skipSpace();
    return take(token);
  }

  private boolean take(char wanted) {
    boolean found = peek() == wanted;
    if (found) {
      at++;
    }
    return found;
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : END;
  }

  private void require(boolean wellFormed) throws MalformedJsonException {
    if (!wellFormed) {
      throw malformed();
    }
  }

  private MalformedJsonException malformed() {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    int column = at - text.lastIndexOf('\n', at - 1);
    return new MalformedJsonException("Fix the JSON at line " + line + ", column " + column + ".");
  }
}
