package dombridge.bench;

import dombridge.bench.Trial.Case;
import dombridge.bench.load.DombridgeClient;
import dombridge.bench.load.Endpoint;
import dombridge.bench.load.FanOut;
import dombridge.bench.load.RoundTrips;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The measurements of servers that pass events from one client to others. */
record RelayBench(Launcher launcher, Trial trial, List<Contender> contenders, Chart chart) {
  private static final int IDLE_CONNECTIONS = 5000;
  // As many as an untrusted client may have.
  private static final int SUBSCRIPTIONS_PER_CLIENT = 1000;

  void fanOut() throws IOException {
    List<Running> servers = start(Contender::relaysEvents);
    chart.printAndAdd("Burst fan-out, CPU µs a delivery", trial.run(servers, Workload.BURST));
    chart.printAndAdd("Paced fan-out, CPU µs a delivery", trial.run(servers, Workload.PACED));
  }

  void requests() throws IOException {
    List<Running> servers = start(Contender::relaysRequests);
    chart.printAndAdd(
        "Request and reply, CPU µs a round trip", trial.run(servers, Workload.REQUESTS));
    Workload unjoined =
        (crowd, on) -> {
          Endpoint module = on.modules().with(() -> DombridgeClient.unbatched(Launcher.SECRET));
          return new RoundTrips(crowd, on.senders(), module, 50);
        };
    List<Case> cases = new ArrayList<>();
    for (Running server : servers) {
      if (server.title().equals(Contender.DOMBRIDGE.title)) {
        cases.add(new Case("DOMBridge, 50 callers, replies not joined", server, unjoined));
      }
      cases.add(new Case(server.title() + ", one caller", server, Workload.requests(1)));
    }
    Report.samples("Request and reply, with less to batch", trial.run(cases));
  }

  void idle() throws IOException {
    Map<String, Double> kilobytes = new LinkedHashMap<>();
    for (Running server : start(Contender::relaysEvents)) {
      kilobytes.put(server.title(), kilobytesPerListener(server));
    }
    Report.values("Memory", "KB an idle connection", kilobytes);
    chart.add("Memory, KB an idle connection", kilobytes);
  }

  void growth() throws IOException {
    Running hub = launcher.relay(Contender.DOMBRIDGE);
    List<Case> subscriptions =
        IntStream.of(1000, 100_000)
            .mapToObj(n -> new Case(Report.count(n, "unrelated"), hub, amongUnrelated(n)))
            .toList();
    Report.samples("Growth with subscriptions, an emit", trial.run(subscriptions));
    Running other = launcher.relay(Contender.DOMBRIDGE);
    List<Case> listeners =
        IntStream.of(1000, 10_000)
            .mapToObj(n -> new Case(Report.count(n, "listeners"), other, Workload.fanOut(n, 50)))
            .toList();
    Report.samples("Growth with connections, a delivery", trial.withLongRounds().run(listeners));
  }

  void cluster() throws IOException {
    Running within = launcher.cluster("in a cluster, on one hub", false);
    Running across = launcher.cluster("across two hubs", true);
    Map<String, Double> kilobytes = new LinkedHashMap<>();
    kilobytes.put("on its own hub", kilobytesPerListener(within));
    kilobytes.put("on each other hub", kilobytesPerListener(across));
    Report.values("Cluster, memory", "KB an idle connection", kilobytes);
    List<Running> servers = List.of(launcher.relay(Contender.DOMBRIDGE), within, across);
    Report.samples("Cluster, burst fan-out", trial.run(servers, Workload.BURST));
    Report.samples("Cluster, request and reply", trial.run(servers, Workload.REQUESTS));
  }

  private List<Running> start(Predicate<Contender> able) throws IOException {
    List<Running> servers = new ArrayList<>();
    for (Contender contender : contenders.stream().filter(able).toList()) {
      servers.add(launcher.relay(contender));
    }
    return servers;
  }

  private static double kilobytesPerListener(Running server) throws IOException {
    return server.kilobytesEach(
        IDLE_CONNECTIONS, (crowd, n) -> crowd.listeners(server.listeners(), n, FanOut.TOPIC));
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
