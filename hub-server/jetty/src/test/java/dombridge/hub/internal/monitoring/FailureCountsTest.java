package dombridge.hub.internal.monitoring;

import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Every refusal is counted once, whichever way it came in. */
class FailureCountsTest {
  private static final String TRUSTED = "Authorization: Bearer " + Hubs.SECRET;

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  private final HubServer hub = hubs.start(config -> config.internalEvents("private"));

  private Map<String, Integer> counts() {
    Map<String, Integer> counts = new HashMap<>();
    json(Http.get(hub.uri(), "/status", TRUSTED).text())
        .at("/events/failed")
        .forEachEntry((code, count) -> counts.put(code, count.asInt()));
    counts.values().removeIf(count -> count == 0);
    return counts;
  }

  @Test
  void overHttp() {
    Http.get(hub.uri(), "/emit/a", "Authorization: Bearer wrong");
    Http.get(hub.uri(), "/metrics");
    Http.get(hub.uri(), "/emit/private");
    Http.get(hub.uri(), "/emit/a?progress=x");
    Http.get(hub.uri(), "/update/none");
    Http.send(hub.uri(), "POST", "/request/a");

    assertThat(counts())
        .isEqualTo(
            Map.of(
                "UNAUTHORIZED",
                2,
                "FORBIDDEN",
                1,
                "BAD_DATA",
                1,
                "NOT_FOUND",
                1,
                "NO_LISTENER",
                1));
    assertThat(Http.get(hub.uri(), "/metrics", TRUSTED).text())
        .contains("dombridge_failures_total{code=\"UNAUTHORIZED\"} 2");
  }

  @Test
  void overASocket() {
    hubs.socket(hub, "Origin: https://other.example");
    hubs.socket(hub).send("{'op':'hello','v':1,'token':'wrong'}").closeCode();
    hubs.socket(hub).send("{'op':'hello','v':2}").closeCode();
    RawClient page = hubs.page(hub);
    page.call("'op':'on','event':''");
    page.request("a", "1");
    page.send("nonsense").closeCode();

    assertThat(counts())
        .isEqualTo(
            Map.of(
                "FORBIDDEN",
                1,
                "UNAUTHORIZED",
                1,
                "UNSUPPORTED_VERSION",
                1,
                "BAD_NAME",
                1,
                "NO_LISTENER",
                1,
                "BAD_FRAME",
                1));
  }
}
