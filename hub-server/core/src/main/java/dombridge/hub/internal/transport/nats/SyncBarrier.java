package dombridge.hub.internal.transport.nats;

import dombridge.wire.Clock;
import dombridge.wire.JsonBuilder;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Queue;
import java.util.function.Supplier;

/**
 * Finds out when the other hubs have processed all that was sent to them. Each round puts a
 * numbered marker in every stream, and waits for the hubs to echo it.
 */
final class SyncBarrier {
  private static final int TIMEOUT_MILLIS = 2000;

  private record Waiter(long round, Runnable task, Runnable cancelTimeout) {}

  private final Clock clock;
  private final Supplier<Collection<RemoteHub>> reachable;
  private final Queue<Waiter> waiters = new ArrayDeque<>();
  private long asked;
  private boolean unsynced;
  private boolean askPending;

  SyncBarrier(Clock clock, Supplier<Collection<RemoteHub>> reachable) {
    this.clock = clock;
    this.reachable = reachable;
  }

  /** Records that something was sent, so the next waiter needs a new round. */
  void markSent() {
    unsynced = true;
  }

  /** Stops earlier rounds from waiting for a hub that has just joined: its snapshot is newer. */
  void skipEarlierRounds(RemoteHub remote) {
    remote.answeredRound = asked;
  }

  void whenRead(Runnable task) {
    long round = unsynced ? asked + 1 : asked;
    if (waiters.isEmpty() && isAnswered(round)) {
      task.run();
      return;
    }
    if (unsynced && !askPending) {
      askPending = true;
      clock.soon(this::ask);
    }
    waiters.add(new Waiter(round, task, clock.schedule(TIMEOUT_MILLIS, () -> giveUp(round))));
  }

  void answered(RemoteHub remote, long round) {
    remote.answeredRound = Math.max(remote.answeredRound, round);
    check();
  }

  /** Runs the waiters whose round every responsive hub has answered. */
  void check() {
    while (!waiters.isEmpty() && isAnswered(waiters.element().round)) {
      Waiter waiter = waiters.remove();
      waiter.cancelTimeout.run();
      waiter.task.run();
    }
  }

  private void ask() {
    askPending = false;
    unsynced = false;
    String line = JsonBuilder.frame("round").number("n", ++asked).end();
    reachable.get().forEach(remote -> remote.channel.send(line));
  }

  private void giveUp(long round) {
    for (RemoteHub remote : reachable.get()) {
      if (remote.answeredRound < round) {
        remote.lagging = true;
        remote.answeredRound = asked;
      }
    }
    check();
  }

  private boolean isAnswered(long round) {
    return reachable.get().stream()
        .allMatch(remote -> remote.lagging || remote.answeredRound >= round);
  }
}
