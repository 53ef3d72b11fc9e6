package dombridge.hub.http;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CurlIT {
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void theManualsExamplesWork() {
    HubServer hub = hubs.start();
    hub.handle("double", Integer.class, (n, event) -> 2 * n);
    String other = hubs.start().uri().toString();
    var lines = Api.of(hub).trusted().listen("job");
    var variables =
        Map.of(
            "HUB",
            "http://127.0.0.1:" + hub.port(),
            "SECRET",
            Hubs.SECRET,
            "OTHER",
            other,
            "RECEIVER",
            other + "in?a=???");
    String script = String.join("", Manual.page("docs/http.md").samples("sh"));
    var shell = hubs.closeLater(new ChildProcess(List.of("sh", "-c", script), variables));
    shell.awaitLine("listening");
    shell.awaitExit();
    assertThat(shell.lines()).contains("42").noneMatch(line -> line.matches(".*(ERROR|warning).*"));
    assertThat(shell.lines()).filteredOn(line -> line.startsWith("{\"status\":\"OK\"")).hasSize(3);
    assertThat(lines.next(2).get(1)).endsWith("\"Done\",\"progress\":100,\"data\":\"hi\"}");
  }
}
