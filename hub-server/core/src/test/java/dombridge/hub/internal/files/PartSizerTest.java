package dombridge.hub.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartSizerTest {
  /** Returns the longest that a click would wait behind four parts, once the size has settled. */
  private static long longestWait(int bytesPerSecond, int delayMillis, PartSizer sizer) {
    var inFlight =
        new ArrayDeque<>(List.of(sizer.size(), sizer.size(), sizer.size(), sizer.size()));
    long longest = 0;
    for (int part = 0; part < 200; part++) {
      long queued = inFlight.stream().mapToLong(size -> size).sum() * 1000 / bytesPerSecond;
      longest = Math.max(longest, queued);
      sizer.took(delayMillis + queued);
      inFlight.remove();
      inFlight.add(sizer.size());
    }
    return longest;
  }

  @ParameterizedTest
  @ValueSource(ints = {20_000, 100_000, 1_000_000})
  void onASlowLineAClickWaitsUnderTwoSeconds(int bytesPerSecond) {
    assertThat(longestWait(bytesPerSecond, 50, new PartSizer())).isLessThan(2000);
  }

  @Test
  void aLongWayAloneDoesNotKeepPartsSmall() {
    var sizer = new PartSizer();
    longestWait(50_000_000, 900, sizer);
    assertThat(sizer.size()).isEqualTo(120 * 1024);
  }
}
