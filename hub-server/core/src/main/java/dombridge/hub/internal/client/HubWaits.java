package dombridge.hub.internal.client;

import dombridge.hub.HubException;
import dombridge.hub.internal.util.Waits;
import dombridge.wire.Codes;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** Waits for the hub, but not for long while it is out of reach. Not for use on the loop. */
public final class HubWaits {
  // Outlasts a brief cut, yet lets a module whose hub is gone exit promptly.
  private static final int RECONNECT_WAIT_MILLIS = 1500;
  private static final Duration CONFIRMATION_WAIT = Duration.ofSeconds(5);

  private HubWaits() {}

  /**
   * Returns the id of the latest connection, for which a module that has had none waits a while.
   *
   * @throws HubException DISCONNECTED if the hub has never been reached
   */
  static String connectionId(ThreadSafeClient client) {
    Waits.atMost(CONFIRMATION_WAIT, client.welcomed());
    String id = client.connectionId();
    if (id.isEmpty()) {
      throw new HubException(Codes.DISCONNECTED, "The hub has not been reached yet.");
    }
    return id;
  }

  /**
   * Waits for the hub's confirmation if the hub is there to give it, and throws its refusal. One
   * that comes later goes to {@code onLateRefusal}.
   */
  static void confirm(
      ThreadSafeClient client,
      CompletableFuture<?> confirmation,
      Consumer<HubException> onLateRefusal) {
    if (client.isHubReachable()) {
      Waits.atMost(CONFIRMATION_WAIT, confirmation);
    }
    if (confirmation.isDone()) {
      join(confirmation);
      return;
    }
    var unused =
        confirmation.whenComplete(
            (ok, thrown) -> {
              if (thrown != null && Exceptions.unwrap(thrown) instanceof HubException refusal) {
                onLateRefusal.accept(refusal);
              }
            });
  }

  /** Waits for a result, and throws a refusal with the caller's own stack trace. */
  public static <T> T join(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (Exceptions.unwrap(e) instanceof HubException refusal) {
        throw new HubException(
            refusal.code(), String.valueOf(refusal.getMessage()), refusal.data());
      }
      throw e;
    }
  }

  /** Completes with the step, or once the hub has been out of reach for a while. */
  static CompletableFuture<?> unlessAway(ThreadSafeClient client, CompletableFuture<?> step) {
    var outcome = step.copy();
    client.loop().execute(() -> giveUpIfAway(client, outcome));
    return CompletableFuture.anyOf(outcome, client.ended());
  }

  private static void giveUpIfAway(ThreadSafeClient client, CompletableFuture<?> step) {
    Runnable check =
        () -> {
          if (!client.isConnected()) {
            step.cancel(false);
          } else if (!step.isDone()) {
            giveUpIfAway(client, step);
          }
        };
    client.loop().schedule(RECONNECT_WAIT_MILLIS, check);
  }
}
