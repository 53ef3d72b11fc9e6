package dombridge.bench;

import dombridge.bench.Trial.Case;
import dombridge.bench.load.Crowd;
import dombridge.bench.load.FanOut;
import dombridge.bench.load.Sample;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The measurements of servers. Each starts the processes it needs afresh. */
record ServerBench(Launcher launcher, Trial trial, List<Contender> contenders, Chart chart) {
  private static final int IDLE_CONNECTIONS = 5000;
  // As many as an untrusted client may have.
  private static final int SUBSCRIPTIONS_PER_CLIENT = 1000;

  void burst() throws IOException {
    compare("Burst fan-out, CPU µs a delivery", contenders, Workload.BURST);
  }

  void paced() throws IOException {
    compare("Paced fan-out, CPU µs a delivery", contenders, Workload.PACED);
  }

  void requests() throws IOException {
    List<Contender> able = contenders.stream().filter(Contender::relaysRequests).toList();
    compare("Request and reply, CPU µs a round trip", able, Workload.REQUESTS);
  }

  void idle() throws IOException {
    Map<String, Double> kilobytes = new LinkedHashMap<>();
    for (Contender contender : contenders) {
      try (Running server = launcher.start(contender)) {
        kilobytes.put(contender.title, kilobytesPerListener(server));
      }
    }
    Report.values("Memory", "KB an idle connection", kilobytes);
    chart.add("Memory, KB an idle connection", kilobytes);
  }

  void connections() throws IOException {
    try (Running hub = launcher.start(Contender.DOMBRIDGE)) {
      List<Case> cases =
          IntStream.of(1000, 10_000)
              .mapToObj(n -> new Case(Report.count(n, "listeners"), hub, Workload.fanOut(n, 50)))
              .toList();
      Report.samples(
          "Growth with connections, a delivery", trial.withRoundsTwiceAsLong().run(cases));
    }
  }

  void subscriptions() throws IOException {
    try (Running hub = launcher.start(Contender.DOMBRIDGE)) {
      List<Case> cases =
          IntStream.of(1000, 100_000)
              .mapToObj(n -> new Case(Report.count(n, "unrelated"), hub, amongUnrelated(n)))
              .toList();
      Report.samples("Growth with subscriptions, an emit", trial.run(cases));
    }
  }

  void cluster() throws IOException {
    try (Running alone = launcher.start(Contender.DOMBRIDGE);
        Running within = launcher.startCluster("in a cluster, on one hub", false);
        Running across = launcher.startCluster("across two hubs", true)) {
      Map<String, Double> kilobytes = new LinkedHashMap<>();
      kilobytes.put("on its own hub", kilobytesPerListener(within));
      kilobytes.put("on each other hub", kilobytesPerListener(across));
      Report.values("Cluster, memory", "KB an idle connection", kilobytes);
      List<Running> servers = List.of(alone, within, across);
      Report.samples("Cluster, burst fan-out", run(servers, Workload.BURST));
      Report.samples("Cluster, request and reply", run(servers, Workload.REQUESTS));
    }
  }

  private void compare(String heading, List<Contender> entrants, Workload workload)
      throws IOException {
    List<Running> servers = new ArrayList<>();
    try {
      for (Contender contender : entrants) {
        servers.add(launcher.start(contender));
      }
      Map<String, Sample> samples = run(servers, workload);
      Report.samples(heading, samples);
      Map<String, Double> cpu = new LinkedHashMap<>();
      samples.forEach((title, sample) -> cpu.put(title, sample.cpuMicros()));
      chart.add(heading, cpu);
    } finally {
      servers.forEach(Running::close);
    }
  }

  private Map<String, Sample> run(List<Running> servers, Workload workload) throws IOException {
    return trial.run(servers.stream().map(server -> new Case(server, workload)).toList());
  }

  /** Returns what an idle listener adds to the memory of the server's first process. */
  private static double kilobytesPerListener(Running server) throws IOException {
    try (var crowd = new Crowd()) {
      ServerProcess process = server.processes().get(0);
      // The first connections load classes and fill pools.
      crowd.listeners(server.listeners(), 200, FanOut.TOPIC);
      long before = process.memoryBytes();
      crowd.listeners(server.listeners(), IDLE_CONNECTIONS, FanOut.TOPIC);
      return (process.memoryBytes() - before) / 1e3 / IDLE_CONNECTIONS;
    }
  }

  /** One listener, among subscriptions that do not match; three in four of those are wildcards. */
  private static Workload amongUnrelated(int subscriptions) {
    List<String> shapes = List.of("ticker:%s", "ticker:%s:*", "*:user%s:left", "**:order%s");
    return (crowd, hub) -> {
      for (int first = 0; first < subscriptions; first += SUBSCRIPTIONS_PER_CLIENT) {
        crowd.listener(
            hub.listeners(),
            IntStream.range(first, first + SUBSCRIPTIONS_PER_CLIENT)
                .mapToObj(n -> shapes.get(n % shapes.size()).formatted(n))
                .toList());
      }
      return Workload.fanOut(1, 500).connect(crowd, hub);
    };
  }
}
