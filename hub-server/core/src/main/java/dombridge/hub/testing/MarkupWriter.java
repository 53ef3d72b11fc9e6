package dombridge.hub.testing;

import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.Range;

/**
 * Writes a document that page updates have changed. The rest keeps the drawing's own quotes and
 * character references, so that an update breaks no assertion about another element.
 *
 * @param drawing the markup that the document was parsed from
 * @param changed the elements whose attributes are no longer the drawing's
 */
record MarkupWriter(String drawing, Set<Element> changed) {
  String write(Document document) {
    var markup = new StringBuilder();
    document.childNodes().forEach(child -> write(child, markup));
    return markup.toString();
  }

  private void write(Node node, StringBuilder markup) {
    Range range = node.sourceRange();
    // A kept element may be that of an earlier drawing.
    if (!range.isTracked() || (node instanceof Element && node.hasAttr(TestDocument.KEEP))) {
      markup.append(node.outerHtml());
      return;
    }
    String written = drawing.substring(range.startPos(), range.endPos());
    if (!(node instanceof Element element)) {
      markup.append(written);
      return;
    }
    boolean isVoid = element.tag().isEmpty();
    if (written.isEmpty() || changed.contains(element) || (written.endsWith("/>") && !isVoid)) {
      written = "<" + element.tagName() + element.attributes().html() + ">";
    }
    markup.append(written);
    element.childNodes().forEach(child -> write(child, markup));
    markup.append(isVoid ? "" : "</" + element.tagName() + ">");
  }
}
