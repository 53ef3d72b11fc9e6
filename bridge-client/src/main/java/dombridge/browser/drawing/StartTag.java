package dombridge.browser.drawing;

import dombridge.browser.dom.Strings;
import dombridge.browser.dom.WordSet;
import dombridge.browser.morph.VNode;

/** A start tag, and where it lies in the markup. */
final class StartTag {
  private static final WordSet CARRIED_ON =
      WordSet.of("A B BIG CODE EM FONT I NOBR S SMALL STRIKE STRONG TT U FORM");

  /** In upper case. */
  final String name;

  /** Whether the parser, unless this is closed in its place, carries it on to later tags. */
  final boolean mustBeClosed;

  final int start;
  final int end;

  /** Where the text before it starts. */
  final int textBefore;

  /** For raw text such as a script's, where that ends. */
  int textEnd;

  /** How many start tags come before its end tag, or -1 if it has none. */
  int closedAt = -1;

  StartTag(String name, int textBefore, int start, int end) {
    this.textBefore = textBefore;
    this.name = name;
    this.start = start;
    this.end = end;
    textEnd = end;
    mustBeClosed = CARRIED_ON.has(name);
  }

  boolean names(VNode element) {
    return element.is(name) || Strings.upperCase(element.name).equals(name);
  }
}
