package dombridge.hub.limits;

import static dombridge.hub.support.Heard.result;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubClient;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.net.URI;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;

/** A page and a module that pass numbers to and fro, and notice any that is lost or doubled. */
final class HealthyTraffic implements AutoCloseable {
  private static final int PAUSE_MILLIS = 20;

  private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
  private final Heard<Integer> heard = new Heard<>();
  private final HubClient module;
  private final RawClient page;
  private final Future<?> rounds;
  private int number;

  HealthyTraffic(URI hub, HubClient module) {
    this.module = module;
    module.on("healthy", Integer.class, (value, event) -> heard.add(value));
    page = new RawClient(hub).hello("").on("echo:healthy");
    rounds = thread.scheduleWithFixedDelay(this::round, 0, PAUSE_MILLIS, MILLISECONDS);
  }

  /** Throws unless every round so far has worked, and one more does. */
  void check() {
    if (rounds.isDone()) {
      result(rounds);
    }
    result(thread.submit(this::round));
  }

  @Override
  public void close() {
    thread.shutdownNow();
    page.close();
  }

  private void round() {
    page.emit("healthy", String.valueOf(++number));
    assertThat(heard.next()).isEqualTo(number);
    module.emit("echo:healthy", number);
    assertThat(page.event("echo:healthy").get("data").asInt()).isEqualTo(number);
    page.send("{'op':'ack','n':" + number + "}");
  }
}
