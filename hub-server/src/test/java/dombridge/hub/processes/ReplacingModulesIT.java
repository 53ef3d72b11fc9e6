package dombridge.hub.processes;

import static dombridge.hub.support.Heard.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubServer;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ReplacingModulesIT {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.resumeWindow(Duration.ofSeconds(1)));

  private ChildProcess worker(String name) {
    return hubs.closeLater(ChildProcess.java(Worker.class, hub.uri().toString(), name));
  }

  @Test
  void tenThousandRequestsAreEachHandledOnceWhileTheModuleIsReplacedFiveTimes()
      throws InterruptedException {
    Handover.run(hubs, hubs.module(hub), n -> hub.uri());
  }

  @Test
  void whatAKilledModuleHeldFailsAndWhatCameAfterReachesItsSuccessorInOrder() {
    ChildProcess doomed = worker("doomed");
    ChildProcess successor = worker("successor");
    Worker.claim(hub, "doomed", doomed);
    successor.awaitLine("standing by");
    var held = hub.request("job", Worker.ENDLESS, Worker.Done.class, Duration.ofMinutes(1));
    doomed.awaitLine("handled " + Worker.ENDLESS);
    int liveBefore = Hubs.liveConnections(hub).size();

    doomed.kill();
    await().until(() -> Hubs.liveConnections(hub).size() < liveBefore);
    List<Integer> jobs = IntStream.range(0, 200).boxed().toList();
    var later =
        jobs.stream()
            .map(job -> hub.request("job", job, Worker.Done.class, Duration.ofMinutes(1)))
            .toList();
    Worker.claim(hub, "successor", successor);

    assertThat(failure(held).code()).isEqualTo("LISTENER_LOST");
    assertThat(later.stream().map(Heard::result))
        .extracting(Worker.Done::by)
        .containsOnly("successor");
    successor.awaitLine("handled 199");
    assertThat(Handover.handledBy(successor)).isEqualTo(jobs);
  }
}
