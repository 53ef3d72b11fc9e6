package dombridge.topics;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dombridge.events.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TopicsThreadsTest {
  private final Topics topics = new Topics();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void eachThreadStopsOrPropagatesItsOwnPublish() throws Exception {
    CyclicBarrier bothInside = new CyclicBarrier(2);
    topics.subscribe("shop", "*", data -> "rest of " + topics.current().message());
    topics.subscribe(
        "shop",
        "*",
        data -> {
          bothInside.await(30, SECONDS);
          if (topics.current().message().equals("stopped")) {
            topics.stopPropagation();
          }
          bothInside.await(30, SECONDS);
          return topics.propagate();
        });

    Future<Object> stopped = threads.submit(() -> topics.publish("shop", "stopped", null).join());
    Future<Object> free = threads.submit(() -> topics.publish("shop", "free", null).join());

    assertThat(stopped.get()).isNull();
    assertThat(free.get()).isEqualTo("rest of free");
  }

  @Test
  void aThreadThatASubscriberStartsIsOutsideThePublish() {
    topics.subscribe(
        "shop",
        "add",
        data ->
            threads
                .submit(
                    () -> {
                      assertThatIllegalStateException().isThrownBy(topics::stopPropagation);
                      assertThatIllegalStateException().isThrownBy(topics::current);
                      return "refused";
                    })
                .get());

    assertThat(topics.publish("shop", "add", null)).isCompletedWithValue("refused");
  }

  @Test
  void aFactoryMayWaitForAnotherThreadsPublish() {
    topics.subscribe("prices", "load", data -> 7);
    topics.peer(
        "cart",
        peer -> {
          Object price =
              CompletableFuture.supplyAsync(
                      () -> topics.publish("prices", "load", null).join(), threads)
                  .orTimeout(30, SECONDS)
                  .join();
          peer.on("price", data -> price);
        });

    assertThat(topics.publish("cart", "price", null)).isCompletedWithValue(7);
  }

  @Test
  void noPublishIsLostWhileOtherThreadsComeAndGo() throws Exception {
    AtomicInteger heard = new AtomicInteger();
    topics.subscribe("shop", "add", data -> data);
    topics.subscribe(
        "**",
        "add",
        data -> {
          heard.incrementAndGet();
          return null;
        });

    inParallel(
        8,
        thread -> {
          for (int i = 0; i < 2000; i++) {
            Registration passing = topics.subscribe("shop", i % 2 == 0 ? "add" : "*", data -> null);
            String data = thread + "/" + i;
            assertThat(topics.publish(i % 3 == 0 ? "*" : "shop", "add", data).join())
                .isEqualTo(data);
            passing.close();
          }
        });

    assertThat(heard).hasValue(16_000);
  }

  @Test
  void peersDefinedOnManyThreadsAreEachBuiltOnce() throws Exception {
    AtomicInteger built = new AtomicInteger();

    inParallel(
        4,
        thread -> {
          for (int i = thread; i < 200; i += 4) {
            topics.peer(
                "p" + i,
                i == 199 ? List.of() : List.of("p" + (i + 1)),
                peer -> {
                  int number = built.incrementAndGet();
                  peer.on("number", data -> number);
                });
          }
        });

    assertThat(built).hasValue(200);
    assertThat(topics.publish("p0", "number", null)).isCompletedWithValue(200);
  }

  private void inParallel(int count, IntConsumer work) throws Exception {
    CyclicBarrier start = new CyclicBarrier(count);
    List<Callable<Object>> tasks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int thread = i;
      tasks.add(
          () -> {
            start.await(30, SECONDS);
            work.accept(thread);
            return null;
          });
    }
    for (Future<Object> done : threads.invokeAll(tasks)) {
      done.get();
    }
  }
}
