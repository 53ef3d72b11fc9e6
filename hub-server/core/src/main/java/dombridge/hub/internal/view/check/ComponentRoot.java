package dombridge.hub.internal.view.check;

import dombridge.markup.ComponentIds;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;

/** Checks that a component has drawn one element, and writes the component's id into its tag. */
public final class ComponentRoot {
  private static final String ATTRIBUTE = ' ' + ComponentIds.ATTRIBUTE + "=\"";
  private static final String NAME_ENDS = " \t\n\f\r/>";
  private static final long FNV_PRIME = 0x100000001b3L;

  /**
   * Hashes of the sequences of tags that have passed. The rows of a table, and the drawings of one
   * row, mostly differ in texts and attributes alone, so the parser is seldom needed.
   */
  private static final AtomicLongArray PASSED = new AtomicLongArray(1024);

  private ComponentRoot() {}

  /**
   * Returns the markup with the id on its root. Markup that is blank stays as it is.
   *
   * @param name names the component at the start of a sentence
   * @throws IllegalArgumentException unless a browser would make one element of it
   */
  public static String mark(String markup, String id, Supplier<String> name) {
    int start = skipBlanksAndComments(markup);
    if (start == markup.length()) {
      return markup;
    }
    int nameEnd = markup.charAt(start) == '<' ? endOfName(markup, start + 1) : start;
    if (nameEnd <= start + 1 || !Character.isLetter(markup.charAt(start + 1))) {
      throw notOneElement(name, "something other than a start tag first");
    }
    long tags = hashOfTags(markup, start);
    int slot = (int) (tags ^ tags >>> Integer.SIZE) & (PASSED.length() - 1);
    if (PASSED.get(slot) != tags) {
      checkOneRoot(markup, name);
      PASSED.set(slot, tags);
    }
    // The root may be that of an inner component too.
    boolean isMarked = markup.startsWith(ATTRIBUTE, nameEnd);
    int at = isMarked ? markup.indexOf('"', nameEnd + ATTRIBUTE.length()) : nameEnd;
    String added = isMarked ? ' ' + id : ATTRIBUTE + id + '"';
    return markup.substring(0, at) + added + markup.substring(at);
  }

  private static void checkOneRoot(String markup, Supplier<String> name) {
    // Only in a template may a row, a cell or an option stand first.
    List<Node> roots =
        Parser.parseFragment(markup, new Element("template"), "").stream()
            .filter(node -> !(node instanceof Comment))
            .filter(node -> !(node instanceof TextNode text && text.isBlank()))
            .toList();
    if (roots.size() != 1) {
      List<String> names =
          roots.stream()
              .limit(4)
              .map(node -> node instanceof Element ? '<' + node.nodeName() + '>' : "text")
              .toList();
      throw notOneElement(
          name,
          roots.isEmpty()
              ? "a tag that only a whole document may have"
              : "what a browser reads as several root elements: " + String.join(", ", names));
    }
  }

  /** Covers the names of the tags, and whether there is text after the last. */
  private static long hashOfTags(String markup, int start) {
    int last = markup.length() - 1;
    while (markup.charAt(last) <= ' ') {
      last--;
    }
    long hash = markup.charAt(last) == '>' ? 1 : 2;
    for (int at = start; at >= 0; at = markup.indexOf('<', at)) {
      for (char c; at < last && (c = markup.charAt(at)) > ' ' && c != '>'; at++) {
        hash = (hash ^ c) * FNV_PRIME;
      }
      at++;
    }
    return hash;
  }

  private static int skipBlanksAndComments(String markup) {
    int at = 0;
    while (at < markup.length()) {
      if (markup.charAt(at) <= ' ') {
        at++;
      } else if (markup.startsWith("<!--", at) && markup.indexOf("-->", at + 2) >= 0) {
        at = markup.indexOf("-->", at + 2) + "-->".length();
      } else {
        break;
      }
    }
    return at;
  }

  private static int endOfName(String markup, int start) {
    int end = start;
    while (end < markup.length() && NAME_ENDS.indexOf(markup.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private static IllegalArgumentException notOneElement(Supplier<String> name, String drawn) {
    return new IllegalArgumentException(
        "%s must draw one element, but drew %s. Put it all in one, such as a <div>."
            .formatted(name.get(), drawn));
  }
}
