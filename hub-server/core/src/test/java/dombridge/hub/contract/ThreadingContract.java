package dombridge.hub.contract;

import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

interface ThreadingContract extends Scene {
  @Test
  default void aHandlerThatBlocksDelaysItsOwnPageAndNoOther() {
    var release = new CountDownLatch(1);
    var order = new Heard<String>();
    module()
        .dom()
        .on(
            "do",
            event -> {
              order.add(event.elementType());
              if (event.elementType().equals("block")) {
                release.await();
              }
            });
    List<RawClient> blocked = IntStream.range(0, 30).mapToObj(n -> page()).toList();
    blocked.forEach(page -> page.emit("dombridge:do:block", "{}").emit("dombridge:do:after", "{}"));
    assertThat(order.next(30)).containsOnly("block");

    assertThat(page().request("dombridge:do:free", "{}").has("error")).isFalse();

    assertThat(order.next()).isEqualTo("free");
    release.countDown();
    assertThat(order.next(30)).containsOnly("after");
  }

  @Test
  default void onePagesEventsRunInOrderWhateverTheirNames() {
    var order = new Heard<Integer>();
    module().on("step:*", Integer.class, (n, event) -> order.add(n));
    RawClient page = page();

    IntStream.range(0, 300).forEach(n -> page.emit("step:" + n % 7, String.valueOf(n)));

    assertThat(order.next(300)).isSorted();
  }

  @Test
  default void oneModulesEventsOfOneNameRunInOrder() {
    var order = new Heard<Integer>();
    module().on("step", Integer.class, (n, event) -> order.add(n));

    IntStream.range(0, 2000).forEach(n -> other().emit("step", n));

    assertThat(order.next(2000)).isSorted();
  }

  @Test
  default void oneModulesEventsOfDifferentNamesRunInParallel() {
    var meeting = new CyclicBarrier(2);
    module().handle("left", Void.class, (none, event) -> meeting.await());
    module().handle("right", Void.class, (none, event) -> meeting.await());

    var left = other().request("left", null, Integer.class);
    var right = other().request("right", null, Integer.class);

    assertThat(List.of(result(left), result(right))).containsExactlyInAnyOrder(0, 1);
  }

  @Test
  default void aHandlerMayWaitOnAnotherInItsOwnProcess() {
    module().handle("inner", Integer.class, (n, event) -> n + 1);
    module()
        .handle(
            "outer",
            Integer.class,
            (n, event) -> module().request("inner", n, Integer.class).get() * 2);

    assertThat(result(module().request("outer", 1, Integer.class))).isEqualTo(4);
    assertThat(page().request("outer", "2").get("data").asInt()).isEqualTo(6);
  }

  @Test
  default void neitherHandlersNorTheirCallersRunOnAnIoThread() {
    var release = new CountDownLatch(1);
    module()
        .handle(
            "where",
            Void.class,
            (none, event) -> {
              release.await();
              return Thread.currentThread().toString();
            });
    var threads =
        module()
            .request("where", null, String.class)
            .thenApply(handler -> List.of(handler, Thread.currentThread().toString()));
    var heard = new Heard<List<String>>();
    var unused = threads.thenAccept(heard::add);
    release.countDown();

    assertThat(heard.next())
        .allMatch(
            thread ->
                thread.contains(
                    Runtime.version().feature() >= 21 ? "VirtualThread" : "dombridge-worker"));
  }
}
