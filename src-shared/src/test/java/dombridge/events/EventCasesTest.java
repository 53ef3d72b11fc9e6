package dombridge.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dombridge.events.Cases.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class EventCasesTest {
  @TestFactory
  Stream<DynamicTest> emitter() {
    return Cases.ofEmitter().stream()
        .map(
            each ->
                dynamicTest(
                    each.rule(),
                    () -> assertThat(new Run().of(each.steps())).isEqualTo(each.log())));
  }

  @TestFactory
  Stream<DynamicTest> filter() {
    return Cases.ofFilter().stream().map(each -> dynamicTest(each.toString(), () -> check(each)));
  }

  private static void check(Cases.FilterCase each) {
    Filter filter = Filter.any().elementTypes(each.elementTypes()).eventTypes(each.eventTypes());
    assertThat(filter.matches(each.elementType(), each.kind(), each.domType()))
        .isEqualTo(each.passes());
  }

  private static final class Run {
    private final EventEmitter<String> emitter = new EventEmitter<>();
    private final Map<String, BiConsumer<String, String>> listeners = new HashMap<>();
    private final List<String> log = new ArrayList<>();

    List<String> of(List<Step> steps) {
      try (var unused =
          new LogCapture(entry -> log.add(entry.getThrown() == null ? "warning" : "error"))) {
        steps.forEach(this::take);
      }
      return log;
    }

    private void take(Step step) {
      List<String> words = step.words();
      String name = words.size() > 1 ? words.get(1) : null;
      switch (words.get(0)) {
        case "on" -> emitter.on(name, listener(step));
        case "once" -> emitter.once(name, listener(step));
        case "off" -> emitter.off(name, listener(step));
        case "emit" -> emitter.emit(name, words.get(2));
        case "count" -> log.add(String.valueOf(emitter.listenerCount(name)));
        case "preserve" -> emitter.preserve(name);
        case "preserveOnce" -> emitter.preserveOnce(name);
        case "preserveLast" -> emitter.preserveLast(name);
        case "removeAll" -> {
          if (name == null) {
            emitter.removeAllListeners();
          } else {
            emitter.removeAllListeners(name);
          }
        }
        case "flood" ->
            IntStream.rangeClosed(1, Integer.parseInt(words.get(2)))
                .forEach(n -> emitter.emit(name, String.valueOf(n)));
        case "tally" -> {
          List<String> got = new ArrayList<>();
          emitter.on(name, data -> got.add(data));
          log.add(got.get(0) + " " + got.get(got.size() - 1) + " " + got.size());
        }
        case "throw" -> throw new IllegalStateException("thrown by the case");
        default -> throw new AssertionError("Unknown step " + words);
      }
    }

    private BiConsumer<String, String> listener(Step step) {
      List<Step> pending = new ArrayList<>(step.body());
      return listeners.computeIfAbsent(
          step.words().get(2),
          label ->
              (name, data) -> {
                log.add(label + " " + name + " " + data);
                List<Step> now = List.copyOf(pending);
                pending.clear();
                now.forEach(this::take);
              });
    }
  }
}
