package dombridge.browser.drawing;

/** A span of the old markup that a diff puts into the new. */
final class Copy extends Span {
  final int newStart;

  Copy(int start, int length, int newStart) {
    super(start, length);
    this.newStart = newStart;
  }
}
