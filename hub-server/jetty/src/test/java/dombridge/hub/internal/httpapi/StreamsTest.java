package dombridge.hub.internal.httpapi;

import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** {@code /listen}. */
class StreamsTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub =
      hubs.start(config -> config.openEvents("**").internalEvents("secret").maxRate(0));
  private final Api api = Api.of(hub);

  private PlainSocket open(URI server, String mask, String headers) throws IOException {
    return hubs.closeLater(new PlainSocket(server))
        .write("GET /on/" + mask + " HTTP/1.0\r\n" + headers + "\r\n");
  }

  @Test
  void theWholeNameMustMatchAndAStarCrossesColons() {
    var exact = api.listen("job");
    var wild = api.listen("j*s");
    var all = api.listen("*");

    Stream.of("secret", "dombridge:do:a", "jobs", "j:o.b/s", "job")
        .forEach(name -> api.trusted().get("emit/" + name));

    assertThat(exact.next()).contains("\"job\"");
    assertThat(wild.next(2))
        .map(line -> json(line).get("event").asText())
        .containsExactly("jobs", "j:o.b/s");
    assertThat(all.next()).contains("\"jobs\"");
  }

  @Test
  void eachEventEndsInCrLfAndSilenceIsFilledWithSpaces() throws IOException {
    PlainSocket reader =
        open(Api.withTimeouts(hubs, hub, new Timeouts(10, 1000, 10)).root(), "j*", "");
    reader.readThrough("\r\n\r\n");

    assertThat(reader.readThrough("\n"))
        .matches("\\{\"listening\":true,\"event\":\"j\\*\",\"id\":\".+\"}\r\n");
    assertThat(reader.readThrough("  ")).isBlank();
    hub.emit("job", "a\nb");
    assertThat(reader.readThrough("\n")).endsWith("\"data\":\"a\\nb\"}\r\n");
  }

  @Test
  void onRequestItIsServerSentEvents() throws IOException {
    URI withTimeouts = Api.withTimeouts(hubs, hub, new Timeouts(10, 1000, 10)).root();
    PlainSocket reader = open(withTimeouts, "job", "Accept: text/event-stream\r\n");

    assertThat(reader.readThrough("\r\n\r\n"))
        .contains("text/event-stream", "X-Accel-Buffering: no");
    assertThat(reader.readThrough("\n\n")).startsWith("data: {\"listening\":true");
    assertThat(reader.readThrough("\n\n")).isEqualTo(":\n\n");
    hub.emit("job", 1);
    assertThat(reader.readThrough("}\n\n")).contains("data: {\"event\":\"job\"");
  }

  @Test
  void anEventSourceIsAskedToRetryWhereItsRefusalIsTemporary() {
    HubServer small = hubs.start(config -> config.maxConnections(1).openEvents("a"));
    Api.of(small).listen("a");
    Api source = Api.of(small).with("Accept", "text/event-stream");

    assertThat(source.get("listen/a")).extracting(Api.Answer::status).isEqualTo(200);
    assertThat(source.get("listen/a").body())
        .startsWith("data: {")
        .contains("OVERLOADED")
        .doesNotContain("id:");
    assertThat(source.with("Last-Event-ID", "1").get("listen/a").body()).endsWith("\nid: 1\n\n");
    source.get("listen/private").refusal(403, "FORBIDDEN");
  }

  @Test
  void aSlashAtTheEndOfAUrlIsNoPartOfTheName() {
    var lines = api.listen("ts/");
    hub.handle("double", Integer.class, (n, event) -> 2 * n);
    hub.handle("folder/", Void.class, (none, event) -> "as named");

    hub.emit("ts");
    assertThat(lines.next()).contains("\"ts\"");
    hub.emit("ts/");
    assertThat(lines.next()).contains("\"ts/\"");
    api.get("update/" + api.get("emit/ts/").id() + "/").id();
    assertThat(lines.next(2)).allMatch(line -> line.contains("\"ts\""));
    assertThat(api.post("request/double/", "2").body()).isEqualTo("4\n");
    assertThat(api.post("request/folder/", "").body()).contains("as named");
  }

  @Test
  void aThousandHoldNoThreadsAndAreFreedWhenTheirReadersGo() throws IOException {
    int threads = Thread.activeCount();
    List<PlainSocket> readers = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      readers.add(open(hub.uri(), "job", ""));
      readers.get(i).readThrough("listening");
    }
    assertThat(Thread.activeCount() - threads).isLessThan(100);
    hub.emit("job", "to all");

    for (PlainSocket reader : readers) {
      reader.readThrough("to all");
      reader.close();
    }

    await().until(() -> api.status("streams").asInt() == 0);
  }

  @Test
  void oneThatFallsBehindIsToldAndEnded() throws IOException {
    PlainSocket reader = open(hub.uri(), "a", "");
    reader.readThrough("listening");

    for (int i = 0; i < 40; i++) {
      api.post("emit/a", "data=" + "x".repeat(400_000));
    }

    assertThat(reader.readToEnd().lines().reduce((first, last) -> last).orElseThrow())
        .contains("SLOW_CONSUMER");
  }

  @Test
  void theirNumberIsBoundedAndAClosingHubSaysWhyTheyEnd() {
    HubServer small = hubs.start(config -> config.maxConnections(1));
    Api trusted = Api.of(small).trusted();
    var lines = trusted.listen("a");

    trusted.get("listen/a").refusal(503, "OVERLOADED");
    small.close();

    assertThat(lines.next()).contains("RESTARTING");
  }
}
