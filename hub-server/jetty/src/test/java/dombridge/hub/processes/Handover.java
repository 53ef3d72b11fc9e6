package dombridge.hub.processes;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Hub;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Replaces a unicast module five times while 10,000 requests flow, and checks every one. */
public final class Handover {
  private static final int REQUESTS = 10_000;
  private static final int WORKERS = 6;
  private static final int IN_FLIGHT = 50;

  private final Hub caller;
  private final Semaphore window = new Semaphore(IN_FLIGHT);
  private final List<CompletableFuture<Worker.Done>> replies = new ArrayList<>();

  private Handover(Hub caller) {
    this.caller = caller;
  }

  public static List<Integer> handledBy(ChildProcess worker) {
    return worker.lines().stream()
        .filter(line -> line.startsWith("handled "))
        .map(line -> Integer.valueOf(line.substring("handled ".length())))
        .toList();
  }

  public static void run(Hubs hubs, Hub caller, IntFunction<URI> hubOfWorker)
      throws InterruptedException {
    // They all start first, since a JVM takes longer to start than the requests take to pass.
    List<ChildProcess> workers =
        IntStream.range(0, WORKERS)
            .mapToObj(
                n ->
                    hubs.closeLater(
                        ChildProcess.java(
                            Worker.class, hubOfWorker.apply(n).toString(), "worker" + n)))
            .toList();
    workers.forEach(worker -> worker.awaitLine("standing by"));
    Worker.claim(caller, "worker0", workers.get(0));

    var flow = new Handover(caller);
    for (int n = 1; n < WORKERS; n++) {
      flow.sendUpTo(n * REQUESTS / WORKERS - 500);
      caller.emit("claim:worker" + n);
      flow.sendUpTo(n * REQUESTS / WORKERS);
      workers.get(n).awaitLine("ready");
    }
    flow.sendUpTo(REQUESTS);
    flow.check(workers);
  }

  private void sendUpTo(int count) throws InterruptedException {
    while (replies.size() < count) {
      window.acquire();
      replies.add(
          caller
              .request("job", replies.size(), Worker.Done.class, Duration.ofMinutes(1))
              .whenComplete((done, failure) -> window.release()));
    }
  }

  private void check(List<ChildProcess> workers) {
    List<Integer> everyJob = IntStream.range(0, REQUESTS).boxed().toList();
    List<Worker.Done> answers = replies.stream().map(Heard::result).toList();
    assertThat(answers.stream().map(Worker.Done::job).toList()).isEqualTo(everyJob);
    assertThat(answers.stream().map(Worker.Done::by).distinct()).hasSize(WORKERS);

    workers.subList(0, WORKERS - 1).forEach(old -> assertThat(old.awaitExit()).isZero());
    ChildProcess last = workers.get(WORKERS - 1);
    last.awaitLine("handled " + (REQUESTS - 1));
    assertThat(last.isAlive()).isTrue();
    assertThat(workers.stream().flatMap(worker -> handledBy(worker).stream()).toList())
        .isEqualTo(everyJob);
  }
}
