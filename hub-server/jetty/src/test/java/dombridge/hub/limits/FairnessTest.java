package dombridge.hub.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Admission;
import dombridge.hub.HubServer;
import dombridge.hub.internal.util.FairShares;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** One address cannot take all of a hub. The greedy one is 127.0.0.2; the others are 127.0.0.1. */
class FairnessTest {
  private static final String GREEDY = "127.0.0.2";
  private static final String STREAM = "GET /listen/a HTTP/1.0\r\n\r\n";

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  private Socket connect(URI hub, String from, String request) throws IOException {
    var socket =
        hubs.closeLater(new Socket(hub.getHost(), hub.getPort(), InetAddress.getByName(from), 0));
    socket.setSoTimeout(30_000);
    socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private DeafSocket greedyPage(HubServer hub) {
    return hubs.closeLater(new DeafSocket(GREEDY, hub.uri()).send("{'op':'hello','v':1}"));
  }

  private static String statusOf(Socket socket) throws IOException {
    return new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8).substring(9);
  }

  @Test
  void aFullHubTakesASocketFromTheAddressThatHoldsMostAndNeverAModules() {
    HubServer hub = hubs.start(config -> config.maxConnections(5));
    DeafSocket module = hubs.closeLater(new DeafSocket(GREEDY, hub.uri()));
    module.send("{'op':'hello','v':1,'token':'" + Hubs.SECRET + "'}").readUntil("welcome");
    List<DeafSocket> greedy = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      greedy.add(greedyPage(hub));
      greedy.get(i).readUntil("welcome");
    }
    assertThat(greedyPage(hub).isUpgraded()).isFalse();

    hubs.page(hub).sync();
    greedy.get(0).readUntil("OVERLOADED");
    hubs.page(hub).sync();

    assertThat(hubs.socket(hub).status()).as("with two each").isEqualTo(503);
    module.send("{'op':'off','event':'a','id':77}").readUntil("\"id\":77");
  }

  @Test
  void connectionsThatComeAndGoDoNotCostOthersTheirResumption() throws IOException {
    HubServer hub = hubs.start(config -> config.maxConnections(5));
    RawClient away = hubs.page(hub);
    away.close();
    for (int i = 0; i < 10; i++) {
      await()
          .pollDelay(Duration.ZERO)
          .pollInterval(Duration.ofMillis(5))
          .until(() -> Hubs.liveConnections(hub).isEmpty());
      try (DeafSocket greedy = greedyPage(hub)) {
        greedy.readUntil("welcome");
      }
    }

    RawClient back = hubs.socket(hub).hello(",'n':0,'resume':" + away.welcome().get("resume"));
    assertThat(back.welcome().get("resumed").asBoolean()).isTrue();
  }

  @Test
  void theSameGoesForStreams() throws IOException {
    URI hub = hubs.start(config -> config.maxConnections(2).openEvents("a")).uri();
    Socket oldest = connect(hub, GREEDY, STREAM);
    assertThat(statusOf(oldest)).isEqualTo("200");
    assertThat(statusOf(connect(hub, GREEDY, STREAM))).isEqualTo("200");
    assertThat(statusOf(connect(hub, GREEDY, STREAM))).isEqualTo("503");

    assertThat(statusOf(connect(hub, "127.0.0.1", STREAM))).isEqualTo("200");
    assertThat(oldest.getInputStream()).asString(StandardCharsets.UTF_8).contains("OVERLOADED");
  }

  @Test
  void connectionsThatNeverFinishARequestAreEvictedWhenMemoryIsShort() throws IOException {
    URI hub = hubs.start(config -> config.maxMemory(8 << 20).openEvents("a")).uri();
    Socket stream = connect(hub, GREEDY, STREAM);
    assertThat(statusOf(stream)).isEqualTo("200");
    Socket slow = connect(hub, "127.0.0.1", "GET /health HTTP/1.0\r\n");
    Socket oldest = connect(hub, GREEDY, "");
    for (int i = 0; i < 400; i++) {
      connect(hub, GREEDY, "");
    }

    assertThat(oldest.getInputStream().read()).isEqualTo(-1);
    slow.getOutputStream().write(new byte[] {'\r', '\n'});
    assertThat(statusOf(slow)).isEqualTo("200");
    assertThat(Http.get(hub, "/status", "Authorization: Bearer " + Hubs.SECRET).text())
        .contains("\"streams\":1");
    assertThat(log.text()).contains("--max-memory");
  }

  @Test
  void andWhenFileDescriptorsAre() throws IOException {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -n 400 && exec \"$@\"", "sh"));
    command.addAll(
        ChildProcess.javaCommand(
            "-cp", System.getProperty("java.class.path"), SmallHub.class.getName()));
    var process =
        hubs.closeLater(new ChildProcess(command, Map.of("DOMBRIDGE_SECRET", Hubs.SECRET)));
    URI hub = process.awaitAddress();
    // The kernel queues them, so the hub meets them all at once.
    process.signal("STOP");
    for (int i = 0; i < 600; i++) {
      Socket socket = connect(hub, GREEDY, "");
      // One that is reset before its turn must not hold up the rest.
      if (i % 10 == 0) {
        socket.setSoLinger(true, 0);
        socket.close();
      }
    }
    process.signal("CONT");

    hubs.closeLater(new RawClient(hub)).hello("").sync();
    process.awaitLine("ulimit -n");
    assertThat(process.lines()).noneMatch(line -> line.contains("Too many open files"));
  }

  @Test
  void loginChecksHaveOneCapForSocketsAndHttpAndRoomForAnotherAddress() throws IOException {
    var release = new CountDownLatch(1);
    var checking = new AtomicInteger();
    HubServer hub =
        hubs.start(
            config ->
                config.authenticate(
                    handshake -> {
                      if (handshake.header("Quick") == null) {
                        checking.incrementAndGet();
                        release.await();
                      }
                      return Admission.anonymous();
                    }));
    hubs.closeLater(release::countDown);
    String emit = "GET /emit/a HTTP/1.0\r\n\r\n";
    for (int i = 0; i < 250; i++) {
      connect(hub.uri(), GREEDY, emit);
      greedyPage(hub);
    }
    await().until(() -> checking.get() == 500);

    assertThat(statusOf(connect(hub.uri(), GREEDY, emit))).isEqualTo("503");
    greedyPage(hub).readUntil("OVERLOADED");
    hubs.page(hub, "Quick: yes").sync();
  }

  @Test
  void anIpv6NetworkIsOneAddress() {
    assertThat(FairShares.addressOf(new InetSocketAddress("2001:db8::1", 1)))
        .isEqualTo(FairShares.addressOf(new InetSocketAddress("2001:db8::ffff:2", 2)))
        .isNotEqualTo(FairShares.addressOf(new InetSocketAddress("2001:db8:0:1::1", 1)));
  }
}
