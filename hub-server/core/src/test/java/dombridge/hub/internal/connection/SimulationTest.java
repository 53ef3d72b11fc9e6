package dombridge.hub.internal.connection;

import static dombridge.hub.internal.connection.NumberedRequests.PATIENT_MILLIS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Seeded schedules of traffic and faults, with the real client against the real hub. */
class SimulationTest {
  private static final int SCHEDULES = Integer.getInteger("schedules", 1500);
  private static final int STEPS = 60;
  // Small messages, so that batches are split and a cut can fall between the parts.
  private static final Limits LIMITS = new Limits(1024, 0, 4 << 20, 100, Duration.ofMinutes(2));
  private static final int AFTERMATH_MILLIS = 330_000;

  private final Set<String> outcomes = new HashSet<>();
  private int gaps;
  private int sockets;

  @Test
  void withinTheResumeWindowEverythingArrivesOnceAndInOrder() {
    runAll(false);

    assertThat(sockets).isGreaterThan(5 * SCHEDULES);
    assertThat(outcomes).containsOnly("OK", "TIMEOUT", "UNSENT", "NO_LISTENER");
  }

  @Test
  void overLongAbsencesAndRestartsEveryLossIsReported() {
    runAll(true);

    assertThat(gaps).isGreaterThan(SCHEDULES);
    assertThat(outcomes).contains("OK", "UNSENT", "DISCONNECTED", "LISTENER_LOST", "RESTARTING");
  }

  private void runAll(boolean harsh) {
    for (int seed = 0; seed < SCHEDULES; seed++) {
      try {
        new Schedule(new Random(seed), harsh).run();
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("Seed " + seed + ": " + e.getMessage(), e);
      }
    }
  }

  private final class Schedule {
    private final FakeHub hub = new FakeHub(LIMITS, 1L << 30);
    private final FakeLoop loop = hub.loop;
    private final Random random;
    private final boolean harsh;
    private final List<FakeClient> clients;
    private final List<NumberedStream> streams;
    private final List<NumberedRequests> requests;

    Schedule(Random random, boolean harsh) {
      this.random = random;
      this.harsh = harsh;
      var page = new FakeClient(hub, false, random);
      var module = new FakeClient(hub, true, random);
      clients = List.of(page, module);
      streams =
          List.of(new NumberedStream("up", page, module), new NumberedStream("down", module, page));
      requests =
          List.of(
              new NumberedRequests("work", page, module, loop, random, outcomes),
              new NumberedRequests("own", module, module, loop, random, outcomes));
      loop.advance(0);
      clients.forEach(client -> client.latency = () -> random.nextInt(200));
    }

    void run() {
      // However a gentle schedule goes, its faults are over well within the resume window.
      for (int step = 0; step < STEPS && (harsh || loop.now() < 70_000); step++) {
        step();
      }
      clients.forEach(client -> client.offline = false);
      loop.advance(AFTERMATH_MILLIS);
      streams.forEach(NumberedStream::emit);
      requests.forEach(each -> each.request(PATIENT_MILLIS));
      loop.advance(10_000);
      checkDelivery();
      clients.forEach(client -> client.wire.close());
      loop.advance(AFTERMATH_MILLIS);
      assertThat(
              List.of(hub.connections.all().size(), hub.router.members().size(), loop.timerCount()))
          .as("connections, members and timers left")
          .containsOnly(0);
    }

    private void step() {
      switch (random.nextInt(10)) {
        case 0, 1, 2 -> {
          NumberedStream stream = any(streams);
          for (int left = random.nextInt(20) == 0 ? 70 : 1; left > 0; left--) {
            stream.emit();
          }
        }
        case 3, 4 ->
            any(requests).request(random.nextBoolean() ? PATIENT_MILLIS : 1 + random.nextInt(4000));
        case 5, 6 -> fault(any(clients));
        case 7 -> loop.advance(random.nextInt(harsh && random.nextBoolean() ? 150_000 : 12_000));
        default -> loop.advance(random.nextInt(500));
      }
    }

    private void fault(FakeClient client) {
      FakeSocket socket = client.socket();
      switch (random.nextInt(harsh ? 13 : 11)) {
        case 0, 1 -> socket.cut();
        case 2 -> socket.blackOut();
        case 3 -> socket.up.dead = true;
        case 4 -> socket.down.dead = true;
        case 5 -> {
          // Half open: the hub hears of the close long after the socket was replaced.
          socket.blackOut();
          socket.tellClientOfClose();
          loop.schedule(random.nextInt(90_000), socket::tellHubOfClose);
        }
        case 6 -> {
          // What the old socket carries is overtaken by the resumption.
          socket.up.delay(random.nextInt(3000));
          socket.down.delay(random.nextInt(3000));
          loop.schedule(random.nextInt(500), socket::tellClientOfClose);
        }
        case 7 -> overlapResumptions(client);
        case 8 -> {
          socket.full = !socket.aborted;
          loop.schedule(random.nextInt(5000), socket::finishWrites);
        }
        case 9 -> client.goOffline();
        case 10 -> client.offline = false;
        case 11 -> hub.restart();
        default -> {
          client.wire.leave();
          loop.schedule(random.nextInt(5000), client.wire::connect);
        }
      }
    }

    // The first attempt's hello reaches the hub only after a second attempt has been made.
    private void overlapResumptions(FakeClient client) {
      client.socket().cut();
      client.wire.connect();
      FakeSocket slow = client.socket();
      slow.up.delay(random.nextInt(4000));
      loop.schedule(250, slow::tellClientOfClose);
    }

    private void checkDelivery() {
      int gapsHere = clients.stream().mapToInt(client -> client.gaps).sum();
      gaps += gapsHere;
      sockets += clients.stream().mapToInt(client -> client.sockets.size()).sum();
      if (!harsh) {
        assertThat(gapsHere).as("gaps").isZero();
      }
      streams.forEach(NumberedStream::checkEnd);
      requests.forEach(each -> each.checkEnd(harsh));
      for (FakeClient client : clients) {
        assertThat(List.of(client.wire.backlog(), client.wire.openRequests()))
            .as("a client's backlog and requests")
            .containsOnly(0);
      }
      assertThat(List.of((int) hub.output.used(), hub.router.openRequests()))
          .as("the hub's backlog and requests")
          .containsOnly(0);
    }

    private <T> T any(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
