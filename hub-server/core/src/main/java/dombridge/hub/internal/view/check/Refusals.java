package dombridge.hub.internal.view.check;

import dombridge.hub.HubException;
import dombridge.wire.Codes;
import java.util.Map;

/** The errors of events that a view does not take. */
public final class Refusals {
  /** Tells the page that the message is for a developer. */
  private static final Map<String, Boolean> UNDRAWN = Map.of("undrawn", true);

  private Refusals() {}

  static HubException viewHasDrawn(String what) {
    return because("The view has drawn " + what + ".");
  }

  public static HubException because(String reason) {
    return new HubException(Codes.FORBIDDEN, reason, UNDRAWN);
  }
}
