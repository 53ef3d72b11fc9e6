package dombridge.hub.internal.httpapi;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the samples of docs/http.md with the real curl. */
class CurlIT {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start();
  private final List<String> samples = Manual.page("docs/http.md").samples("sh");

  private ChildProcess start(int sample, Map<String, String> more) {
    var variables = new HashMap<>(more);
    variables.put("HUB", "http://127.0.0.1:" + hub.port());
    variables.put("SECRET", Hubs.SECRET);
    return hubs.closeLater(new ChildProcess(List.of("sh", "-ec", samples.get(sample)), variables));
  }

  private String run(int sample, Map<String, String> more) {
    ChildProcess shell = start(sample, more);
    assertThat(shell.awaitExit()).isZero();
    return String.join("\n", shell.lines());
  }

  @Test
  void aTaskReachesAStreamAndAJavaListenerAndAJavaEventTheStream() {
    var heard = new Heard<String>();
    hub.on("job", String.class, (data, event) -> heard.add(data));
    ChildProcess stream = start(0, Map.of());
    stream.awaitLine("listening");

    assertThat(run(1, Map.of())).startsWith("{\"status\":\"OK\"");
    hub.emit("job:java", 1);

    assertThat(heard.next(2)).containsOnly("hi");
    stream.awaitLine("job:java");
    assertThat(stream.lines().get(1)).endsWith("\"OK\",\"progress\":0,\"data\":\"hi\"}");
    assertThat(stream.lines().get(2)).endsWith("\"Done\",\"progress\":100,\"data\":\"hi\"}");
  }

  @Test
  void aRequestPrintsItsReply() {
    hub.handle("double", Integer.class, (number, event) -> 2 * number);

    assertThat(run(2, Map.of())).isEqualTo("42");
  }

  @Test
  void aWebhookAndALinkAreMadeAndDeleted() {
    String other = hubs.start().uri().toString();

    assertThat(samples).hasSize(5);
    assertThat(run(3, Map.of("RECEIVER", other + "in?a=???"))).startsWith("{\"status\":\"OK\"");
    assertThat(run(4, Map.of("OTHER_HUB", other))).startsWith("{\"status\":\"OK\"");
  }
}
