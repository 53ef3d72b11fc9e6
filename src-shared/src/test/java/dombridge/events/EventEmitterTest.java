package dombridge.events;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.logging.LogRecord;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What only the JVM has; the shared rules are in emitter-cases.txt. */
class EventEmitterTest {
  private final EventEmitter<String> emitter = new EventEmitter<>();
  private final List<String> heard = new ArrayList<>();

  @Test
  void closingARegistrationRemovesThatOneOnly() {
    Consumer<String> listener = heard::add;
    Registration first = emitter.addListener("a", listener);
    emitter.on("a", listener);
    first.close();
    first.close();
    emitter.emit("a", "1");
    emitter.removeListener("a", listener);
    emitter.emit("a", "2");
    assertThat(heard).containsExactly("1");
  }

  @Test
  void aFailureIsLoggedWithoutTheDataOrAForgedLine() {
    List<LogRecord> log = new ArrayList<>();
    emitter.on(
        "**",
        data -> {
          throw new AssertionError("broken");
        });
    try (var unused = new LogCapture(log::add)) {
      emitter.emit("a\nb", "secret");
    }
    assertThat(log).hasSize(1);
    assertThat(log.get(0).getMessage()).isEqualTo("A listener for a?b failed");
    assertThat(log.get(0).getThrown()).hasMessage("broken");
  }

  @Test
  void aListenerMayWaitForAnotherThreadThatUsesTheEmitter() {
    emitter.on("inner", data -> heard.add(data));
    emitter.on(
        "outer",
        data -> {
          CompletableFuture.runAsync(() -> emitter.emit("inner", data))
              .orTimeout(10, SECONDS)
              .join();
          heard.add("returned");
        });
    emitter.emit("outer", "1");
    assertThat(heard).containsExactly("1", "returned");
  }

  @Test
  void manyThreadsLoseNoEventAndRunEachOnceListenerOnce() throws InterruptedException {
    AtomicInteger always = new AtomicInteger();
    AtomicInteger once = new AtomicInteger();
    emitter.on("a", data -> always.incrementAndGet());
    Runnable work =
        () -> {
          for (int i = 0; i < 5000; i++) {
            emitter.once(i % 2 == 0 ? "a" : "*", data -> once.incrementAndGet());
            emitter.emit("a", "");
          }
        };
    List<Thread> threads = IntStream.range(0, 4).mapToObj(i -> new Thread(work)).toList();
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(always).hasValue(20_000);
    assertThat(once).hasValue(20_000);
  }

  @Test
  void aMissingArgumentIsNamed() {
    assertThatNullPointerException().isThrownBy(() -> emitter.emit(null, "")).withMessage("name");
    assertThatNullPointerException()
        .isThrownBy(() -> emitter.on("a", (Consumer<String>) null))
        .withMessage("listener");
  }
}
