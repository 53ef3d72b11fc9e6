package dombridge.hub.internal.routing;

import dombridge.wire.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event in flight: who is told how it ends, and its deadline. */
final class Call {
  final long id;
  final String name;
  final Identity sender;
  final Caller caller;
  final long deadline;

  /** The members that were given this request and may yet answer it. */
  final List<Member> holders = new ArrayList<>(1);

  /** The connection on another hub that got it, and whose pending requests it counts towards. */
  @Nullable Member chosen;

  /** Whether another hub sent it here, and whether that hub had been sent it by a third. */
  boolean arrived;

  boolean relayed;

  @Nullable Runnable cancelTimeout;

  /** The event, while a view has it and may decline it in favour of plain listeners. */
  @Nullable Envelope ifDeclined;

  /** The claim whose owner it is waiting for. */
  @Nullable Claim waitingIn;

  Call(long id, Envelope event, Caller caller, long deadline) {
    this.id = id;
    this.name = event.name();
    this.sender = event.sender();
    this.caller = caller;
    this.deadline = deadline;
  }

  boolean isRequest() {
    return id != Frame.ABSENT;
  }
}
