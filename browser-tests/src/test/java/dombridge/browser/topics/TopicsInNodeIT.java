package dombridge.browser.topics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Programs;
import dombridge.browser.harness.Resources;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopicsInNodeIT {
  // Node ends the process on a rejection that nobody handles, or an error thrown at nobody.
  @Test
  void failuresThatHaveNoCallerLeaveTheProcessRunning(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("bridge.js"), Resources.text("/dombridge/client/bridge.js"));
    String script =
        """
        const { Hub } = require("./bridge.js");
        Hub.peer("late", { is: "cart" }, () => { throw "reported"; });
        Hub.peer("cart", () => ({ buy() { throw "rejected"; }, "*": () => void Hub.propagate() }));
        Hub.publish("cart", "buy").catch((error) => setImmediate(console.log, error));
        """;

    Process node =
        new ProcessBuilder(Programs.find("node").toString(), "-e", script)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(node.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactly("reported", "rejected");
    assertThat(node.waitFor()).isZero();
  }
}
