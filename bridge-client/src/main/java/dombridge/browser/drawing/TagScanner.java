package dombridge.browser.drawing;

import dombridge.browser.dom.Strings;
import dombridge.browser.dom.WordSet;
import java.util.ArrayList;
import java.util.List;

/** Finds the start tags of a document as HTML's tokenizer does, since a parser tells no places. */
final class TagScanner {
  private static final WordSet RAW_TEXT =
      WordSet.of("IFRAME NOEMBED NOFRAMES NOSCRIPT SCRIPT STYLE TEXTAREA TITLE XMP");

  private final String markup;
  private final List<StartTag> tags = new ArrayList<>();

  /** The tags that {@link StartTag#mustBeClosed must be closed}, and are not yet. */
  private final List<StartTag> open = new ArrayList<>();

  private int textStart;

  private TagScanner(String markup) {
    this.markup = markup;
  }

  static List<StartTag> scan(String markup) {
    var scanner = new TagScanner(markup);
    for (int at = Strings.indexOf(markup, "<", 0); at >= 0; ) {
      int end = scanner.read(at);
      scanner.textStart = end > at + 1 ? end : scanner.textStart;
      at = Strings.indexOf(markup, "<", end);
    }
    return scanner.tags;
  }

  /** Reads what starts with this angle bracket, and returns its end. */
  private int read(int start) {
    char first = charAt(start + 1);
    if (isLetter(first)) {
      return readStartTag(start);
    }
    if (first == '/' && isLetter(charAt(start + 2))) {
      return readEndTag(start);
    }
    if (markup.startsWith("<!--", start)) {
      return endOfComment(start + 2);
    }
    return first == '!' || first == '?' || first == '/' ? after(">", start) : start + 1;
  }

  private int readStartTag(int start) {
    int nameEnd = endOfName(start + 1);
    String name = Strings.upperCase(markup.substring(start + 1, nameEnd));
    var tag = new StartTag(name, textStart, start, endOfAttributes(nameEnd));
    tags.add(tag);
    if (tag.mustBeClosed) {
      open.add(tag);
    }
    if (RAW_TEXT.has(name)) {
      tag.textEnd = startOfEndTag(name, tag.end);
    }
    return tag.textEnd;
  }

  private int readEndTag(int start) {
    int nameEnd = endOfName(start + 2);
    StartTag innermost = open.isEmpty() ? null : open.get(open.size() - 1);
    if (innermost != null && spellsName(innermost.name, start + 2)) {
      innermost.closedAt = tags.size();
      open.remove(open.size() - 1);
    }
    return endOfAttributes(nameEnd);
  }

  private int startOfEndTag(String name, int from) {
    int at = Strings.indexOf(markup, "</", from);
    while (at >= 0 && !spellsName(name, at + 2)) {
      at = Strings.indexOf(markup, "</", at + 2);
    }
    return at < 0 ? markup.length() : at;
  }

  private boolean spellsName(String name, int at) {
    for (int i = 0; i < name.length(); i++) {
      if ((charAt(at + i) & ~' ') != name.charAt(i)) {
        return false;
      }
    }
    return endsName(charAt(at + name.length()));
  }

  private int endOfName(int start) {
    int end = start;
    while (end < markup.length() && !endsName(markup.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Only a quote that begins a value hides an angle bracket. */
  private int endOfAttributes(int start) {
    boolean hasName = false;
    for (int at = start; at < markup.length(); ) {
      char c = markup.charAt(at++);
      if (c == '>') {
        return at;
      }
      if (c == '=' && hasName) {
        at = endOfValue(at);
        hasName = false;
      } else if (!isSpace(c)) {
        hasName = c != '/';
      }
    }
    return markup.length();
  }

  private int endOfValue(int start) {
    int at = start;
    while (isSpace(charAt(at))) {
      at++;
    }
    char quote = charAt(at);
    if (quote == '"' || quote == '\'') {
      return after(quote == '"' ? "\"" : "'", at + 1);
    }
    while (at < markup.length() && !isSpace(charAt(at)) && charAt(at) != '>') {
      at++;
    }
    return at;
  }

  private int endOfComment(int firstDash) {
    for (int at = firstDash; (at = Strings.indexOf(markup, "--", at)) >= 0; at++) {
      if (charAt(at + 2) == '>' || (at > firstDash + 1 && markup.startsWith("!>", at + 2))) {
        return after(">", at);
      }
    }
    return markup.length();
  }

  private int after(String character, int from) {
    int at = Strings.indexOf(markup, character, from);
    return at < 0 ? markup.length() : at + 1;
  }

  private char charAt(int at) {
    return at < markup.length() ? markup.charAt(at) : '\0';
  }

  private static boolean endsName(char c) {
    return isSpace(c) || c == '/' || c == '>';
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
