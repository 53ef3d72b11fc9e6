package dombridge.hub.internal.routing;

import dombridge.events.NamePattern;
import dombridge.wire.Codes;
import dombridge.wire.Frame;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * What an {@code on} frame asks for.
 *
 * @param id marks the preserved events that this subscription releases
 * @param again whether the client held this before a gap, and so yields to any successor
 */
public record SubscribeRequest(String pattern, String type, long id, boolean again) {
  /** Makes a first request for a subscription, from something that has no frames. */
  public SubscribeRequest(String pattern, String type) {
    this(pattern, type, Frame.ABSENT, false);
  }

  Member.Listening subscription() {
    return new Member.Listening(pattern, type);
  }

  @Nullable Failure refusal(Identity asker) {
    String problem = Names.problemWithPattern(pattern);
    if (problem != null) {
      return new Failure(Codes.BAD_NAME, problem);
    }
    if (type.equals(Protocol.BROADCAST)) {
      return null;
    }
    if (!Protocol.isClaim(type) && !type.equals(Protocol.MONITOR)) {
      return new Failure(Codes.BAD_FRAME, "Use the type broadcast, unicast, queue or monitor.");
    }
    if (!asker.trusted()) {
      return new Failure(Codes.FORBIDDEN, "Listening as " + type + " takes the hub's secret.");
    }
    if (type.equals(Protocol.MONITOR)) {
      return null;
    }
    if (!NamePattern.isExact(pattern)) {
      return new Failure(
          Codes.BAD_NAME, "Listening as " + type + " takes an exact name, with no *.");
    }
    return AccessPolicy.isReserved(pattern)
            && !pattern.startsWith(Names.DOM_PREFIX)
            && !ViewOwnerTable.isClaimName(pattern)
        ? new Failure(Codes.FORBIDDEN, "\"" + pattern + "\" is reserved; listen as broadcast.")
        : null;
  }
}
