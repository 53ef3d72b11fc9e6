package dombridge.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RelayBenchIT {
  @RegisterExtension final BriefRun run = new BriefRun();

  @Test
  void fanOutIsMeasuredInABurstAndPacedOnFiveServers() throws Exception {
    BriefRun.installNpmPackages();
    run.relayBench(Contender.values()).fanOut();

    for (String server : List.of("DOMBridge", "Socket.IO", "Vert.x", "CometD", "bare relay")) {
      assertThat(run.bytesOf(server)).as(server).hasSize(2).allMatch(bytes -> bytes > 0);
    }
  }

  @Test
  void anIdleConnectionIsWeighed() throws Exception {
    run.relayBench(Contender.DOMBRIDGE).idle();

    assertThat(run.kilobytesOf("DOMBridge")).isGreaterThan(1);
  }

  @Test
  void requestsAreMeasuredWithAndWithoutBatching() throws Exception {
    BriefRun.installNpmPackages();
    run.relayBench(Contender.values()).requests();

    assertThat(
            List.of(
                "DOMBridge",
                "Socket.IO",
                "Vert.x",
                "DOMBridge, 50 callers, replies not joined",
                "DOMBridge, one caller",
                "Socket.IO, one caller",
                "Vert.x, one caller"))
        .allSatisfy(row -> assertThat(run.bytesOf(row)).hasSize(1).allMatch(bytes -> bytes > 0));
  }
}
