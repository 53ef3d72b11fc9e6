package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.routing.ClaimTerm;
import dombridge.hub.internal.routing.ClusterRecovery;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.routing.PreservedEvents.Preserved;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.util.Loop;
import io.nats.client.JetStreamApiException;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Keeps the router and the store in step, without ever blocking the loop. */
final class StateSynchronizer {
  private final Loop loop;
  private final StateStore store;
  private final RetryingExecutor executor;
  // Only the newest value of a busy name is written.
  private final Map<String, Preserved> unwritten = new ConcurrentHashMap<>();
  private CompletableFuture<Void> loaded = CompletableFuture.completedFuture(null);

  StateSynchronizer(Loop loop, StateStore store) {
    this.loop = loop;
    this.store = store;
    this.executor = new RetryingExecutor(store);
  }

  void decide(ClaimTerm known, String type, Consumer<ClaimTerm> onDecided) {
    executor.add(
        () -> {
          ClaimTerm decided = store.decide(known, type);
          loop.execute(() -> onDecided.accept(decided));
        });
  }

  void storeEnd(ClaimTerm ended, Runnable onStored) {
    executor.add(
        () -> {
          store.record(ended);
          loop.execute(onStored);
        });
  }

  void storeLast(Preserved last) {
    if (unwritten.put(last.name(), last) == null) {
      executor.add(() -> writeLast(last.name()));
    }
  }

  void forgetLast(String name) {
    executor.add(() -> store.removeLast(name));
  }

  /** Reads the store into the router, and writes back what NATS has lost. */
  CompletableFuture<Void> reload(Router router) {
    if (!loaded.isDone()) {
      return loaded;
    }
    var done = new CompletableFuture<Void>();
    loaded = done;
    executor.add(
        () -> {
          store.reopen();
          StateStore.Contents contents = store.load();
          loop.execute(
              () -> {
                merge(contents, router);
                done.complete(null);
              });
        });
    return done;
  }

  void close() {
    executor.close();
  }

  private void merge(StateStore.Contents stored, Router router) {
    var recovery = new ClusterRecovery(router);
    stored.claims().forEach(recovery::learn);
    stored.lastValues().forEach(router.preserves()::adopt);
    for (ClaimTerm claim : recovery.claims()) {
      if (claim.term() > 0 && !stored.claims().contains(claim)) {
        executor.add(() -> store.record(claim));
      }
    }
    Set<String> storedNames =
        stored.lastValues().stream().map(Preserved::name).collect(Collectors.toSet());
    for (Preserved kept : router.preserves().all()) {
      if (kept.mode() == PreserveMode.LAST && !storedNames.contains(kept.name())) {
        executor.add(() -> store.putLastIfAbsent(kept));
      }
    }
  }

  private void writeLast(String name) throws IOException, JetStreamApiException {
    Preserved newest = unwritten.get(name);
    if (newest != null) {
      store.putLast(newest);
      if (!unwritten.remove(name, newest)) {
        executor.add(() -> writeLast(name));
      }
    }
  }
}
