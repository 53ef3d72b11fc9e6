package dombridge.browser.drawing;

import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSBody;

/** A stretch of markup. */
class Span {
  final int start;
  final int length;

  Span(int start, int length) {
    this.start = start;
    this.length = length;
  }

  final int end() {
    return start + length;
  }

  /** Returns spans in the order of their starts. The JDK's sort would add much to bridge.js. */
  static <T extends Span> List<T> sorted(List<T> spans) {
    int[] starts = new int[spans.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = spans.get(i).start;
    }
    List<T> sorted = new ArrayList<>();
    for (int index : orderOf(starts)) {
      sorted.add(spans.get(index));
    }
    return sorted;
  }

  @JSBody(
      params = "values",
      script =
          "return values.map(function(value, index) { return index; })"
              + ".sort(function(one, other) { return values[one] - values[other]; });")
  private static native int[] orderOf(int[] values);
}
