package dombridge.hub.internal.client;

import dombridge.hub.HubException;
import dombridge.hub.Subscription;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.connection.FailureCodec;
import dombridge.hub.internal.diagnostics.LikelyMistakes;
import dombridge.hub.internal.diagnostics.Warnings;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Makes and ends a module's subscriptions. Thread-safe. */
public final class SubscriptionManager {
  private final ThreadSafeClient client;
  private final Warnings warnings;
  private final Consumer<HubException> onLateRefusal;
  private final Set<Active> active = new HashSet<>();

  SubscriptionManager(
      ThreadSafeClient client, Consumer<HubException> onLateRefusal, Warnings warnings) {
    this.warnings = warnings;
    this.client = client;
    this.onLateRefusal = onLateRefusal;
  }

  /** Subscribes one listener to several patterns, and waits for the hub if it is connected. */
  public Subscription subscribe(List<String> patterns, String type, Invocation invocation) {
    return start(new Active(patterns, type, invocation, false));
  }

  Subscription subscribeOnce(String pattern, Invocation invocation) {
    return start(new Active(List.of(pattern), Protocol.BROADCAST, invocation, true));
  }

  /** Ends a claim that has no owner left, so that its events no longer wait for one. */
  public void endClaim(String name) {
    ClientListener nobody = new ClientListener.Internal(event -> {});
    client.execute(
        () ->
            client
                .wire()
                .unsubscribe(
                    client.wire().subscribe(name, Protocol.BROADCAST, nobody, reply -> {}),
                    () -> {}));
  }

  /** Stops all listening to the hub. Events already received still run. */
  CompletableFuture<Void> stopAll() {
    return client
        .loop()
        .begin(
            () ->
                CompletableFuture.allOf(
                    active.stream()
                        .filter(each -> !each.isLocal())
                        .map(Active::stop)
                        .toArray(CompletableFuture[]::new)));
  }

  private Subscription start(Active subscription) {
    client.checkOpen();
    subscription.patterns.forEach(pattern -> LikelyMistakes.checkPattern(pattern, warnings));
    client.execute(subscription::send);
    try {
      HubWaits.confirm(client, subscription.live, onLateRefusal);
    } catch (HubException refused) {
      subscription.close();
      throw refused;
    }
    return subscription;
  }

  private final class Active implements Subscription, Invocation {
    final CompletableFuture<Void> live = new CompletableFuture<>();

    private final List<String> patterns;
    private final String type;
    private final Invocation invocation;
    private final boolean once;
    private final AtomicBoolean closed = new AtomicBoolean();
    private final AtomicBoolean stopping = new AtomicBoolean();
    private final List<dombridge.wire.ClientSubscription<ClientListener>> onWire =
        new ArrayList<>(1);
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private int unconfirmed;

    Active(List<String> patterns, String type, Invocation invocation, boolean once) {
      this.patterns = patterns;
      this.type = type;
      this.invocation = invocation;
      this.once = once;
      this.unconfirmed = patterns.size();
    }

    @Override
    public boolean invoke(IncomingEvent event) throws Exception {
      if (once ? closed.getAndSet(true) : closed.get() && !Protocol.isClaim(type)) {
        return false;
      }
      if (once) {
        close();
      }
      return invocation.invoke(event);
    }

    @Override
    public void missed() {
      invocation.missed();
    }

    @Override
    public CompletableFuture<Void> ready() {
      return live.isDone()
          ? live.copy()
          : live.whenCompleteAsync((ok, failed) -> {}, WorkerPool.executor());
    }

    @Override
    public void close() {
      closed.set(true);
      var unused = stop();
    }

    boolean isLocal() {
      return patterns.get(0).startsWith(Names.CLIENT_PREFIX);
    }

    void send() {
      active.add(this);
      for (String pattern : patterns) {
        onWire.add(client.wire().subscribe(pattern, type, this, this::confirmed));
      }
    }

    CompletableFuture<Void> stop() {
      if (!stopping.getAndSet(true)) {
        client.execute(() -> List.copyOf(onWire).forEach(this::leave));
      }
      return stopped;
    }

    private void leave(dombridge.wire.ClientSubscription<ClientListener> subscription) {
      client
          .wire()
          .unsubscribe(
              subscription,
              () -> {
                onWire.remove(subscription);
                if (onWire.isEmpty()) {
                  active.remove(this);
                  stopped.complete(null);
                }
              });
    }

    private void confirmed(JsonObject reply) {
      Failure refusal = FailureCodec.failureIn(reply);
      if (refusal != null) {
        HubException exception = Exceptions.toException(refusal);
        if (!live.completeExceptionally(exception)) {
          onLateRefusal.accept(exception);
        }
      } else if (--unconfirmed == 0) {
        live.complete(null);
      }
    }
  }
}
