package dombridge.hub.internal.client;

import java.util.Objects;

/** Says which part of a view threw its cause, for the log. No application gets to see one. */
public final class ViewFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The message is a whole headline, such as "render() of the view /tickets failed". */
  public ViewFailure(String message, Throwable cause) {
    super(message, Exceptions.unwrap(cause), false, false);
  }

  /** Returns the headline for what was thrown, or the other one if it does not say. */
  public static String headline(Throwable thrown, String otherwise) {
    return thrown instanceof ViewFailure ? Objects.requireNonNull(thrown.getMessage()) : otherwise;
  }

  /** Returns what the application threw. */
  public static Throwable original(Throwable thrown) {
    return thrown instanceof ViewFailure ? Objects.requireNonNull(thrown.getCause()) : thrown;
  }
}
