package dombridge.hub.internal.routing;

import dombridge.hub.internal.util.Quota;
import dombridge.wire.Clock;
import dombridge.wire.Codes;
import dombridge.wire.Frame;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The requests that await a reply. Each settles exactly once. */
final class CallTable {
  private static final int BYTES_PER_REQUEST = 400;
  // The owner's hub knows the exact cause of a timeout, so wait this much longer for its error.
  private static final int REMOTE_GRACE_MILLIS = 500;

  /** Hears of each failure on the hub where the event was emitted. */
  interface FailureLog {
    void add(String name, Identity sender, Failure failure);
  }

  private final Clock clock;
  private final FailureLog failures;
  private final Map<Long, Call> open = new HashMap<>();
  private final Quota quota;
  private long lastId;
  private Set<Call> awaited = new HashSet<>();
  private @Nullable Runnable onSettled;

  CallTable(Clock clock, FailureLog failures, Quota quota) {
    this.quota = quota;
    this.clock = clock;
    this.failures = failures;
  }

  int openCount() {
    return open.size();
  }

  void whenSettled(Runnable task) {
    awaited = new HashSet<>(open.values());
    onSettled = task;
    checkSettled();
  }

  boolean isFullFor(Identity sender) {
    return !quota.admits(sender.ip(), 0);
  }

  Call start(Envelope event, boolean request, int timeoutMillis, Caller caller) {
    Call call =
        new Call(request ? ++lastId : Frame.ABSENT, event, caller, clock.now() + timeoutMillis);
    if (request) {
      open.put(call.id, call);
      quota.acquire(call.sender.ip(), BYTES_PER_REQUEST);
    }
    return call;
  }

  /** Gives the event to a member, who from then on may answer it. */
  void hand(Call call, Delivery delivery, Member member) {
    if (!call.isRequest()) {
      unwatch(call);
    } else if (member.receiver.canReply()) {
      Member answerer = member.answerer();
      call.holders.add(answerer);
      answerer.hold(call);
      if (answerer != member) {
        call.chosen = member;
        member.hold(call);
        unwatch(call);
        watch(call, REMOTE_GRACE_MILLIS);
      }
      watch(call);
    }
    member.receiver.deliver(delivery);
  }

  /** Makes sure the call fails at its deadline. */
  void watch(Call call) {
    watch(call, 0);
  }

  private void watch(Call call, int graceMillis) {
    if (call.cancelTimeout == null) {
      int delay = (int) Math.min(call.deadline - clock.now() + graceMillis, Integer.MAX_VALUE);
      call.cancelTimeout = clock.schedule(delay, () -> expire(call));
    }
  }

  /** Keeps a request's event, so that {@link #reply} can pass it on. */
  void keepForPlainListeners(Call call, Envelope event) {
    call.ifDeclined = event;
    quota.acquire(call.sender.ip(), weightOf(event));
  }

  /** {@code passOn} gets an event that a view has declined, with a new call for it. */
  void reply(
      Member member,
      long id,
      @Nullable String data,
      @Nullable Failure failure,
      BiConsumer<Envelope, Call> passOn) {
    Call call = open.get(id);
    if (call == null || !member.holds(call)) {
      return;
    }
    Envelope kept = call.ifDeclined;
    if (failure == null) {
      succeed(call, data);
    } else if (kept != null && ViewOwnerTable.isDeclined(failure)) {
      finish(call);
      passOn.accept(kept, start(kept, true, (int) (call.deadline - clock.now()), call.caller));
    } else if (failure.code().equals(Codes.NO_LISTENER)) {
      // Its listener had just gone, or filtered the event out; another receiver may still answer.
      withdraw(member, call, failure);
    } else {
      fail(call, failure);
    }
  }

  void abandon(Member member) {
    for (Call call : member.heldCalls()) {
      String message = "The listener for \"" + call.name + "\" went away; the outcome is unknown.";
      withdraw(member, call, new Failure(Codes.LISTENER_LOST, message));
    }
  }

  void failAll(Failure failure) {
    List.copyOf(open.values()).forEach(call -> fail(call, failure));
  }

  /** Returns a caller through which a service settles this call. */
  Caller asCaller(Call call) {
    if (call.isRequest()) {
      watch(call);
    }
    return new Caller() {
      @Override
      public void succeed(@Nullable String dataJson) {
        CallTable.this.succeed(call, dataJson);
      }

      @Override
      public void fail(Failure failure) {
        CallTable.this.fail(call, failure);
      }
    };
  }

  void succeed(Call call, @Nullable String data) {
    if (finish(call)) {
      call.caller.succeed(data);
    }
  }

  void fail(Call call, Failure failure) {
    if (finish(call)) {
      if (!call.arrived) {
        failures.add(call.name, call.sender, failure);
      }
      call.caller.fail(failure);
    }
  }

  private void withdraw(Member member, Call call, Failure failure) {
    member.release(call);
    call.holders.remove(member);
    if (call.holders.isEmpty()) {
      fail(call, failure);
    }
  }

  private void expire(Call call) {
    String name = '"' + call.name + '"';
    fail(
        call,
        call.waitingIn == null
            ? new Failure(
                Codes.TIMEOUT,
                "No reply to " + name + " came in time; check its listener or raise the timeout.")
            : new Failure(
                Codes.NO_LISTENER, "The owner of " + name + " is away; start its module."));
  }

  private boolean finish(Call call) {
    if (call.isRequest()) {
      if (open.remove(call.id) == null) {
        return false;
      }
      quota.release(call.sender.ip(), BYTES_PER_REQUEST + weightOf(call.ifDeclined));
      if (onSettled != null && awaited.remove(call)) {
        checkSettled();
      }
    }
    unwatch(call);
    call.holders.forEach(holder -> holder.release(call));
    if (call.chosen != null) {
      call.chosen.release(call);
    }
    if (call.waitingIn != null) {
      call.waitingIn.stopWaiting(call);
    }
    return true;
  }

  private static long weightOf(@Nullable Envelope event) {
    return event == null || event.data() == null ? 0 : 2L * event.data().length();
  }

  private void checkSettled() {
    if (onSettled != null && awaited.isEmpty()) {
      clock.soon(onSettled);
      onSettled = null;
    }
  }

  private static void unwatch(Call call) {
    if (call.cancelTimeout != null) {
      call.cancelTimeout.run();
      call.cancelTimeout = null;
    }
  }
}
