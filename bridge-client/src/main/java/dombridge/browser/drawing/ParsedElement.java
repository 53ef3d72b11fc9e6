package dombridge.browser.drawing;

import dombridge.browser.morph.VNode;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/**
 * An element of a drawing, with its place in the markup. It reaches from its start tag to the next
 * start tag that is not in it, so no end tag has to be found.
 */
final class ParsedElement extends VNode {
  /** Where it starts, counted from its parent's start so that a change moves only its siblings. */
  int offset;

  /** The length of its start tag, or 0 if the parser implied it, as it does a tbody. */
  int tagLength;

  /** Whether it must be parsed whole next time, as when its children are not the markup's. */
  boolean isIndivisible;

  /** The run that was left out before it, until that is put back. */
  @Nullable UnchangedRun runBefore;

  ParsedElement(Node source) {
    super(source);
  }
}
