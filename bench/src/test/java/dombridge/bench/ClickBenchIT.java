package dombridge.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ClickBenchIT {
  @RegisterExtension final BriefRun run = new BriefRun();
  private final ClickBench bench = run.clickBench();

  @Test
  void aClickIsMeasuredBusyAndSteadyOnFourServers() throws Exception {
    BriefRun.installNpmPackages();

    bench.clicks();

    for (String server : List.of("DOMBridge", "form POST", "Socket.IO", "Vert.x")) {
      assertThat(run.bytesOf(server)).hasSize(2).allMatch(bytes -> bytes > 0);
    }
  }

  @Test
  void aClickIsMeasuredOverTlsAndOnAGivenJava() throws IOException {
    bench.overTls();
    bench.onOtherJava(Path.of(System.getProperty("java.home")));

    for (String server : List.of("DOMBridge", "form POST")) {
      assertThat(run.bytesOf(server)).hasSize(4).allMatch(bytes -> bytes > 0);
    }
  }

  @Test
  void aClickIsMeasuredInSpringBootBesideAPostMapping() throws IOException {
    bench.inSpringBoot();

    for (String server : List.of("@OnDom", "@PostMapping")) {
      assertThat(run.bytesOf(server)).hasSize(2).allMatch(bytes -> bytes > 0);
    }
  }
}
