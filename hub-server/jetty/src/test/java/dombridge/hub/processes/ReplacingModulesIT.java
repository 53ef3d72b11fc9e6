package dombridge.hub.processes;

import static dombridge.hub.support.Heard.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubServer;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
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

  @Test
  void aPageThatListensToEverythingOnAnOpenHubOverhearsNothingOfAKilledModules() {
    HubServer open = hubs.start(config -> config.openEvents("**").resumeWindow(Duration.ZERO));
    ChildProcess doomed =
        hubs.closeLater(ChildProcess.java(Worker.class, open.uri().toString(), "doomed"));
    Worker.claim(open, "doomed", doomed);
    RawClient snoop = hubs.page(open).on("**").on("job");
    RawClient visitor = hubs.page(open);
    RawClient presence = hubs.trusted(open).on("eventHub:disconnected");
    assertThat(visitor.request("job", "1").at("/data/by").asText()).isEqualTo("doomed");

    doomed.kill();
    presence.event("eventHub:disconnected");

    assertThat(
            visitor
                .call("'op':'emit','event':'job','data':2,'timeout':50")
                .at("/error/code")
                .asText())
        .isEqualTo("NO_LISTENER");
    visitor.emit("chat", "3").sync();
    assertThat(snoop.takeEventNames()).containsExactly("chat");
  }
}
