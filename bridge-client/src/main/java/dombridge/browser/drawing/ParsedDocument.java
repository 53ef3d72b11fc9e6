package dombridge.browser.drawing;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Markup;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Strings;
import dombridge.browser.dom.WordSet;
import dombridge.browser.morph.VNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/**
 * A drawing as the browser's own parser reads it, less the runs that are known from the previous
 * one. Elements get their places by being counted off against the start tags.
 */
final class ParsedDocument {
  private static final WordSet IMPLIED = WordSet.of("html head body tbody tr colgroup");

  final ParsedElement root;

  /** The elements with data-dombridge-exact. */
  final List<VNode> exact = new ArrayList<>();

  /**
   * Whether each element has its place. It has not if the parser had to repair the markup in a way
   * that reaches beyond an element, as for overlapping tags or text between a table's rows.
   */
  boolean isRegular = true;

  private final String markup;
  private final List<StartTag> tags;
  private final List<UnchangedRun> runs;
  private final List<String> noscripts = new ArrayList<>();
  private int nextTag;
  private int nextRun;
  private int nextNoscript;

  /** The length of the runs that were left out before the next tag. */
  private int skipped;

  /** Parses a document without these runs, which are in its order, and finds where each ends. */
  ParsedDocument(String whole, List<UnchangedRun> runs) {
    this.runs = runs;
    List<String> pieces = new ArrayList<>();
    int from = 0;
    for (UnchangedRun run : runs) {
      pieces.add(whole.substring(from, run.start));
      from = run.start + run.length;
    }
    pieces.add(whole.substring(from, whole.length()));
    markup = Strings.join(pieces);
    tags = TagScanner.scan(markup);
    root = readElement(Markup.parseDocument(withEmptyNoscripts()), 0);
    isRegular &= nextTag == tags.size() && nextRun == runs.size();
  }

  /** With scripts off, as they are for this parser, it would read their text as markup. */
  private String withEmptyNoscripts() {
    List<String> pieces = new ArrayList<>();
    int from = markup.startsWith("\uFEFF") ? 1 : 0;
    for (StartTag tag : tags) {
      if (tag.name.equals("noscript")) {
        pieces.add(markup.substring(from, tag.end));
        noscripts.add(markup.substring(tag.end, tag.textEnd));
        from = tag.textEnd;
      }
    }
    pieces.add(markup.substring(from, markup.length()));
    return Strings.join(pieces);
  }

  private ParsedElement readElement(Node source, int parentStart) {
    String name = Strings.lowerCase(safe(source).getNodeName());
    StartTag next = nextTag < tags.size() ? tags.get(nextTag) : null;
    StartTag own = next != null && next.name.equals(name) ? next : null;
    int start = (next == null ? markup.length() : next.start) + skipped;
    UnchangedRun run = nextRun < runs.size() ? runs.get(nextRun) : null;
    boolean endsRun = own != null && run != null && run.start == start;
    if (own == null) {
      isRegular &= mayBeImplied(name, source, next);
    } else {
      nextTag++;
      isRegular &= !name.equals("table") || !followsMovedText(source, own);
    }
    if (endsRun && run != null) {
      nextRun++;
      skipped += run.length;
      start += run.length;
    }
    if (name.equals("noscript") && nextNoscript < noscripts.size()) {
      source.setTextContent(noscripts.get(nextNoscript++));
    }
    Node content = name.equals("template") ? Nodes.property(source, "content") : null;
    if (content != null) {
      readChildren(content, start);
    }
    var element = new ParsedElement(source);
    element.offset = start - parentStart;
    element.tagLength = own == null ? 0 : own.end - own.start;
    if (endsRun && run != null) {
      run.newNext = element;
    }
    if (element.attributes.has("data-dombridge-exact")) {
      exact.add(element);
    }
    element.setChildren(readChildren(source, start));
    isRegular &= own == null || !own.mustBeClosed() || own.closedAt == nextTag;
    return element;
  }

  private VNode[] readChildren(Node parent, int start) {
    List<VNode> children = new ArrayList<>();
    for (Node each = safe(parent).getFirstChild(); each != null; ) {
      children.add(Nodes.isElement(each) ? readElement(each, start) : VNode.read(each));
      each = safe(each).getNextSibling();
    }
    return VNode.toArray(children);
  }

  private boolean mayBeImplied(String name, Node source, @Nullable StartTag next) {
    // A stray </p> makes an empty one. Beside a real one, there is no telling which is which.
    return IMPLIED.has(name)
        || (name.equals("p")
            && !source.hasChildNodes()
            && !(nextTag > 0 && tags.get(nextTag - 1).name.equals("p"))
            && !(next != null && next.name.equals("table")));
  }

  /** The parser moves text that stands between a table's cells to before the table. */
  private boolean followsMovedText(Node table, StartTag tag) {
    Node before = table.getPreviousSibling();
    if (before == null || safe(before).getNodeType() != Node.TEXT_NODE) {
      return false;
    }
    String text = before.getNodeValue().trim();
    String written = markup.substring(tag.textBefore, tag.start);
    return !text.isEmpty() && !text.equals(Markup.decode(written).trim());
  }
}
