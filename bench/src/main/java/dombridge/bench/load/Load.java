package dombridge.bench.load;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;

/** A closed loop of messages: each that completes is replaced, until the round is over. */
public abstract class Load {

  private static final double NANOS_PER_MILLI = 1e6;

  final Crowd crowd;
  private final Histogram latency = new Histogram(3);
  private boolean running;
  private int inFlight;

  Load(Crowd crowd) {
    this.crowd = crowd;
  }

  /** Runs untimed, then times a round, reading the servers' CPU time. Fails on any loss. */
  public Sample run(Duration untimed, Duration length, Supplier<Duration> serverCpu)
      throws IOException {
    running = true;
    inFlight = start();
    runFor(untimed);
    latency.reset();
    Duration cpuBefore = serverCpu.get();
    long began = System.nanoTime();
    long bytesBefore = crowd.bytesRead();
    runFor(length);
    // A very short round on a cold server may end before its first answer.
    crowd.runUntil(() -> latency.getTotalCount() > 0);
    double seconds = (System.nanoTime() - began) / 1e9;
    double messages = (double) latency.getTotalCount();
    var sample =
        new Sample(
            serverCpu.get().minus(cpuBefore).toNanos() / 1e3 / messages,
            messages / seconds,
            (double) (crowd.bytesRead() - bytesBefore) / messages,
            latency.getValueAtPercentile(50) / NANOS_PER_MILLI,
            latency.getValueAtPercentile(99) / NANOS_PER_MILLI);
    running = false;
    crowd.runUntil(() -> inFlight == 0);
    return sample;
  }

  /** Sends the first messages, and returns how many. */
  abstract int start();

  void runFor(Duration time) throws IOException {
    crowd.runFor(time);
  }

  /** Counts a message, having checked that it is the one due. */
  void arrived(int number, int expected, long sentNanos) {
    if (number != expected) {
      throw new IllegalStateException("Expected message " + expected + ", and got " + number + ".");
    }
    arrived(sentNanos);
  }

  void arrived(long sentNanos) {
    latency.recordValue(System.nanoTime() - sentNanos);
  }

  /** Notes that a message is complete, and tells whether to send another in its place. */
  boolean replace() {
    inFlight -= running ? 0 : 1;
    return running;
  }
}
