package dombridge.hub.contract;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubException;
import dombridge.hub.support.Heard;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

interface RequestContract extends Scene {
  record Address(int zip) {}

  record Person(String name, List<Address> addresses) {}

  @Test
  default void aHandlersResultIsTheReply() {
    module().handle("greet", Person.class, (person, event) -> new Address(person.name().length()));

    var reply = other().request("greet", Map.of("name", "Ada", "extra", true), Address.class);

    assertThat(result(reply)).isEqualTo(new Address(3));
  }

  @Test
  default void aHandlerMayReturnAStageOrNothing() {
    var later = new Heard<CompletableFuture<String>>();
    module()
        .handle(
            "slow",
            Void.class,
            (none, event) -> {
              var stage = new CompletableFuture<String>();
              later.add(stage);
              return (Object) stage;
            });
    module().handle("nothing", Object.class, (any, event) -> null);

    var first = other().request("slow", 1, String.class);
    var second = other().request("slow", 2, String.class);
    later.next().complete("done");
    later.next().completeExceptionally(new HubException("LATE", "Too late."));

    assertThat(result(first)).isEqualTo("done");
    assertThat(failure(second).code()).isEqualTo("LATE");
    assertThat(result(other().request("nothing", null, String.class))).isNull();
  }

  @Test
  default void aBroadcastListenerMayReplyAndTheFirstReplyWins() {
    var release = new CountDownLatch(1);
    module().on("ask", event -> event.reply("quick"));
    newModule()
        .on(
            "ask",
            event -> {
              release.await();
              event.reply("slow");
            });

    assertThat(result(other().request("ask", null, String.class))).isEqualTo("quick");
    release.countDown();
  }

  @Test
  default void aRequestThatNobodyHearsFailsAtOnce() {
    var request = other().request("nobody", null, String.class, Duration.ofHours(1));

    assertThat(failure(request)).asString().contains("NO_LISTENER", "\"nobody\"");
  }

  @Test
  default void aRequestThatNobodyAnswersTimesOut() {
    module().on("ask", event -> {});

    assertThat(failure(other().request("ask", null, String.class, Duration.ofMillis(100))).code())
        .isEqualTo("TIMEOUT");
  }

  @Test
  default void dataThatDoesNotFitIsBadDataNamingTheField() {
    module().handle("greet", Person.class, (person, event) -> "unreachable");

    for (Object zip : List.of("private words", "12", 1.5, 1L << 40, List.of())) {
      var data = Map.of("addresses", List.of(Map.of("zip", 1), Map.of("zip", zip)));
      HubException refusal = failure(other().request("greet", data, String.class));

      assertThat(refusal.code()).isEqualTo("BAD_DATA");
      assertThat(refusal.getMessage()).contains("addresses[1].zip").doesNotContain("private words");
      assertThat(refusal.data()).isEqualTo(Map.of("field", "addresses[1].zip"));
    }
    assertThat(failure(other().request("greet", null, String.class)).code()).isEqualTo("BAD_DATA");
    assertThat(failure(other().request("greet", 7, String.class)).code()).isEqualTo("BAD_DATA");
  }

  @Test
  default void aReplyThatDoesNotFitIsBadData() {
    module().handle("ask", Void.class, (none, event) -> Map.of("zip", "none"));

    assertThat(failure(other().request("ask", null, Address.class)))
        .asString()
        .contains("BAD_DATA", "zip");
  }

  @Test
  default void aHubExceptionReachesTheCaller() {
    module()
        .handle(
            "add",
            String.class,
            (name, event) -> {
              throw new HubException("TAKEN", "Choose another name.", Map.of("name", name));
            });

    HubException refusal = failure(other().request("add", "ada", Void.class));

    assertThat(refusal).hasToString("HubException TAKEN: Choose another name.");
    assertThat(refusal.data()).isEqualTo(Map.of("name", "ada"));
  }

  @Test
  default void anyOtherExceptionIsLoggedAndHiddenFromTheCaller() {
    module()
        .handle(
            "add",
            Void.class,
            (none, event) -> {
              throw new IOException("the disk is on fire");
            });
    module().handle("odd", Void.class, (none, event) -> new Object());

    assertThat(failure(other().request("add", null, Void.class)))
        .asString()
        .contains("LISTENER_FAILED")
        .doesNotContain("fire");
    assertThat(failure(other().request("odd", null, Void.class)).code())
        .isEqualTo("LISTENER_FAILED");
    assertThat(log().text()).contains("the disk is on fire", "java.lang.Object");
  }

  @Test
  default void whatIsTooLargeFailsAloneInEitherDirection() {
    module().handle("repeat", Integer.class, (count, event) -> "x".repeat(count));

    assertThat(failure(other().request("repeat", "x".repeat(600_000), String.class)).code())
        .isEqualTo("TOO_LARGE");
    assertThat(failure(other().request("repeat", 600_000, String.class)).code())
        .isEqualTo("TOO_LARGE");
    assertThat(result(other().request("repeat", 500_000, String.class))).hasSize(500_000);
  }

  @Test
  default void aNumberOrABooleanIsNoText() {
    module().handle("name", String.class, (text, event) -> text);

    for (Object data : new Object[] {42, 1.5, true}) {
      assertThat(failure(other().request("name", data, String.class)).code()).isEqualTo("BAD_DATA");
    }
  }
}
