package dombridge.bench.load;

import java.util.Comparator;
import java.util.List;

/** One timed round. A message is a delivery, or for requests a round trip. */
public record Sample(double cpuMicros, double perSecond, double p50Millis, double p99Millis) {
  /** Returns the round with the median CPU per message. */
  public static Sample median(List<Sample> rounds) {
    return rounds.stream()
        .sorted(Comparator.comparingDouble(Sample::cpuMicros))
        .toList()
        .get(rounds.size() / 2);
  }
}
