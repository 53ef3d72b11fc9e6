package dombridge.hub.internal.routing;

import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;

/**
 * Why an event was refused or a request failed.
 *
 * @param data a listener's details, as JSON
 */
public record Failure(String code, String message, @Nullable String data) {
  /** Makes a failure without details. */
  public Failure(String code, String message) {
    this(code, message, null);
  }

  /** Returns a refusal that no listener has seen, so that the sender may safely try again. */
  public static Failure repeatable(String code, String message) {
    return new Failure(code, message, "{\"repeatable\":true}");
  }

  @Override
  public String toString() {
    return code;
  }

  /** Returns the refusal of an event that its name's owner has no room for. */
  public static Failure ownerIsBehind(String name) {
    return new Failure(
        Codes.OVERLOADED, "The owner of \"" + name + "\" is too far behind; try again later.");
  }
}
