package dombridge.hub.internal.files;

import dombridge.wire.Protocol;

/**
 * Chooses how much of a file to ask for at a time. The page's clicks share its socket, so parts
 * shrink when they begin to queue there, and grow while they do not.
 */
final class PartSizer {
  static final int SMALLEST = 4 * 1024;
  // Its Base64 is under a third of the default message, so the page need not count its bytes.
  private static final int LARGEST = 120 * 1024;
  private static final int GROW_BELOW_MILLIS = 150;
  private static final int SHRINK_ABOVE_MILLIS = 400;

  private int size = SMALLEST;
  private long quickest = Long.MAX_VALUE;

  /** Returns as much of a size as fits in a message, in Base64. */
  static int fit(int size, int maxMessage) {
    return Math.min(size, (maxMessage - Protocol.ENVELOPE_BYTES) / 4 * 3);
  }

  int size() {
    return size;
  }

  /** Notes how long a part took. The quickest so far stands for the line's own delay. */
  void took(long millis) {
    quickest = Math.min(quickest, millis);
    if (millis - quickest < GROW_BELOW_MILLIS) {
      size = Math.min(LARGEST, size + size / 4);
    } else if (millis - quickest > SHRINK_ABOVE_MILLIS) {
      size = Math.max(SMALLEST, size - size / 4);
    }
  }
}
