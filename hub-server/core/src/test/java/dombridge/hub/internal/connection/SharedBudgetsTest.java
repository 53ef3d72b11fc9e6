package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What keeps many clients, each within its own limits, from sinking the hub together. */
class SharedBudgetsTest {
  private static final int BUDGET = 1_000_000;
  private static final String HELLO = "{'op':'hello','v':1}\n";

  private final FakeHub hub = new FakeHub(Limits.DEFAULTS, BUDGET);

  @Test
  void thePageFurthestBehindGoesFirst() {
    Script sender = Script.module(hub);
    Script far = Script.page(hub).on("far");
    Script near = Script.page(hub).on("near");

    sender.send(emit("far", 100_000).repeat(7)).send(emit("near", 100_000).repeat(4));

    assertThat(far.closeCodes()).containsExactly("SLOW_CONSUMER");
    assertThat(near.closeCodes()).isEmpty();
    assertThat(near.events("near")).hasSize(4);
  }

  @Test
  void butAPageWhoseAddressHoldsLittleGoesLast() throws UnknownHostException {
    Script other = new Script(hub, null, InetAddress.getByName("127.0.0.2")).send(HELLO);
    other.on("other").send(emit("other", 100_000));
    List<Script> hoarders = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      hoarders.add(Script.page(hub).on("p" + i).send(emit("p" + i, 50_000)));
    }

    assertThat(other.closeCodes()).isEmpty();
    assertThat(hoarders).anyMatch(page -> page.closeCodes().contains("SLOW_CONSUMER"));
  }

  @Test
  void anEventForManyIsChargedOnce() {
    List<Script> pages = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      pages.add(Script.page(hub).on("a"));
    }

    Script.module(hub).send(emit("a", 400_000));

    assertThat(pages).allMatch(page -> page.events("a").size() == 1 && !page.socket.closedByHub);
  }

  @Test
  void manyPagesCannotPushOutAModule() {
    Script module = Script.module(hub).on("m").send(emit("m", 300_000));

    for (int i = 0; i < 20; i++) {
      Script.page(hub).on("p" + i).send(emit("p" + i, 100_000));
    }

    assertThat(module.closeCodes()).isEmpty();
    assertThat(hub.output.used()).isLessThanOrEqualTo(BUDGET);
  }

  @Test
  void aStuckModuleCannotPushOutPages() {
    Script page = Script.page(hub).on("p").send(emit("p", 100_000));

    Script module = Script.module(hub).on("m").send(emit("m", 100_000).repeat(10));

    assertThat(module.closeCodes()).containsExactly("SLOW_CONSUMER");
    assertThat(page.closeCodes()).isEmpty();
  }

  @Test
  void stalledWritesCountEvenWhenAckedUnreadOrOnAClosingSocket() {
    List<Script> pages = new ArrayList<>();

    for (int i = 0; i < 50; i++) {
      Script page = Script.page(hub).on("p" + i);
      page.socket.full = true;
      pages.add(page.send(emit("p" + i, 100_000)).send("{'op':'ack','n':3}"));
    }

    assertThat(pages).filteredOn(page -> !page.socket.aborted).hasSizeBetween(5, 10);
    hub.loop.advance(200_000);
    assertThat(hub.output.used()).isZero();
  }

  @Test
  void aLongMessageDoesNotKeepOthersWaiting() {
    Script listener = Script.module(hub).on("*");
    Script flooder = Script.page(hub);
    Script other = Script.page(hub);

    flooder.socket.socketSession.received(
        "{\"op\":\"ping\"}\n".repeat(1000) + "{\"op\":\"emit\",\"event\":\"last\"}", () -> {});
    other.socket.socketSession.received("{\"op\":\"emit\",\"event\":\"first\"}", () -> {});
    hub.loop.advance(0);

    assertThat(listener.frames("emit"))
        .extracting(frame -> frame.text("event"))
        .containsExactly("first", "last");
    assertThat(flooder.frames("ack")).hasSize(1);
  }

  @Test
  void aCloseDoesNotOvertakeFramesThatAwaitALogin() {
    Script listener = Script.module(hub).on("a");
    var result = new CompletableFuture<LoginResult>();
    new Script(hub, auth -> result).send(HELLO + emit("a", 1).repeat(200)).socket.cut();
    hub.loop.advance(100);

    result.complete(new LoginResult("ann", null));
    hub.loop.advance(0);

    assertThat(listener.events("a")).hasSize(200);
  }

  @Test
  void only500LoginsAreCheckedAtOnce() {
    var hub = new FakeHub();
    var result = new CompletableFuture<LoginResult>();
    for (int i = 0; i < 500; i++) {
      assertThat(new Script(hub, auth -> result).send(HELLO).closeCodes()).isEmpty();
    }

    assertThat(new Script(hub, auth -> result).send(HELLO).closeCodes())
        .containsExactly("OVERLOADED");
    assertThat(Script.module(hub).frames("welcome")).hasSize(1);
    result.complete(new LoginResult(null, null));
    assertThat(new Script(hub, auth -> result).send(HELLO).frames("welcome")).hasSize(1);
  }

  private static String emit(String name, int length) {
    return "{'op':'emit','event':'" + name + "','data':'" + "x".repeat(length) + "'}\n";
  }
}
