package dombridge.hub.internal.transport.nats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.internal.cli.HubCommand;
import dombridge.hub.processes.Handover;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.RawClient;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Three hubs and NATS, each a process that can be killed. */
class ThreeProcessesIT {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final List<ChildProcess> processes = new ArrayList<>();
  private final List<URI> addresses = new ArrayList<>();
  private NatsServer nats;

  @BeforeEach
  void startCluster(@TempDir Path store) {
    nats = hubs.closeLater(NatsServer.withJetStream(store));
    for (int i = 0; i < 3; i++) {
      processes.add(
          hubs.closeLater(
              ChildProcess.java(
                  HubCommand.class, "serve", "--port=0", "--nats=" + nats.url(), "--open=news")));
    }
    processes.forEach(hub -> addresses.add(hub.awaitAddress()));
  }

  private RawClient socket(int hub, String... headers) {
    return hubs.closeLater(new RawClient(addresses.get(hub), headers));
  }

  private RawClient module(int hub) {
    return hubs.trusted(addresses.get(hub));
  }

  private void awaitHealth(int status) {
    for (URI hub : addresses) {
      await().atMost(PATIENCE).until(() -> Http.get(hub, "/health").status() == status);
    }
  }

  @Test
  void aModuleMovesBetweenHubsFiveTimesUnderTenThousandRequests() throws InterruptedException {
    Handover.run(hubs, hubs.module(addresses.get(0)), worker -> addresses.get((worker + 1) % 3));
  }

  @Test
  void ofTwoClaimsAtTheSameMomentExactlyOneIsKept() {
    List<RawClient> rivals = List.of(module(0), module(1));
    RawClient caller = module(2);

    for (int round = 0; round < 30; round++) {
      String name = "job" + round;
      String claim = "'op':'on','type':'unicast','event':'" + name + "'";
      long first = rivals.get(0).start(claim);
      long second = rivals.get(1).start(claim);
      rivals.get(0).reply(first);
      rivals.get(1).reply(second);
      List<RawClient> losers = new ArrayList<>();
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(PATIENCE)
          .until(
              () -> {
                rivals.stream()
                    .filter(rival -> rival.takeEventNames().contains("eventClient:done"))
                    .forEach(losers::add);
                return !losers.isEmpty();
              });
      RawClient winner = rivals.get(1 - rivals.indexOf(losers.get(0)));

      long id = caller.start("'op':'emit','event':'" + name + "'");
      winner.answer(winner.event(name), "'mine'");

      assertThat(caller.reply(id).get("data").asText()).isEqualTo("mine");
      assertThat(losers).hasSize(1);
      assertThat(rivals).flatMap(RawClient::takeEventNames).isEmpty();
    }
  }

  @Test
  void aKilledHubsPageCarriesOnAtAnotherWithItsSessionAndItsMembersGo() {
    RawClient module = module(2).on("who").on("eventHub:disconnected");
    RawClient owner = module(0).on("job", "unicast");
    RawClient page = socket(0).hello("");
    module.request("eventHub:join", "{'connection':'" + page.connection() + "','room':'lobby'}");
    page.emit("who", "1");
    String session = module.event("who").get("session").asText();
    long held = module.start("'op':'emit','event':'job','timeout':60000");
    owner.event("job");

    processes.get(0).kill();
    module.emit("job", "'into the void'");
    String resume = ",'resume':'" + page.welcome().get("resume").asText() + "','n':0";
    RawClient moved = socket(1, page.cookieHeader()).hello(resume).emit("who", "2");

    assertThat(moved.welcome().get("resumed").asBoolean()).isFalse();
    assertThat(module.event("who").get("session").asText()).isEqualTo(session);
    assertThat(module.reply(held).at("/error/code").asText()).isEqualTo("LISTENER_LOST");
    assertThat(module.event("eventClient:error").at("/data/code").asText())
        .isEqualTo("LISTENER_LOST");
    assertThat(Stream.generate(() -> module.event("eventHub:disconnected")).limit(2))
        .map(event -> event.at("/data/connection").asText())
        .containsExactlyInAnyOrder(page.connection(), owner.connection());
    assertThat(module.request("eventHub:members", "{'room':'lobby'}").get("data")).isEmpty();
    long waiting = module.start("'op':'emit','event':'job'");
    RawClient successor = module(1).on("job", "unicast");
    successor.answer(successor.event("job"), "'next'");
    assertThat(module.reply(waiting).get("data").asText()).isEqualTo("next");
  }

  @Test
  void whenNatsIsKilledAndRestartedNoLossGoesUnreported() {
    RawClient sender = module(0);
    RawClient local = socket(0).hello("").on("news");
    List<RawClient> remotes = List.of(socket(1).hello("").on("news"), module(2).on("news"));
    RawClient owner = module(1).on("job", "unicast");
    sender.emit("news", "'before'");
    remotes.forEach(remote -> remote.event("news"));

    nats.stop();
    sender.emit("news", "'unnoticed'");
    awaitHealth(503);
    sender.emit("news", "'away'").sync();
    nats.start();
    awaitHealth(200);

    remotes.forEach(remote -> remote.event("eventClient:gap"));
    sender.emit("news", "'after'");
    for (RawClient remote : remotes) {
      // The NATS client may still have held the one that it was given before it noticed.
      assertThat(
              Stream.generate(() -> remote.event("news").get("data").asText())
                  .dropWhile("unnoticed"::equals)
                  .findFirst())
          .contains("after");
    }
    assertThat(Stream.generate(() -> local.event("news").get("data").asText()).limit(4))
        .containsExactly("before", "unnoticed", "away", "after");
    sender.emit("job", "1");
    owner.event("job");
  }
}
