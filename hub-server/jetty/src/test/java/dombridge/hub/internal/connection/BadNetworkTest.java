package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Hub;
import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * The Java client through a proxy that cuts and stalls. Each cut costs a real back-off, so several
 * clients share the events and the cuts; {@code -Dclients=1} gives them all to one.
 */
class BadNetworkTest {
  private static final int CLIENTS = Integer.getInteger("clients", 8);
  private static final int CUTS = 200;
  private static final int EVENTS_PER_CUT = 100_000 / CUTS;

  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start();
  private final List<String> alarms = new CopyOnWriteArrayList<>();

  @Test
  void aHundredThousandEventsEachWaySurvive200Cuts() {
    hub.onGap(() -> alarms.add("gap in the hub's own module"));

    List<CompletableFuture<Integer>> runs =
        IntStream.range(0, CLIENTS)
            .mapToObj(
                index ->
                    CompletableFuture.supplyAsync(
                        () -> run(index), task -> new Thread(task).start()))
            .toList();

    assertThat(runs.stream().mapToInt(CompletableFuture::join).sum())
        .as("reconnections")
        .isGreaterThanOrEqualTo(CUTS);
    assertThat(alarms).isEmpty();
  }

  private int run(int index) {
    var proxy = hubs.closeLater(new CuttingProxy(hub.port()));
    HubClient client = hubs.module(proxy.uri());
    client.onGap(() -> alarms.add("gap"));
    client.onError(error -> alarms.add(error.code()));
    var flows = List.of(new Flow("up" + index, client, hub), new Flow("down" + index, hub, client));
    for (int cut = 0; cut < CUTS / CLIENTS; cut++) {
      // Once new events are arriving, the socket is live and has more of them on their way.
      flows.forEach(flow -> flow.emit(EVENTS_PER_CUT / 2));
      flows.forEach(flow -> flow.awaitAllBut(EVENTS_PER_CUT / 2 - 1));
      if (cut % 3 == 1) {
        proxy.stall();
      }
      flows.forEach(flow -> flow.emit(EVENTS_PER_CUT / 2));
      if (cut % 3 == 2) {
        proxy.cutClientSide();
      } else {
        proxy.cut();
      }
    }
    flows.forEach(flow -> flow.emit(1));
    flows.forEach(flow -> flow.awaitAllBut(0));
    return proxy.accepted() - 1;
  }

  private static final class Flow {
    private final String name;
    private final Hub sender;
    private final Heard<Integer> heard = new Heard<>();
    private int emitted;
    private int checked;

    Flow(String name, Hub sender, Hub receiver) {
      this.name = name;
      this.sender = sender;
      receiver.on(name, Integer.class, (number, event) -> heard.add(number));
    }

    void emit(int count) {
      for (int i = 0; i < count; i++) {
        sender.emit(name, emitted++);
      }
    }

    void awaitAllBut(int count) {
      while (checked < emitted - count) {
        assertThat(heard.next()).isEqualTo(checked++);
      }
    }
  }
}
