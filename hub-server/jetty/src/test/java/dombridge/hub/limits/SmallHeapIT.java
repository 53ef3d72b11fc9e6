package dombridge.hub.limits;

import static dombridge.hub.support.Heard.result;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubClient;
import dombridge.hub.limits.SmallHub.Held;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import dombridge.hub.support.WebSocketBytes;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Hostile clients against a hub process with a 128 MB heap, which exits if it runs out. After each
 * test the healthy clients have lost nothing, the log has no stack trace, and memory is back.
 */
class SmallHeapIT {
  private static final String LARGE = "x".repeat(500_000);
  // Tables that grew, and pooled threads and buffers.
  private static final int HEAP_SLACK = 6 << 20;

  private static ChildProcess process;
  private static URI hub;
  private static HubClient module;
  private static HealthyTraffic healthy;
  private static Held atStart;

  private final List<DeafSocket> hostile = new ArrayList<>();

  @BeforeAll
  static void startHub() {
    process =
        new ChildProcess(
            ChildProcess.javaCommand(
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:MarkSweepDeadRatio=0",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHub.class.getName()),
            Map.of("DOMBRIDGE_SECRET", Hubs.SECRET));
    hub = process.awaitAddress();
    module = HubClient.connect(hub.toString(), Hubs.SECRET);
    healthy = new HealthyTraffic(hub, module);
    atStart = held();
  }

  @AfterAll
  static void stopHub() {
    healthy.close();
    process.close();
    module.close();
  }

  @AfterEach
  void theHubIsUnharmed() throws IOException {
    assertThat(process.isAlive()).as(() -> process.lines().toString()).isTrue();
    healthy.check();
    for (DeafSocket socket : hostile) {
      socket.close();
    }
    await()
        .atMost(Duration.ofSeconds(40))
        .pollInterval(Duration.ofMillis(300))
        .untilAsserted(
            () -> {
              Held now = held();
              assertThat(now.connections()).isEqualTo(atStart.connections());
              assertThat(now.input() + now.output()).as("%s", now).isLessThan(20_000);
              assertThat(now.heap()).isLessThan(atStart.heap() + HEAP_SLACK);
            });
    healthy.check();
    assertThat(process.lines()).hasSizeLessThan(10).noneMatch(line -> line.startsWith("\tat "));
  }

  @Test
  void readersThatStopReading() {
    open(50, () -> DeafSocket.page(hub));

    for (int round = 0; round < 9; round++) {
      for (int i = 0; i < hostile.size(); i++) {
        String event = "'event':'echo:" + i + "'";
        hostile
            .get(i)
            .send("{'op':'on'," + event + "}\n{'op':'emit'," + event + ",'data':'" + LARGE + "'}");
      }
    }

    awaitNoHostileConnections();
  }

  @Test
  void aReaderThatNeverAcks() {
    try (var reader = new RawClient(hub).hello("").on("echo:unacked")) {
      for (int i = 0; i < 5000; i++) {
        module.emit("echo:unacked", "x".repeat(1000));
      }

      assertThat(reader.closeCode()).isEqualTo("SLOW_CONSUMER");
    }
  }

  @Test
  void aFloodOfEvents() {
    open(10, () -> DeafSocket.page(hub));
    byte[] flood = DeafSocket.message("{'op':'emit','event':'a'}\n".repeat(15_000));

    hostile.forEach(socket -> socket.write(flood));

    hostile.forEach(socket -> socket.readUntil("RATE_LIMITED"));
  }

  @Test
  void aFloodOfTinyFramesAndManyKeys() {
    open(150, () -> DeafSocket.page(hub));
    String last = "{'op':'off','event':'a','id':77}";
    byte[] pings = DeafSocket.message("{'op':'ping'}\n".repeat(35_000) + last);
    byte[] keys = DeafSocket.message("{" + "'€':0,".repeat(60_000) + "'op':'ping'}\n" + last);

    // Alone, each is read to its end. Together, any of them may be shed while it is half sent.
    hostile.get(0).write(pings).readUntil("\"id\":77");
    hostile.get(1).write(keys).readUntil("\"id\":77");

    for (int i = 0; i < hostile.size(); i++) {
      hostile.get(i).write(i % 5 == 0 ? pings : keys);
    }

    healthy.check();
  }

  @Test
  void aFloodOfWebSocketPingsWhosePongsAreNotRead() {
    open(20, () -> DeafSocket.page(hub));
    byte[] ping = WebSocketBytes.frame(9, true, new byte[125]);

    for (int i = 0; i < 2000; i++) {
      hostile.forEach(socket -> socket.write(ping));
    }

    hostile.get(0).send("{'op':'off','event':'a','id':77}").readUntil("\"id\":77");
  }

  @Test
  void oversizedDeepAndBrokenFrames() {
    byte[] oversized = DeafSocket.message(LARGE.repeat(4));
    byte[] deep = DeafSocket.message("{'op':'emit','event':'a','data':" + "[".repeat(500_000));
    byte[] unknownOpCode = WebSocketBytes.frame(3, true, new byte[10]);
    open(120, () -> DeafSocket.page(hub));

    for (int i = 0; i < hostile.size(); i += 4) {
      hostile.get(i).write(oversized).readUntil("TOO_LARGE");
      hostile.get(i + 1).write(deep).readUntil("BAD_FRAME");
      hostile.get(i + 2).send("nonsense\n".repeat(1000)).readUntil("BAD_FRAME");
      hostile.get(i + 3).write(unknownOpCode);
    }

    awaitNoHostileConnections();
  }

  @Test
  void halfSentMessagesAreEvictedForWholeOnes() {
    byte[] whole = WebSocketBytes.frame(1, true, LARGE.getBytes(UTF_8));
    byte[] most = Arrays.copyOf(whole, whole.length - 1);
    open(400, () -> DeafSocket.page(hub).write(most));

    hostile.get(0).readUntil("OVERLOADED");
    try (var page = new RawClient(hub).hello("")) {
      assertThat(page.request("length", "'" + LARGE + "'").get("data").asInt()).isEqualTo(500_000);
    }
    assertThat(result(module.request("length", LARGE, Integer.class))).isEqualTo(500_000);
  }

  @Test
  void slowLoginsWithLargeCredentials() {
    byte[] hello = DeafSocket.message("{'op':'hello','v':1,'auth':'" + LARGE + "'}");

    open(300, () -> new DeafSocket(hub).write(hello));

    hostile.get(299).readUntil("OVERLOADED");
    module.emit("finish-logins");
  }

  @Test
  void upgradesWithManyParametersCookiesOrHeaders() {
    String query = IntStream.range(0, 900).mapToObj(i -> i + "=1").collect(joining("&"));

    open(800, () -> DeafSocket.page(hub.resolve("?" + query)));
    open(400, () -> new DeafSocket(hub, "Cookie: " + query.replace("&", "; ")));
    open(400, () -> new DeafSocket(hub, query.replace("=", ":").replace("&", "\r\n")));

    assertThat(hostile).allMatch(DeafSocket::isUpgraded);
    hostile.get(800).readUntil("OVERLOADED");
    assertThat(held().heap()).isLessThan(atStart.heap() + (30 << 20));
  }

  @Test
  void moreConnectionsThanTheHeapHoldsAllSendingAtOnce() {
    do {
      hostile.add(DeafSocket.page(hub));
    } while (hostile.get(hostile.size() - 1).isUpgraded());

    assertThat(hostile.size()).isBetween(10_000, 11_000);
    process.awaitLine("-Xmx");
    byte[] message = DeafSocket.message("{'op':'ping','€':'" + "x".repeat(15_000) + "'}");
    hostile.forEach(socket -> socket.write(message));
  }

  // One test, so that the ten seconds for a hello are not spent idle.
  @Test
  void socketsThatNeverSayHelloWhileOthersComeAndGo() throws IOException {
    open(1000, () -> new DeafSocket(hub));

    for (int i = 0; i < 2000; i++) {
      try (var page = DeafSocket.page(hub)) {
        page.send("{'op':'on','event':'echo:*:" + i + "','id':1}").readUntil("reply");
        if (i % 2 == 0) {
          page.send("{'op':'close'}");
        }
      }
    }

    hostile.forEach(socket -> socket.readUntil("TIMEOUT"));
    awaitNoHostileConnections();
  }

  private void open(int count, Supplier<DeafSocket> socket) {
    Stream.generate(socket).limit(count).forEach(hostile::add);
  }

  private static void awaitNoHostileConnections() {
    await()
        .atMost(Duration.ofSeconds(30))
        .until(() -> held().connections() == atStart.connections());
  }

  private static Held held() {
    return result(module.request("held", 0, Held.class));
  }
}
