package dombridge.hub.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dombridge.hub.DownloadWriter;
import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.Page;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Downloads from a module in another connection than the hub's, fetched by hand. */
class DownloadsTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final HubServer hub = hubs.start();
  private final HubClient module = hubs.module(hub);
  private final RawClient page = hubs.page(hub);

  private String offer(String name, String type, DownloadWriter writer) {
    module.page(page.connection()).download(name, type, writer);
    return "/hub/download/" + page.event("eventHub:patch").at("/data/0/value").asText();
  }

  private Http fetch(String path) {
    return Http.get(hub.uri(), path, page.cookieHeader());
  }

  private InputStream stream(String path) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(hub.uri().resolve(path))
            .header("Cookie", page.cookieHeader().substring("Cookie: ".length()))
            .build();
    return HttpClient.newHttpClient()
        .send(request, HttpResponse.BodyHandlers.ofInputStream())
        .body();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 65_536, 3_000_001})
  void theContentArrivesByteForByte(int size) {
    byte[] content = new byte[size];
    new Random(size).nextBytes(content);

    Http answer = fetch(offer("a.bin", "application/x-a", out -> out.write(content)));

    assertThat(answer.status()).isEqualTo(200);
    assertThat(answer.body()).isEqualTo(content);
    assertThat(answer.header("Content-Type")).isEqualTo("application/x-a");
    assertThat(answer.header("Cache-Control")).isEqualTo("no-store");
  }

  @Test
  void itIsForThatBrowserAloneAndOnlyOnce() {
    var writes = new AtomicInteger();
    String path = offer("a", "text/plain", out -> out.write('0' + writes.incrementAndGet()));

    assertThat(Http.get(hub.uri(), path).status()).isEqualTo(404);
    assertThat(Http.get(hub.uri(), path, hubs.page(hub).cookieHeader()).status()).isEqualTo(404);

    assertThat(Http.send(hub.uri(), "HEAD", path, page.cookieHeader()).status()).isEqualTo(405);
    for (String other :
        List.of(path + "x", "/hub/download/", "/hub/download/" + page.connection() + "/a")) {
      assertThat(fetch(other).status()).as(other).isEqualTo(404);
    }
    assertThat(fetch(path).text()).isEqualTo("1");
    assertThat(fetch(path).status()).isEqualTo(404);
    assertThat(writes).hasValue(1);
  }

  @Test
  void aListenersDownloadOutlastsThePageThatItSendsElsewhere() {
    module
        .dom("a")
        .on("do", event -> event.page().download("a", "text/plain", out -> out.write('1')));
    page.request("dombridge:do:a", "{}");
    String address = page.event("eventHub:patch").at("/data/0/value").asText();

    page.leave();

    assertThat(fetch("/hub/download/" + address).text()).isEqualTo("1");
  }

  @Test
  void theNameAndTheTypeStayTextInTheirHeaders() {
    Http answer =
        fetch(offer("报告 \"é\";*\r\nSet-Cookie: a=b.csv", "text/csv\r\nSet-Cookie: a=b", out -> {}));

    assertThat(answer.header("Content-Disposition"))
        .isEqualTo(
            "attachment; filename=\"__ _____  Set-Cookie_ a_b.csv\"; filename*=UTF-8''"
                + "%E6%8A%A5%E5%91%8A%20%22%C3%A9%22%3B%2A%20%20Set-Cookie%3A%20a%3Db.csv");
    assertThat(answer.header("Content-Type")).isEqualTo("application/octet-stream");
    assertThat(answer.header("Set-Cookie")).isNull();
    assertThat(fetch(offer("字".repeat(9000) + ".csv", "", out -> {})).header("Content-Disposition"))
        .endsWith(".csv")
        .hasSizeLessThan(3000);
    assertThat(fetch(offer("", "", out -> {})).header("Content-Disposition"))
        .endsWith("''download");
  }

  @Test
  void aWriterThatFailsNeverLooksLikeAWholeFile() throws Exception {
    var begun = new CountDownLatch(1);
    assertThat(
            fetch(
                    offer(
                        "a",
                        "text/plain",
                        out -> {
                          throw new IOException("at once");
                        }))
                .status())
        .isEqualTo(500);

    try (InputStream in =
        stream(
            offer(
                "a",
                "text/plain",
                out -> {
                  try (out) {
                    out.write('1');
                    out.flush();
                    begun.await();
                    throw new IOException("half way");
                  }
                }))) {
      assertThat(in.read()).isEqualTo('1');
      begun.countDown();
      assertThatIOException().isThrownBy(in::readAllBytes);
    }
    assertThat(log.text()).contains("at once", "half way");
  }

  @Test
  void aWriterWithoutEndWaitsForTheBrowserAndStopsWithIt() throws Exception {
    var stopped = new Heard<IOException>();
    String path =
        offer(
            "a",
            "text/plain",
            out -> {
              try {
                writeForEver(out);
              } catch (IOException e) {
                stopped.add(e);
                throw e;
              }
            });

    try (InputStream in = stream(path)) {
      assertThat(in.readNBytes(1_000_000)).hasSize(1_000_000);
    }

    assertThat(stopped.next()).hasMessageContaining("stopped reading");
    TransportContext context = ((DefaultHubServer) hub).context();
    await().until(() -> context.memory().quota(MemoryBudget.Use.STREAMS).used() == 0);
    assertThat(log.linesWith("ERROR")).isEmpty();
  }

  @Test
  void onePageHasTwentyRunning() throws Exception {
    for (int i = 0; i < 20; i++) {
      hubs.closeLater(stream(offer("a", "", DownloadsTest::writeForEver)));
    }

    assertThat(fetch(offer("a", "", out -> {})).status()).isEqualTo(503);
  }

  private static void writeForEver(OutputStream out) throws IOException {
    while (true) {
      out.write(new byte[1000]);
    }
  }

  @Test
  void onePageCannotPileThemUp() {
    Page target = module.page(page.connection());
    for (int i = 0; i < 100; i++) {
      target.download("a", "", out -> {});
    }

    assertThatThrownBy(() -> target.download("a", "", out -> {}))
        .hasMessageContaining("Too many downloads");
    module.page(hubs.page(hub).connection()).download("a", "", out -> {});
  }
}
