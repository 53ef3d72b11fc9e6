package dombridge.hub.internal.client;

import dombridge.hub.Subscription;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A subscription made of two functions. Closing it twice must do no harm. */
public record SimpleSubscription(Supplier<CompletableFuture<Void>> whenReady, Runnable onClose)
    implements Subscription {
  /** Makes one that needs nothing of the hub. */
  public SimpleSubscription(Runnable onClose) {
    this(() -> CompletableFuture.completedFuture(null), onClose);
  }

  @Override
  public CompletableFuture<Void> ready() {
    return whenReady.get();
  }

  @Override
  public void close() {
    onClose.run();
  }
}
