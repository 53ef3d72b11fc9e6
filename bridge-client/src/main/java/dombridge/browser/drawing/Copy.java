package dombridge.browser.drawing;

/** A piece of the old markup that a diff puts into the new. */
final class Copy {
  final int oldStart;
  final int oldEnd;
  final int newStart;

  Copy(int oldStart, int length, int newStart) {
    this.oldStart = oldStart;
    this.oldEnd = oldStart + length;
    this.newStart = newStart;
  }
}
