package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.routing.ClaimTerm;
import dombridge.hub.internal.routing.ClusterRecovery;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.hub.internal.routing.PreservedEvents.Preserved;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.WorkerPool;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps the router and the store in step, without ever blocking the loop. */
final class StateSynchronizer {
  private static final int CUT_OFF_POLL_MILLIS = 100;
  private static final int SKIP_STORE_MILLIS = 2000;
  private static final int LATE_WRITE_MILLIS = 100;
  private static final int TERMS_PER_MILLISECOND = 4096;

  private final Loop loop;
  private final NatsConnection nats;
  private final BooleanSupplier cutOff;
  private final StateStore store;
  private final NatsErrors errors;
  private final RetryingExecutor executor;
  // Claims have a thread of their own, since modules wait for them.
  private final ExecutorService decider =
      Executors.newSingleThreadExecutor(WorkerPool.daemons("dombridge-claims"));
  private final Map<String, ClaimTerm> unwrittenClaims = new ConcurrentHashMap<>();
  private CompletableFuture<Void> loaded = CompletableFuture.completedFuture(null);
  private long skipStoreUntil = Long.MIN_VALUE;

  StateSynchronizer(
      Loop loop, NatsConnection nats, BooleanSupplier cutOff, StateStore store, NatsErrors errors) {
    this.loop = loop;
    this.nats = nats;
    this.cutOff = cutOff;
    this.store = store;
    this.errors = errors;
    this.executor = new RetryingExecutor(errors);
  }

  void decide(ClaimTerm known, String type, Consumer<ClaimTerm> onDecided) {
    try {
      decider.execute(() -> awaitDecision(known, type, onDecided));
    } catch (RejectedExecutionException closed) {
      // The hub is stopping, and nobody awaits the result any more.
    }
  }

  /** Stores a term or its end. */
  void storeClaim(ClaimTerm claim, Runnable onStored) {
    unwrittenClaims.put(claim.name(), claim);
    executor.submit(
        "claim " + claim.name(),
        "store a claim in " + store.bucket.name,
        () -> {
          store.record(claim);
          // On the loop, behind the merge of any load that came before this write.
          loop.execute(
              () -> {
                unwrittenClaims.remove(claim.name(), claim);
                onStored.run();
              });
        });
  }

  void storeLast(Preserved last) {
    long due = loop.now() + LATE_WRITE_MILLIS;
    changeLast(
        last.name(),
        () -> {
          // While a write waits, another hub may store a newer value.
          if (loop.now() > due) {
            store.putLastIfNewer(last);
          } else {
            store.putLast(last);
          }
        });
  }

  void forgetLast(String name) {
    changeLast(name, () -> store.removeLast(name));
  }

  /** Reads the store into the router, and writes back what NATS has lost. */
  CompletableFuture<Void> reload(Router router) {
    if (!loaded.isDone()) {
      return loaded;
    }
    var done = new CompletableFuture<Void>();
    loaded = done;
    executor.submit(
        "load",
        "read " + store.bucket.name,
        () -> {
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
    decider.shutdownNow();
    executor.close();
  }

  private void awaitDecision(ClaimTerm known, String type, Consumer<ClaimTerm> onDecided) {
    try {
      while (true) {
        if (!cutOff.getAsBoolean()) {
          ClaimTerm stored = loop.now() < skipStoreUntil ? null : decideInStore(known, type);
          if (stored != null) {
            loop.execute(() -> onDecided.accept(stored));
            return;
          }
          if (nats.answers()) {
            loop.execute(() -> onDecided.accept(decideWithoutStore(known, type)));
            return;
          }
          skipStoreUntil = Long.MIN_VALUE;
        }
        Thread.sleep(CUT_OFF_POLL_MILLIS);
      }
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
    }
  }

  private @Nullable ClaimTerm decideInStore(ClaimTerm known, String type)
      throws InterruptedException {
    var decided = new AtomicReference<@Nullable ClaimTerm>();
    String failure =
        NatsCall.failureOf(
            () -> {
              ClaimTerm earlier = unwrittenClaims.get(known.name());
              if (earlier != null) {
                store.record(earlier);
              }
              decided.set(store.decide(known, type));
            });
    if (failure != null) {
      errors.report("Cannot store a claim in " + store.bucket.name + ": " + failure);
      // So that a module's claims do not each wait for a timeout.
      skipStoreUntil = loop.now() + SKIP_STORE_MILLIS;
    }
    return decided.get();
  }

  // The hubs can still tell each other, and the higher term wins. The clock puts this one above any
  // stored term that cannot be read now, and chance keeps it apart from a simultaneous one.
  private ClaimTerm decideWithoutStore(ClaimTerm known, String type) {
    long term =
        Math.max(known.term() + 1, System.currentTimeMillis() * TERMS_PER_MILLISECOND)
            + ThreadLocalRandom.current().nextInt(TERMS_PER_MILLISECOND);
    var decided = new ClaimTerm(known.name(), type, term);
    storeClaim(decided, () -> {});
    return decided;
  }

  private void changeLast(String name, NatsCall change) {
    executor.submit("last " + name, "store a last value in " + store.bucket.name, change);
  }

  private void merge(StateStore.Contents stored, Router router) {
    var recovery = new ClusterRecovery(router);
    for (ClaimTerm claim : stored.claims()) {
      ClaimTerm unwritten = unwrittenClaims.get(claim.name());
      if (unwritten == null || unwritten.term() < claim.term()) {
        recovery.learn(claim);
      }
    }
    stored.lastValues().forEach(router.preserves()::adopt);
    Set<ClaimTerm> storedClaims = Set.copyOf(stored.claims());
    for (ClaimTerm claim : recovery.claims()) {
      if (claim.term() > 0 && !storedClaims.contains(claim)) {
        storeClaim(claim, () -> {});
      }
    }
    Set<String> storedNames =
        stored.lastValues().stream().map(Preserved::name).collect(Collectors.toSet());
    for (Preserved kept : router.preserves().all()) {
      if (kept.mode() == PreserveMode.LAST
          && !storedNames.contains(kept.name())
          && !executor.isPending("last " + kept.name())) {
        changeLast(kept.name(), () -> store.putLastIfNewer(kept));
      }
    }
  }
}
