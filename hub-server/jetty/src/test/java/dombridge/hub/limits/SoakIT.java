package dombridge.hub.limits;

import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubClient;
import dombridge.hub.limits.HeavyApplication.Held;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Every load of {@link OneAddressTest} at once, each from an address of its own, against a hub
 * process with a 128 MB heap, which exits if it runs out.
 */
class SoakIT {
  // Tables that grew, pooled buffers, and the downloads that wait out their three minutes.
  private static final int HEAP_SLACK = 8 << 20;

  @RegisterExtension final Hubs hubs = new Hubs();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Visitor> greedy = new ArrayList<>();
  private final List<CompletableFuture<Void>> loads = new ArrayList<>();
  private URI hub;
  private HubClient module;

  @Test
  void anotherAddressIsServedThroughoutAndTheHeapComesBack() {
    hubs.closeLater(threads::shutdownNow);
    ChildProcess process = hubs.closeLater(startHub());
    hub = process.awaitAddress();
    module = hubs.module(hub);
    Visitor honest = hubs.closeLater(new Visitor(hub, "127.0.0.1"));
    honest.checkIsServed("/small");
    RawClient openTab = honest.visit("/small");
    Held atStart = held();

    Visitor withStuckViews = nextAddress();
    IntStream.range(0, 500).forEach(id -> withStuckViews.visit("/stuck/" + id));
    Visitor withNotes = nextAddress();
    repeat(30, () -> withNotes.visit("/note"));
    RawClient withChoices = nextAddress().visit("/choices");
    start(this::loadLargePagesAtOnce);
    start(visitor -> repeat(250, () -> visitor.ask("/large")));
    start(visitor -> feedViewsThatHang());
    start(this::redrawLongNotes);
    start(visitor -> sendManyChoices(withChoices));
    start(visitor -> repeat(2600, () -> Visitor.drop(visitor.ask("/hangs"))));
    start(visitor -> visitor.fillWithViews("/large"));
    start(visitor -> visitor.fillWith("'op':'on','event':'topic:%d'"));
    start(visitor -> visitor.fillWith("'op':'emit','event':'never','timeout':300000,'data':%d"));
    start(visitor -> visitor.abandonDownloads(312));
    int rounds = 0;
    try {
      for (boolean isLast = false; !isLast; rounds++) {
        isLast = loads.stream().allMatch(CompletableFuture::isDone);
        honest.checkIsServed(isLast || rounds % 10 == 0 ? "/large" : "/small");
        assertThat(openTab.request("dombridge:do:add", "{}").get("error")).isNull();
      }
      loads.forEach(CompletableFuture::join);
    } finally {
      assertThat(process.isAlive()).as(() -> process.lines().toString()).isTrue();
    }
    Held loaded = held();

    assertThat(loaded.hanging()).isGreaterThan(500);
    assertThat(loaded.counted())
        .as("what the loads hold")
        .isGreaterThan(loaded.heap() - atStart.heap());

    greedy.forEach(Visitor::close);
    module.emit("release");
    await()
        .atMost(Duration.ofSeconds(45))
        .pollInterval(Duration.ofMillis(300))
        .untilAsserted(() -> assertThat(held().heap()).isLessThan(atStart.heap() + HEAP_SLACK));
    honest.checkIsServed("/large");
    assertThat(process.lines()).noneMatch(line -> line.startsWith("\tat "));
  }

  private void loadLargePagesAtOnce(Visitor visitor) {
    List<Socket> asked = Stream.generate(() -> visitor.ask("/large")).limit(300).toList();
    assertThat(Visitor.readAtOnce(asked)).contains("200").isSubsetOf("200", "503");
  }

  private void feedViewsThatHang() {
    module.emit("tick");
    String large = "x".repeat(400_000);
    repeat(10, () -> IntStream.range(0, 40).forEach(id -> module.emit("stuck:" + id, large)));
    repeat(1500, () -> module.emit("tick"));
    result(module.request("quick", null, String.class).exceptionally(overloaded -> ""));
  }

  private void sendManyChoices(RawClient page) {
    List<String> all = IntStream.range(0, 1000).mapToObj(n -> "'" + n + "'").toList();
    repeat(
        5,
        () -> {
          assertThat(pick(page, all)).isEmpty();
          assertThat(pick(page, Collections.nCopies(100_000, "'1'")))
              .isIn("FORBIDDEN", "OVERLOADED");
        });
  }

  /** Returns the code of the refusal, or the empty string. */
  private static String pick(RawClient page, List<String> values) {
    return page.request("dombridge:do:pick", "{'form':{'n':[" + String.join(",", values) + "]}}")
        .at("/error/code")
        .asText();
  }

  private void redrawLongNotes(Visitor visitor) {
    repeat(
        10,
        () -> {
          module.emit("redraw:/note");
          visitor.tryVisit("/small");
        });
  }

  private Visitor nextAddress() {
    Visitor visitor = hubs.closeLater(new Visitor(hub, "127.0.0." + (greedy.size() + 2)));
    greedy.add(visitor);
    return visitor;
  }

  private void start(Consumer<Visitor> load) {
    Visitor visitor = nextAddress();
    loads.add(
        CompletableFuture.runAsync(() -> load.accept(visitor), threads)
            .orTimeout(2, TimeUnit.MINUTES));
  }

  private Held held() {
    return result(module.request("held", null, Held.class));
  }

  private static void repeat(int times, Runnable step) {
    IntStream.range(0, times).forEach(n -> step.run());
  }

  private static ChildProcess startHub() {
    return new ChildProcess(
        ChildProcess.javaCommand(
            "-Xmx128m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:MarkSweepDeadRatio=0",
            "-cp",
            System.getProperty("java.class.path"),
            HeavyApplication.class.getName()),
        Map.of("DOMBRIDGE_SECRET", Hubs.SECRET));
  }
}
