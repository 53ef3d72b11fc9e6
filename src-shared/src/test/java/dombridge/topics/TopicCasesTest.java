package dombridge.topics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the table that the browser runs too. */
class TopicCasesTest {
  private final Logger logger = Logger.getLogger(Topics.class.getName());
  private final Topics topics = new Topics();
  private final List<String> log = new ArrayList<>();
  private final List<String> states = new ArrayList<>();
  private final Map<String, Subscriber<Object>> functions = new HashMap<>();
  private final Map<String, CompletableFuture<Object>> gates = new HashMap<>();
  private Map<String, List<String>> bodies;

  @BeforeEach
  void hearReports() {
    logger.setFilter(
        report -> {
          log.add("reported " + report.getThrown().getMessage());
          return false;
        });
  }

  @AfterEach
  void stopHearingReports() {
    logger.setFilter(null);
  }

  @ParameterizedTest
  @MethodSource("dombridge.topics.TopicCase#all")
  void holdsOnTheJvm(TopicCase topicCase) {
    bodies = topicCase.bodies();
    for (String step : topicCase.steps()) {
      try {
        run(step, null);
      } catch (IllegalStateException thrown) {
        log.add("threw " + thrown.getMessage());
      }
    }
    run("look", null);
    assertThat(log).isEqualTo(topicCase.log());
  }

  // The argument is a subscriber's data, or a factory's Peer.
  private Object call(String name, Object argument) {
    log.add(name);
    Object result = null;
    for (String step : bodies.getOrDefault(name, List.of())) {
      result = run(step, argument);
    }
    return result;
  }

  private Object run(String step, Object argument) {
    String[] word = Arrays.copyOf(step.split(" "), 4);
    switch (word[0]) {
      case "subscribe" -> topics.subscribe(word[1], word[2], function(word[3]));
      case "unsubscribe" -> topics.unsubscribe(word[1], word[2], function(word[3]));
      case "publish" -> watch(() -> topics.publish(word[1], word[2], word[3]));
      case "propagate" -> watch(topics::propagate);
      case "stop" -> topics.stopPropagation();
      case "current" -> log.add(topics.current().namespace() + ":" + topics.current().message());
      case "peer" ->
          topics.peer(
              word[1],
              word[2].equals("-") ? List.of() : List.of(word[2].split(",")),
              peer -> call(word[3], peer));
      case "on" -> ((Peer) argument).on(word[1], function(word[2]));
      case "remote" ->
          topics.remote(
              word[1],
              (event, data, type) -> {
                log.add(word[2] + " " + event + " " + data);
                return CompletableFuture.completedFuture("reply");
              });
      case "resolve" -> gate(word[1]).complete(word[2]);
      case "reject" -> gate(word[1]).completeExceptionally(new IllegalStateException(word[2]));
      case "log" -> log.add(word[1]);
      case "look" -> log.add(states.toString());
      case "throw" -> throw new IllegalStateException(word[1]);
      default -> {
        return result(word, argument);
      }
    }
    return null;
  }

  private Object result(String[] word, Object data) {
    return switch (word[0]) {
      case "return" -> word[1];
      case "echo" -> data;
      case "await" -> gate(word[1]);
      case "wrap" -> topics.propagate().thenApply(result -> "<" + result + ">");
      default -> throw new AssertionError("Unknown step " + word[0]);
    };
  }

  private void watch(Supplier<CompletionStage<Object>> action) {
    int at = states.size();
    states.add("pending");
    try {
      var unused =
          action
              .get()
              .handle(
                  (result, failure) ->
                      states.set(
                          at,
                          failure != null
                              ? "failed " + failure.getMessage()
                              : result == null ? "nothing" : result.toString()));
    } catch (IllegalStateException refused) {
      states.remove(at);
      throw refused;
    }
  }

  private Subscriber<Object> function(String name) {
    return functions.computeIfAbsent(name, key -> data -> call(name, data));
  }

  private CompletableFuture<Object> gate(String name) {
    return gates.computeIfAbsent(name, key -> new CompletableFuture<>());
  }
}
