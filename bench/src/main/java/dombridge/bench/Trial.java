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
  private static final Duration RUN_UP = Duration.ofMillis(500);
  private static final Duration WARM_UP_STEP = Duration.ofSeconds(2);
  private static final Duration LITTLE_COMPILING = WARM_UP_STEP.dividedBy(10);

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

  Trial withLongWarmUp() {
    return new Trial(warmUp.multipliedBy(2), round, rounds);
  }

  Trial withLongRounds() {
    return new Trial(warmUp, round.multipliedBy(3), rounds);
  }

  /** Runs one workload on each server. */
  Map<String, Sample> run(List<Running> servers, Workload workload) throws IOException {
    return run(servers.stream().map(server -> new Case(server, workload)).toList());
  }

  /** Returns each case's median round, by title. */
  Map<String, Sample> run(List<Case> cases) throws IOException {
    for (Case each : cases) {
      warm(each);
    }
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    for (int i = 0; i < rounds; i++) {
      for (Case each : cases) {
        // Each round has new connections, which get a run-up.
        samples
            .computeIfAbsent(each.title, title -> new ArrayList<>())
            .add(each.run(round.compareTo(RUN_UP) < 0 ? round : RUN_UP, round));
      }
    }
    Map<String, Sample> medians = new LinkedHashMap<>();
    samples.forEach((title, all) -> medians.put(title, Sample.median(all)));
    return medians;
  }

  /** Runs a case until its server's JIT compiler has little left to do. */
  private void warm(Case subject) throws IOException {
    Duration compiled = subject.server.compiling();
    for (long step = 0; step < warmUp.dividedBy(WARM_UP_STEP); step++) {
      subject.run(Duration.ZERO, WARM_UP_STEP);
      Duration before = compiled;
      compiled = subject.server.compiling();
      if (compiled.minus(before).compareTo(LITTLE_COMPILING) < 0) {
        return;
      }
    }
    System.out.println("\n" + subject.title + " was still compiling after its warm-up.");
  }
}
