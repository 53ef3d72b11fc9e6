package dombridge.hub.cluster;

import dombridge.hub.routing.ClaimTerm;
import dombridge.hub.routing.PreserveMode;
import dombridge.hub.routing.Preserves.Preserved;
import dombridge.hub.routing.Recovery;
import dombridge.hub.routing.Router;
import dombridge.hub.runtime.Loop;
import io.nats.client.JetStreamApiException;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Keeps the router and the store in step, without ever blocking the loop. */
final class StoreKeeper {
  private final Loop loop;
  private final Store store;
  private final Errands errands;
  // Only the newest value of a busy name is written.
  private final Map<String, Preserved> unwritten = new ConcurrentHashMap<>();
  private CompletableFuture<Void> loaded = CompletableFuture.completedFuture(null);

  StoreKeeper(Loop loop, Store store) {
    this.loop = loop;
    this.store = store;
    this.errands = new Errands(store);
  }

  void decide(ClaimTerm known, String type, Consumer<ClaimTerm> onRuling) {
    errands.add(
        () -> {
          ClaimTerm ruling = store.decide(known, type);
          loop.execute(() -> onRuling.accept(ruling));
        });
  }

  void storeEnd(ClaimTerm ended, Runnable onStored) {
    errands.add(
        () -> {
          store.record(ended);
          loop.execute(onStored);
        });
  }

  void storeLast(Preserved last) {
    if (unwritten.put(last.name(), last) == null) {
      errands.add(() -> writeLast(last.name()));
    }
  }

  void forgetLast(String name) {
    errands.add(() -> store.removeLast(name));
  }

  /** Reads the store into the router, and writes back what NATS has lost. */
  CompletableFuture<Void> reload(Router router) {
    if (!loaded.isDone()) {
      return loaded;
    }
    var done = new CompletableFuture<Void>();
    loaded = done;
    errands.add(
        () -> {
          store.reopen();
          Store.Contents contents = store.load();
          loop.execute(
              () -> {
                merge(contents, router);
                done.complete(null);
              });
        });
    return done;
  }

  void close() {
    errands.close();
  }

  private void merge(Store.Contents stored, Router router) {
    var recovery = new Recovery(router);
    stored.claims().forEach(recovery::learn);
    stored.lastValues().forEach(router.preserves()::adopt);
    for (ClaimTerm claim : recovery.claims()) {
      if (claim.term() > 0 && !stored.claims().contains(claim)) {
        errands.add(() -> store.record(claim));
      }
    }
    Set<String> storedNames =
        stored.lastValues().stream().map(Preserved::name).collect(Collectors.toSet());
    for (Preserved kept : router.preserves().all()) {
      if (kept.mode() == PreserveMode.LAST && !storedNames.contains(kept.name())) {
        errands.add(() -> store.putLastIfAbsent(kept));
      }
    }
  }

  private void writeLast(String name) throws IOException, JetStreamApiException {
    Preserved newest = unwritten.get(name);
    if (newest != null) {
      store.putLast(newest);
      if (!unwritten.remove(name, newest)) {
        errands.add(() -> writeLast(name));
      }
    }
  }
}
