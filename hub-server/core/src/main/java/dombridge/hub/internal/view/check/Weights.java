package dombridge.hub.internal.view.check;

import java.util.Collection;

/** Estimates the memory of what is kept of an earlier drawing. */
final class Weights {
  static final int OBJECT = 128;
  private static final int TEXT = 64;

  private Weights() {}

  static long of(Collection<String> texts) {
    return texts.stream().mapToLong(text -> TEXT + 2L * text.length()).sum();
  }
}
