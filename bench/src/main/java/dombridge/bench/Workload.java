package dombridge.bench;

import dombridge.bench.load.Crowd;
import dombridge.bench.load.FanOut;
import dombridge.bench.load.Load;
import dombridge.bench.load.RoundTrips;
import java.io.IOException;

/** Connects a load to a server. */
interface Workload {
  Workload BURST = fanOut(200, 50);
  Workload PACED = fanOut(200, 1);
  Workload REQUESTS = (crowd, on) -> new RoundTrips(crowd, on.senders(), on.modules(), 50);

  Load connect(Crowd crowd, Running server) throws IOException;

  static Workload fanOut(int listeners, int inFlight) {
    return (crowd, on) -> new FanOut(crowd, on.senders(), on.listeners(), listeners, inFlight);
  }
}
