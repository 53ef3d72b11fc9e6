package dombridge.browser.drawing;

import dombridge.browser.dom.WordSet;

/** A start tag, and where it lies in the markup. */
final class StartTag {
  private static final WordSet CARRIED_ON =
      WordSet.of("a b big code em font i nobr s small strike strong tt u form");

  /** In lower case. */
  final String name;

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
  }

  /** Tells whether the parser, unless this is closed in its place, carries it on to later tags. */
  boolean mustBeClosed() {
    return CARRIED_ON.has(name);
  }
}
