package dombridge.hub.http;

import static dombridge.hub.http.Api.TRUSTED;
import static dombridge.hub.http.Api.base64;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.HubServer;
import dombridge.hub.server.RunningHub;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import dombridge.hub.web.RouteContext;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpApiTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.openEvents("job*"));

  @Test
  void bodiesAreTakenAsPeopleSendThem() {
    var lines = Api.listen(hub, "job");
    Api.post(hub, "emit/jobs", "");
    String body = "\uFEFF{\n \"data\": \"é\", \"progress\": \"0\"}";
    for (Charset charset : List.of(UTF_8, UTF_16LE, UTF_16BE)) {
      Api.post(hub, "emit/job", body.getBytes(charset));
    }
    Api.post(hub, "fire/job", "data=%C3%A9&progress=0");
    assertThat(lines.next(4)).allMatch(line -> line.endsWith("\"progress\":0,\"data\":\"é\"}"));
    assertThat(Api.post(hub, "emit/job", "{\n'data':]").body()).contains("line 2");
    assertThat(Api.post(hub, "emit/job", "{'x':1}").body()).contains("belongs under");
  }

  @Test
  void validJsonArrivesUnchanged() throws IOException {
    List<String> corpus = new ArrayList<>(List.of("[1.10, 1e400]", "null", "false", "\"\""));
    Path more = Path.of("../../shared/json-accept");
    if (Files.isDirectory(more)) {
      try (var files = Files.newDirectoryStream(more, "*.json")) {
        for (Path file : files) {
          corpus.add(Files.readString(file));
        }
      }
    }
    var lines = Api.listen(hub, "job");
    RawClient socket = hubs.page(hub).on("job");
    var java = new Heard<String>();
    hub.on("job", event -> java.add(String.valueOf(event.json())));
    var mapper = new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);
    for (String data : corpus) {
      Api.post(hub, "emit/job", ("{\"data\":" + data + "}").getBytes(UTF_8));
      assertThat(
              List.of(
                  mapper.readTree(lines.next()).get("data"),
                  socket.event("job").get("data"),
                  mapper.readTree(java.next())))
          .containsOnly(mapper.readTree(data));
    }
  }

  @Test
  void anUpdateKeepsWhatIsLeftOutAndNeedsItsBeginnersTrust() {
    var lines = Api.listen(hub, "j*");
    String path = "update/" + hub.startTask("job:a", 7).id();
    assertThat(Api.post(hub, path, "").statusCode()).isEqualTo(403);
    Api.post(hub, path, "{'progress':5}", TRUSTED);
    assertThat(lines.next(2).get(1)).endsWith("\"STARTED\",\"progress\":5,\"data\":7}");
    assertThat(Api.post(hub, "update/none", "").statusCode()).isEqualTo(404);
  }

  @Test
  void strangersAndOtherSitesAreRefused() {
    assertThat(Api.post(hub, "emit/a", "", "Authorization", "Bearer x").statusCode())
        .isEqualTo(401);
    assertThat(Http.get(hub.uri(), "/emit/a", "Sec-Fetch-Site: cross-site").status())
        .isEqualTo(403);
    assertThat(Http.get(hub.uri(), "/listen/private").text()).contains("--open");
    assertThat(Http.send(hub.uri(), "HEAD", "/emit/a").status()).isEqualTo(405);
    assertThat(Api.post(hub, "emit/a", new byte[600_000]).statusCode()).isEqualTo(413);
  }

  @Test
  void aThousandStreamsHoldNoThreadsAndAreFreedWhenTheirReadersGo() throws IOException {
    int threads = Thread.activeCount();
    List<Socket> readers = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      var reader = hubs.closeLater(new Socket("127.0.0.1", hub.port()));
      reader.getOutputStream().write("GET /on/job HTTP/1.1\r\nHost: a\r\n\r\n".getBytes(UTF_8));
      assertThat(reader.getInputStream().readNBytes(12)).asString().endsWith("200");
      readers.add(reader);
    }
    assertThat(Thread.activeCount() - threads).isLessThan(100);
    for (Socket reader : readers) {
      reader.close();
    }
    await().until(() -> Api.status(hub).get("streams").asInt() == 0);
  }

  @Test
  void threeHubsLinkedBothWaysDeliverEachBroadcastOnce() {
    List<HubServer> all = List.of(hub, hubs.start(), hubs.start());
    var heard = new Heard<String>();
    for (HubServer each : all) {
      all.stream()
          .filter(other -> other != each)
          .forEach(other -> Api.post(each, "link/" + base64(other.uri()), "", TRUSTED));
      each.on("a", event -> heard.add(event.json() + event.isTrusted()));
    }
    for (int i = 0; i < 9; i++) {
      Api.post(all.get(i % 3), "emit/a", "{'data':" + i + "}");
      assertThat(heard.next(3)).containsOnly(i + "false");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 307, 0})
  void aWebhookThatFailsRedirectsOrHangsIsRetriedUnderTheSameId(int first) throws IOException {
    var calls = new Heard<String>();
    var count = new AtomicInteger();
    var receiver =
        com.sun.net.httpserver.HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    receiver.createContext(
        "/",
        call -> {
          calls.add(call.getRequestURI() + call.getRequestHeaders().getFirst("webhook-id"));
          int status = count.getAndIncrement() == 0 ? first : 200;
          if (status != 0) {
            call.getResponseHeaders().add("Location", "/elsewhere");
            call.sendResponseHeaders(status, -1);
            call.close();
          }
        });
    receiver.start();
    hubs.closeLater(() -> receiver.stop(0));
    RouteContext parts = ((RunningHub) hub).parts();
    new HttpApi(parts, new Pace(1000, 2000, 10))
        .addWebhook("a*", "http://127.0.0.1:" + receiver.getAddress().getPort() + "/in");
    hub.emit("a:1");
    hub.emit("a:2");
    String attempt = calls.next();
    assertThat(calls.next()).isEqualTo(attempt);
    assertThat(calls.next()).startsWith("/inmsg_").isNotEqualTo(attempt);
  }
}
