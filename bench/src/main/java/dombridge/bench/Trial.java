package dombridge.bench;

import dombridge.bench.load.Crowd;
import dombridge.bench.load.Sample;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Times cases side by side. They take turns, so that a machine that drifts favours none. */
record Trial(Duration warmUp, Duration round, int rounds) {
  /** One row of a table. */
  record Case(String title, Running server, Workload workload) {
    Case(Running server, Workload workload) {
      this(server.title(), server, workload);
    }

    Sample run(Duration untimed, Duration length) throws IOException {
      try (var crowd = new Crowd()) {
        return workload.connect(crowd, server).run(untimed, length, server::cpu);
      }
    }
  }

  Trial withRoundsTwiceAsLong() {
    return new Trial(warmUp, round.multipliedBy(2), rounds);
  }

  /** Returns each case's median round, by title. */
  Map<String, Sample> run(List<Case> cases) throws IOException {
    for (Case each : cases) {
      each.run(warmUp, Duration.ofMillis(100));
    }
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    for (int i = 0; i < rounds; i++) {
      for (Case each : cases) {
        // New connections set the JIT compiler to work again, so each round has a run-up.
        samples.computeIfAbsent(each.title, title -> new ArrayList<>()).add(each.run(round, round));
      }
    }
    Map<String, Sample> medians = new LinkedHashMap<>();
    samples.forEach((title, all) -> medians.put(title, Sample.median(all)));
    return medians;
  }
}
