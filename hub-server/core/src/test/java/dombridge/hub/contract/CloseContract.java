package dombridge.hub.contract;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Hub;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

interface CloseContract extends Scene {
  @Test
  default void closeFinishesWhatWasReceived() {
    var started = new Heard<Integer>();
    var release = new CountDownLatch(1);
    module()
        .handle(
            "job",
            Integer.class,
            (n, event) -> {
              started.add(n);
              release.await();
              return (Object) CompletableFuture.supplyAsync(() -> n);
            });
    RawClient page = page();
    long first = page.start("'op':'emit','event':'job','data':1");
    long second = page.start("'op':'emit','event':'job','data':2");
    var arrived = new Heard<Boolean>();
    module().on("marker", event -> arrived.add(true));
    page.sync();
    other().emit("marker");
    arrived.next();
    started.next();

    var closer = new Thread(module()::close);
    closer.start();
    await().until(() -> closer.getState() == Thread.State.TIMED_WAITING);
    release.countDown();

    assertThat(page.reply(first).get("data").asInt()).isEqualTo(1);
    assertThat(page.reply(second).get("data").asInt()).isEqualTo(2);
    await().until(() -> !closer.isAlive());
  }

  @Test
  default void whatWasEmittedJustBeforeCloseArrives() {
    var heard = new Heard<Integer>();
    module().on("last words", Integer.class, (n, event) -> heard.add(n));
    Hub leaving = newModule();

    IntStream.range(0, 500).forEach(n -> leaving.emit("last words", n));
    leaving.close();

    assertThat(heard.next(500)).isSorted();
  }

  @Test
  default void aHandlerMayCloseItsOwnHubAndStillReply() {
    module()
        .handle(
            "stop",
            Void.class,
            (none, event) -> {
              module().close();
              return "stopping";
            });

    assertThat(page().request("stop", "1").get("data").asText()).isEqualTo("stopping");
    await()
        .untilAsserted(
            () -> assertThatThrownBy(() -> module().emit("a")).asString().contains("DISCONNECTED"));
  }

  @Test
  default void aReplacedModuleCanWaitForItsOwnClose() {
    var closed = new Heard<String>();
    Hub old = newModule();
    old.handle("job", Void.class, (none, event) -> "old");
    old.onReplaced(
        name -> {
          old.close();
          closed.add(name);
        });

    module().handle("job", Void.class, (none, event) -> "new");

    assertThat(closed.next()).isEqualTo("job");
    assertThat(result(other().request("job", null, String.class))).isEqualTo("new");
  }

  @Test
  default void afterCloseEveryCallSaysSo() {
    module().close();
    module().close();

    assertThat(failure(module().request("a", null, String.class)).code()).isEqualTo("DISCONNECTED");
    assertThatThrownBy(() -> module().on("a", event -> {})).asString().contains("DISCONNECTED");
    assertThatThrownBy(() -> module().pages().text("a", "b")).asString().contains("DISCONNECTED");
    assertThatThrownBy(() -> module().preserve("a")).asString().contains("DISCONNECTED");
  }
}
