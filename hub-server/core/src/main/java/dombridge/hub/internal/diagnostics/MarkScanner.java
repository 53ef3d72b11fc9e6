package dombridge.hub.internal.diagnostics;

import dombridge.events.Filter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the element types that a redraw brings, without parsing. It reads only the tags that the
 * diff touches. It can be misled, so what it finds only decides whether to parse.
 */
public final class MarkScanner {
  private static final int MAX_TYPES = 64;
  private static final int MAX_TAG_LENGTH = 2000;
  private static final Pattern MARK =
      Pattern.compile(
          "\\s(rel|data-dombridge)\\s*=\\s*(?:\"([^\"]{0,200})\"|'([^']{0,200})'|([^\\s>]{1,200}))");

  private final String markup;
  private final Set<String> types = new HashSet<>();
  private String lastValue = "";
  private int scanned;

  private MarkScanner(String markup) {
    this.markup = markup;
  }

  /** Returns some of the types in a document's new parts, given the diff that led to it. */
  public static Set<String> typesIn(String markup, List<Object> diff) {
    var scanner = new MarkScanner(markup);
    int at = 0;
    for (int i = 0; i < diff.size(); i++) {
      int start = at;
      if (diff.get(i) instanceof String text) {
        at += text.length();
        scanner.scan(start, at);
      } else {
        at += (Integer) diff.get(++i);
        // Where text was only taken out, the tag around that place has changed.
        scanner.scan(start, start);
      }
    }
    return scanner.types;
  }

  private void scan(int start, int end) {
    int from = start;
    int earliest = Math.max(scanned, start - MAX_TAG_LENGTH);
    while (from > earliest && markup.charAt(from - 1) != '>') {
      from--;
    }
    int to = end;
    int latest = Math.min(markup.length(), end + MAX_TAG_LENGTH);
    while (to < latest && markup.charAt(to) != '<') {
      to++;
    }
    from = Math.max(from, scanned);
    if (from < to) {
      read(markup.substring(from, to));
      scanned = to;
    }
  }

  private void read(String text) {
    Matcher mark = null;
    for (int at = 0; types.size() < MAX_TYPES && (at = text.indexOf(Filter.MARKER, at)) >= 0; ) {
      int tag = startOfTag(text, at);
      int end = text.indexOf('<', at);
      at = end < 0 ? text.length() : end;
      if (tag >= 0) {
        mark = (mark == null ? MARK.matcher(text) : mark).region(tag, at);
        while (mark.find()) {
          add(mark.group(mark.group(2) != null ? 2 : mark.group(3) != null ? 3 : 4));
        }
      }
    }
  }

  /** Returns -1 in text, where users can write what they like. */
  private static int startOfTag(String text, int inside) {
    int at = inside;
    while (at >= 0 && text.charAt(at) != '<' && text.charAt(at) != '>') {
      at--;
    }
    return at >= 0 && text.charAt(at) == '<' ? at : -1;
  }

  private void add(String value) {
    if (!value.equals(lastValue)) {
      lastValue = value;
      types.addAll(MarkedElements.typesIn(value));
    }
  }
}
