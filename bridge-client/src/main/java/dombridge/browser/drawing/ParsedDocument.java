package dombridge.browser.drawing;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Markup;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Strings;
import dombridge.browser.dom.WordSet;
import dombridge.browser.morph.VNode;
import dombridge.markup.MarkupPatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/**
 * A drawing as the browser's own parser reads it, less the runs that are known from the previous
 * one. Elements get their places by being counted off against the start tags.
 */
final class ParsedDocument {
  private static final WordSet IMPLIED = WordSet.of("HTML HEAD BODY TBODY TR COLGROUP");

  final ParsedElement root;

  /** That of the whole markup. */
  int length;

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
  ParsedDocument(String[] pieces, List<UnchangedRun> runs) {
    this.runs = runs;
    for (String piece : pieces) {
      length += piece.length();
    }
    var rest = new MarkupPatch(pieces);
    int from = 0;
    for (UnchangedRun run : runs) {
      rest.copy(from, run.start - from);
      from = run.end();
    }
    rest.copy(from, length - from);
    markup = Strings.join(rest.pieces());
    tags = TagScanner.scan(markup);
    root = readElement(Markup.parseDocument(withEmptyNoscripts()), 0);
    isRegular &= nextTag == tags.size();
  }

  /** With scripts off, as they are for this parser, it would read their text as markup. */
  private String withEmptyNoscripts() {
    List<String> pieces = new ArrayList<>();
    int from = markup.startsWith("\uFEFF") ? 1 : 0;
    for (StartTag tag : tags) {
      if (tag.name.equals("NOSCRIPT")) {
        pieces.add(markup.substring(from, tag.end));
        noscripts.add(markup.substring(tag.end, tag.textEnd));
        from = tag.textEnd;
      }
    }
    pieces.add(markup.substring(from, markup.length()));
    return Strings.join(pieces);
  }

  private ParsedElement readElement(Node source, int parentStart) {
    var element = new ParsedElement(source);
    StartTag next = nextTag < tags.size() ? tags.get(nextTag) : null;
    StartTag own = next != null && next.names(element) ? next : null;
    int start = (next == null ? markup.length() : next.start) + skipped;
    // A run that no start tag follows does not fit, which must not hide those that do.
    while (nextRun < runs.size() && runs.get(nextRun).start < start) {
      skipped += runs.get(nextRun).length;
      start += runs.get(nextRun++).length;
    }
    if (own == null) {
      isRegular &= mayBeImplied(element, next);
    } else {
      nextTag++;
      element.tagLength = own.end - own.start;
      isRegular &= !element.is("TABLE") || !followsMovedText(source, own);
      if (nextRun < runs.size() && runs.get(nextRun).start == start) {
        UnchangedRun run = runs.get(nextRun++);
        run.newNext = element;
        skipped += run.length;
        start += run.length;
      }
    }
    element.offset = start - parentStart;
    if (element.is("NOSCRIPT") && nextNoscript < noscripts.size()) {
      source.setTextContent(noscripts.get(nextNoscript++));
    }
    if (element.attributes.has("data-dombridge-exact")) {
      exact.add(element);
    }
    // A template's content is no part of the tree, but its tags must be counted off.
    Node content = element.is("TEMPLATE") ? Nodes.property(source, "content") : null;
    int contentStart = start;
    VNode[] children =
        VNode.readChildren(
            content == null ? source : content,
            child -> Nodes.isElement(child) ? readElement(child, contentStart) : VNode.read(child));
    element.setChildren(content == null ? children : new VNode[0]);
    isRegular &= own == null || !own.mustBeClosed || own.closedAt == nextTag;
    return element;
  }

  private boolean mayBeImplied(VNode element, @Nullable StartTag next) {
    // A stray </p> makes an empty one. Beside a real one, there is no telling which is which.
    return IMPLIED.has(element.name)
        || (element.is("P")
            && !element.source.hasChildNodes()
            && !(nextTag > 0 && tags.get(nextTag - 1).name.equals("P"))
            && !(next != null && next.name.equals("TABLE")));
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
