package dombridge.topics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dombridge.events.Registration;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What Java has beyond the shared table: types, handles and exceptions. */
class TopicsJavaApiTest {
  private final Topics topics = new Topics();

  @Test
  void closingEndsThatSubscriptionAlone() {
    List<Object> heard = new ArrayList<>();
    Subscriber<Object> subscriber = heard::add;
    Registration first = topics.subscribe("shop", "add", subscriber);
    topics.subscribe("shop", "add", subscriber);

    first.close();
    first.close();
    topics.publish("shop", "add", "exact").join();
    topics.publish("*", "add", "wildcard").join();

    assertThat(heard).containsExactly("exact", "wildcard");
  }

  @Test
  void dataAndResultsHaveTheirTypes() {
    topics.subscribe("math", "double", int.class, number -> number * 2);

    assertThat(topics.publish("math", "double", 21, int.class)).isCompletedWithValue(42);
  }

  @Test
  void voidIgnoresDataAndResultsButHidesThemFromNobody() {
    topics.peer("base", peer -> peer.on("a", data -> data).on("b", Void.class, none -> null));
    topics.peer(
        "cart",
        List.of("base"),
        peer -> peer.on("a", Void.class, none -> null).on("b", data -> data));

    assertThat(topics.publish("cart", "a", 7)).isCompletedWithValue(7);
    assertThat(topics.publish("cart", "a", 7, Void.class)).isCompletedWithValue(null);
    assertThat(topics.messages("cart"))
        .containsExactly(entry("a", Object.class), entry("b", Object.class));
  }

  @Test
  void aWrongTypeFailsWithTheTopicAndNoData() {
    topics.subscribe("math", "double", Integer.class, number -> number * 2);

    assertThat(failureOf(topics.publish("math", "double", "secret")))
        .isInstanceOf(ClassCastException.class)
        .hasMessage("The data of math:double is a java.lang.String, not a java.lang.Integer");
    assertThat(failureOf(topics.publish("math", "double", 1, String.class)))
        .hasMessage("The result of math:double is a java.lang.Integer, not a java.lang.String");
  }

  @Test
  void failuresKeepTheirIdentity() {
    IOException checked = new IOException();
    AssertionError error = new AssertionError();
    topics.subscribe(
        "a",
        "throws",
        data -> {
          throw checked;
        });
    topics.subscribe(
        "a",
        "errs",
        data -> {
          throw error;
        });
    topics.subscribe(
        "a", "fails", data -> CompletableFuture.failedStage(checked).thenApply(value -> value));
    topics.subscribe("a", "*", data -> topics.propagate().thenApply(value -> value));

    assertThat(failureOf(topics.publish("a", "throws", null))).isSameAs(checked);
    assertThat(failureOf(topics.publish("a", "errs", null))).isSameAs(error);
    assertThat(failureOf(topics.publish("a", "fails", null))).isSameAs(checked);
  }

  @Test
  void anInterruptedSubscriberLeavesTheThreadInterrupted() {
    topics.subscribe(
        "a",
        "b",
        data -> {
          throw new InterruptedException();
        });

    CompletableFuture<Object> result = topics.publish("a", "b", null);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(failureOf(result)).isInstanceOf(InterruptedException.class);
  }

  @Test
  void badArgumentsAreRefusedAtOnce() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> topics.subscribe("", "add", data -> null))
        .withMessage("The namespace is empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> topics.publish("shop", "", null).join())
        .withMessage("The message is empty");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> topics.peer("shop", List.of(""), peer -> {}))
        .withMessage("The mixin is empty");
    assertThatNullPointerException()
        .isThrownBy(() -> topics.subscribe("shop", "add", null))
        .withMessage("subscriber");
  }

  @Test
  void aPeerTakesFunctionsOnlyWhileItsFactoryRuns() {
    List<Peer> kept = new ArrayList<>();
    topics.peer("cart", kept::add);

    assertThatIllegalStateException()
        .isThrownBy(() -> kept.get(0).on("late", data -> null))
        .withMessageContaining("cart");
  }

  @Test
  void aFactorysErrorReachesTheDefiner() {
    AssertionError error = new AssertionError();

    assertThatThrownBy(
            () ->
                topics.peer(
                    "cart",
                    peer -> {
                      throw error;
                    }))
        .isSameAs(error);
  }

  @Test
  void messagesListsExactOnesWithTheStrongestNamedType() {
    topics.peer(
        "base",
        peer ->
            peer.on("add", Number.class, data -> null)
                .on("clear", String.class, data -> null)
                .on("*", data -> null));
    topics.peer(
        "cart",
        List.of("base"),
        peer -> peer.on("add", Integer.class, data -> null).on("clear", data -> null));

    assertThat(topics.messages("cart"))
        .containsExactly(entry("add", Integer.class), entry("clear", String.class));
  }

  @Test
  void messagesSaysWhyAPeerIsMissing() {
    topics.peer("cart", List.of("base"), peer -> {});

    assertThatIllegalStateException()
        .isThrownBy(() -> topics.messages("cart"))
        .withMessage("The peer cart is not built yet; it needs all of [base]");
    assertThatIllegalStateException()
        .isThrownBy(() -> topics.messages("till"))
        .withMessage("No peer till is defined");
  }

  @Test
  void aRemoteLearnsTheResultTypeUntilItIsClosed() {
    Registration remote =
        topics.remote(
            "cart", (event, data, type) -> CompletableFuture.completedStage(type.getName()));
    assertThat(topics.publish("cart", "add", null, String.class))
        .isCompletedWithValue("java.lang.String");

    remote.close();

    assertThat(topics.publish("cart", "add", null)).isCompletedWithValue(null);
  }

  @Test
  void aPublishFromOutsideShowsItsOriginAndNeverLeavesAgain() {
    topics.remote("cart", (event, data, type) -> CompletableFuture.failedStage(new IOException()));
    topics.subscribe("*", "add", data -> topics.current().origin(String.class));

    assertThat(topics.publishFrom("page", "cart", "add", null))
        .isCompletedWithValue(Optional.of("page"));
    assertThat(topics.publishFrom(7, "cart", "add", null)).isCompletedWithValue(Optional.empty());
    assertThat(topics.publish("till", "add", null)).isCompletedWithValue(Optional.empty());
  }

  @Test
  void mixinsReachedByVeryManyPathsAreSearchedOnce() {
    for (int level = 1; level <= 60; level++) {
      List<String> below = List.of("left" + (level - 1), "right" + (level - 1));
      topics.peer("left" + level, below, peer -> {});
      topics.peer("right" + level, below, peer -> {});
    }
    List<Object> heard = new ArrayList<>();
    topics.peer("left0", peer -> peer.on("add", heard::add));
    topics.peer("right0", peer -> {});

    topics.publish("left60", "add", "once").join();

    assertThat(heard).containsExactly("once");
  }

  private static Throwable failureOf(CompletableFuture<?> result) {
    return result.handle((value, failure) -> failure).getNow(null);
  }
}
