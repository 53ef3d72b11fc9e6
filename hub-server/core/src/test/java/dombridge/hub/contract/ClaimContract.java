package dombridge.hub.contract;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.Hub;
import dombridge.hub.Subscription;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

interface ClaimContract extends Scene {
  @Test
  default void onlyTheOwnerGetsAUnicastName() {
    var overheard = new Heard<String>();
    module().handle("user:login", Void.class, (none, event) -> "owner");
    module().on("user:*", event -> overheard.add(event.name()));
    other().on("user:*", event -> overheard.add(event.name()));
    RawClient page = page();

    assertThat(page.request("user:login", "1").get("data").asText()).isEqualTo("owner");
    page.emit("user:other", "1");

    assertThat(overheard.next(2)).containsOnly("user:other");
  }

  @Test
  default void theNewestClaimWinsAndTheOldOwnerStillAnswersWhatItHolds() {
    var holding = new Heard<CountDownLatch>();
    var replaced = new Heard<String>();
    module().onReplaced(replaced::add);
    module()
        .handle(
            "job",
            Void.class,
            (none, event) -> {
              var release = new CountDownLatch(1);
              holding.add(release);
              release.await();
              return "old";
            });
    var held = other().request("job", null, String.class);
    CountDownLatch release = holding.next();

    newModule().handle("job", Void.class, (none, event) -> "new");

    assertThat(replaced.next()).isEqualTo("job");
    assertThat(result(other().request("job", null, String.class))).isEqualTo("new");
    release.countDown();
    assertThat(result(held)).isEqualTo("old");
  }

  @Test
  default void aModuleMayReplaceItsOwnHandler() {
    Subscription first = module().handle("job", Void.class, (none, event) -> "first");
    module().handle("job", Void.class, (none, event) -> "second");

    assertThat(result(other().request("job", null, String.class))).isEqualTo("second");
    first.close();
    assertThat(result(module().request("job", null, String.class))).isEqualTo("second");
  }

  @Test
  default void eventsWaitInOrderForASuccessor() {
    Hub first = newModule();
    first.handle("job", Integer.class, (n, event) -> "first");
    first.close();
    var replies =
        IntStream.range(0, 50).mapToObj(n -> other().request("job", n, Integer.class)).toList();
    other().emit("job", 50);

    var order = new Heard<Integer>();
    module()
        .handle(
            "job",
            Integer.class,
            (n, event) -> {
              order.add(n);
              return n;
            });
    other().emit("job", 51);

    assertThat(order.next(52)).isSorted().doesNotHaveDuplicates();
    assertThat(replies.stream().map(Heard::result))
        .isEqualTo(IntStream.range(0, 50).boxed().toList());
  }

  @Test
  default void withNoSuccessorTheyFailAndNeverFallBackToBroadcast() {
    var overheard = new Heard<String>();
    module().on("job:*", event -> overheard.add(event.name()));
    Hub first = newModule();
    first.handle("job:secret", Void.class, (none, event) -> "first");
    first.close();

    var request = other().request("job:secret", null, String.class, Duration.ofMillis(200));

    assertThat(failure(request).code()).isEqualTo("NO_LISTENER");
    other().emit("job:plain");
    assertThat(overheard.next()).isEqualTo("job:plain");
  }

  @Test
  default void aBroadcastListenerToTheExactNameEndsAnOwnerlessClaim() {
    Hub first = newModule();
    first.handle("job", Void.class, (none, event) -> "first");
    first.close();

    module().on("job", event -> event.reply("broadcast"));

    assertThat(result(other().request("job", null, String.class))).isEqualTo("broadcast");
  }

  @Test
  default void aQueueGivesEachEventToOneMemberAndUsesThemAll() {
    var handled = new Heard<Integer>();
    for (Hub member : List.of(module(), newModule())) {
      member.queue(
          "work",
          Integer.class,
          (n, event) -> {
            handled.add(n);
            return member == module() ? "module" : "new";
          });
    }

    var replies =
        IntStream.range(0, 40).mapToObj(n -> other().request("work", n, String.class)).toList();

    assertThat(replies.stream().map(Heard::result)).contains("module", "new");
    assertThat(handled.rest()).hasSize(40).doesNotHaveDuplicates();
  }

  @Test
  default void aQueuePrefersTheLeastBusyMember() {
    var stuck = new Heard<CompletableFuture<String>>();
    module()
        .queue(
            "work",
            Void.class,
            (none, event) -> {
              var never = new CompletableFuture<String>();
              stuck.add(never);
              return (Object) never;
            });
    var first = other().request("work", null, String.class);
    CompletableFuture<String> held = stuck.next();
    newModule().queue("work", Void.class, (none, event) -> "free");

    for (int i = 0; i < 5; i++) {
      assertThat(result(other().request("work", null, String.class))).isEqualTo("free");
    }
    held.complete("busy");
    assertThat(result(first)).isEqualTo("busy");
  }

  @Test
  default void mixingQueueAndUnicastIsRefused() {
    other().handle("one", Void.class, (none, event) -> "kept");
    other().queue("many", Void.class, (none, event) -> "kept");

    assertThatThrownBy(() -> module().queue("one", Void.class, (none, event) -> "taken"))
        .asString()
        .contains("FORBIDDEN", "unicast");
    assertThatThrownBy(() -> module().handle("many", Void.class, (none, event) -> "taken"))
        .asString()
        .contains("FORBIDDEN", "queue");
    assertThatThrownBy(() -> module().handle("wild:*", Void.class, (none, event) -> "taken"))
        .asString()
        .contains("BAD_NAME");
    assertThat(result(module().request("one", null, String.class))).isEqualTo("kept");
    assertThat(result(module().request("many", null, String.class))).isEqualTo("kept");
  }
}
