package dombridge.hub.internal.monitoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.LoopKiller;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code /health}, {@code /status}, {@code /metrics} and {@code /drain}. */
class MonitoringTest {
  private static final String BEARER = "Authorization: Bearer " + Hubs.SECRET;

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final HubServer hub = hubs.start(config -> config.internalEvents("admin:*").maxRate(0));

  private String read(String route) {
    Http response = Http.get(hub.uri(), route, BEARER);
    assertThat(response.status()).isEqualTo(200);
    assertThat(response.header("Cache-Control")).isEqualTo("no-store");
    return response.text();
  }

  private JsonNode json(String route) throws IOException {
    return new ObjectMapper().readTree(read(route));
  }

  private List<String> series() {
    return read("/metrics")
        .lines()
        .filter(line -> line.startsWith("dombridge_"))
        .map(line -> line.replaceFirst(" \\S+$", ""))
        .toList();
  }

  @Test
  void healthAndStatusSayThatTheLoopHasDied() {
    LoopKiller.kill(hub);

    Http health = Http.get(hub.uri(), "/health");
    assertThat(health.status()).isEqualTo(503);
    assertThat(health.text()).isEqualTo("{\"status\":\"failed\"}\n");
    assertThat(Http.get(hub.uri(), "/status", "Authorization: Bearer " + Hubs.SECRET).text())
        .contains("loop has died");
  }

  @Test
  void healthIsForAnyoneAndFailsWhileDraining() {
    hubs.page(hub);
    assertThat(Http.get(hub.uri(), "/health").status()).isEqualTo(200);
    assertThat(Http.send(hub.uri(), "HEAD", "/health").status()).isEqualTo(200);

    Http drain = Http.send(hub.uri(), "POST", "/drain", BEARER);
    assertThat(drain.status()).isEqualTo(202);
    assertThat(drain.text()).contains("\"pages\":1");
    Http health = Http.get(hub.uri(), "/health");
    assertThat(health.status()).isEqualTo(503);
    assertThat(health.text()).isEqualTo("{\"status\":\"draining\"}\n");
    assertThat(read("/metrics")).contains("dombridge_health{status=\"draining\"} 1.0");
  }

  @ParameterizedTest
  @CsvSource({"GET,/status", "GET,/metrics", "GET,/inspect/state", "POST,/drain"})
  void theRestTakeTheSecretInTheHeaderOnly(String method, String route) {
    for (String header :
        List.of(
            "X: none",
            BEARER + "x",
            "Authorization: Bearer",
            "Authorization: Bearer %",
            "Authorization: Basic " + Hubs.SECRET)) {
      Http response = Http.send(hub.uri(), method, route + "?token=" + Hubs.SECRET, header);
      assertThat(response.status()).as(header).isEqualTo(401);
      assertThat(response.text()).contains("UNAUTHORIZED").doesNotContain(Hubs.SECRET);
    }
    assertThat(Http.get(hub.uri(), "/health").status()).isEqualTo(200);
  }

  @Test
  void aGetDoesNotDrain() {
    assertThat(Http.get(hub.uri(), "/drain", BEARER).header("Allow")).isEqualTo("POST");
    assertThat(Http.get(hub.uri(), "/health").status()).isEqualTo(200);
  }

  @Test
  void statusAndMetricsCountConnectionsAndTraffic() throws IOException {
    RawClient module =
        hubs.socket(hub).hello(",'name':'shop','token':'" + Hubs.SECRET + "'").on("buy", "unicast");
    RawClient page = hubs.page(hub).on("news");
    hubs.page(hub).on("news").close();
    page.emit("typo", "1").emit("admin:wipe", "1").start("'op':'emit','event':'buy'");
    JsonNode held = module.event("buy");
    await().until(() -> json("/status").at("/connections/awaitingResumption").asInt() == 1);

    JsonNode status = json("/status");
    assertThat(status.get("connections").toString())
        .contains("\"pages\":2,\"modules\":1", "\"openRequests\":1");
    assertThat(status.get("listeners"))
        .containsExactly(
            RawClient.json("{'pattern':'buy','type':'unicast','modules':['shop'],'pages':0}"),
            RawClient.json("{'pattern':'news','type':'broadcast','modules':[],'pages':2}"));
    assertThat(status.at("/events/failed/FORBIDDEN").asInt()).isEqualTo(1);
    assertThat(read("/metrics").lines())
        .contains(
            "dombridge_connections{kind=\"page\"} 2.0",
            "dombridge_connections{kind=\"module\"} 1.0",
            "dombridge_connections_awaiting_resumption 1.0",
            "dombridge_requests_open 1.0",
            "dombridge_events_total 5.0",
            "dombridge_deliveries_total 1.0",
            "dombridge_events_unheard_total 1.0",
            "dombridge_failures_total{code=\"FORBIDDEN\"} 1.0")
        .anyMatch(line -> line.startsWith("jvm_memory_used_bytes"));
    module.answer(held, "1");
  }

  @Test
  void clientsCannotMakeLabelsOrListsGrow() throws IOException {
    List<String> before = series();
    hub.handle(
        "fail",
        Integer.class,
        (number, event) -> {
          throw new HubException("CODE_" + number, "No.");
        });
    RawClient page = hubs.page(hub);
    for (int i = 0; i < 250; i++) {
      page.on("name:" + i).emit("name:" + i, "1").request("fail", String.valueOf(i));
    }
    assertThat(series()).isEqualTo(before);
    assertThat(read("/metrics")).contains("dombridge_failures_total{code=\"OTHER\"} 250.0");
    JsonNode state = json("/inspect/state");
    assertThat(state.at("/hub/listeners")).hasSize(200);
    assertThat(state.get("failures")).hasSize(50);
    assertThat(state.at("/unheard/0/subject").asText()).isEqualTo("name:249");
  }

  @Test
  void noneOfThemShowsDataOrASession() {
    RawClient module = hubs.trusted(hub).on("a");
    hubs.page(hub).emit("unheard", "'private'").emit("admin:x", "'private'").emit("a", "'private'");
    String session = module.event("a").get("session").asText();
    assertThat(read("/status") + read("/metrics") + read("/inspect/state"))
        .doesNotContain("private", session, Hubs.SECRET);
  }
}
