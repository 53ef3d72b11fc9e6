package dombridge.events.internal;

import java.util.ArrayList;
import java.util.List;

/** Splits text at white space. String.split would add a regular expression engine to bridge.js. */
public final class Tokenizer {
  private Tokenizer() {}

  /** Returns the words in a new list, in order and each once. */
  public static List<String> split(String text) {
    List<String> tokens = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= text.length(); end++) {
      if (end == text.length() || text.charAt(end) <= ' ') {
        String token = text.substring(start, end);
        if (end > start && !tokens.contains(token)) {
          tokens.add(token);
        }
        start = end + 1;
      }
    }
    return tokens;
  }
}
