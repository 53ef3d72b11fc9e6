package dombridge.hub.cluster;

import dombridge.wire.Clock;
import dombridge.wire.JsonBuilder;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Queue;
import java.util.function.Supplier;

/** Finds out when the other hubs have read what was sent: by asking, behind it in each stream. */
final class Rounds {
  private static final int PATIENCE_MILLIS = 2000;

  private record Waiter(long round, Runnable task, Runnable cancelTimeout) {}

  private final Clock clock;
  private final Supplier<Collection<Peer>> reachable;
  private final Queue<Waiter> waiters = new ArrayDeque<>();
  private long asked;
  private boolean news;
  private boolean askPending;

  Rounds(Clock clock, Supplier<Collection<Peer>> reachable) {
    this.clock = clock;
    this.reachable = reachable;
  }

  /** Notes that something was sent which the next waiter must see read. */
  void noteNews() {
    news = true;
  }

  /** Excuses a hub from the rounds that began before it came: its snapshot is newer than them. */
  void excuse(Peer peer) {
    peer.answeredRound = asked;
  }

  void whenRead(Runnable task) {
    long round = news ? asked + 1 : asked;
    if (waiters.isEmpty() && isAnswered(round)) {
      task.run();
      return;
    }
    if (news && !askPending) {
      askPending = true;
      clock.soon(this::ask);
    }
    waiters.add(new Waiter(round, task, clock.schedule(PATIENCE_MILLIS, () -> giveUp(round))));
  }

  void answered(Peer peer, long round) {
    peer.answeredRound = Math.max(peer.answeredRound, round);
    check();
  }

  /** Runs the waiters whose round nobody owes an answer to any more. */
  void check() {
    while (!waiters.isEmpty() && isAnswered(waiters.element().round)) {
      Waiter waiter = waiters.remove();
      waiter.cancelTimeout.run();
      waiter.task.run();
    }
  }

  private void ask() {
    askPending = false;
    news = false;
    String line = JsonBuilder.frame("round").number("n", ++asked).end();
    reachable.get().forEach(peer -> peer.channel.send(line));
  }

  private void giveUp(long round) {
    for (Peer peer : reachable.get()) {
      if (peer.answeredRound < round) {
        peer.lagging = true;
        peer.answeredRound = asked;
      }
    }
    check();
  }

  private boolean isAnswered(long round) {
    return reachable.get().stream().allMatch(peer -> peer.lagging || peer.answeredRound >= round);
  }
}
