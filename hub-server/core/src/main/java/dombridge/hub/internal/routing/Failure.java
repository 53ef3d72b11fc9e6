package dombridge.hub.internal.routing;

import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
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

  /** Starts the protocol's error object. */
  public JsonBuilder toJson() {
    return JsonBuilder.error(code, message).json("data", data);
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
