package dombridge.hub;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A failure with a code that crosses the hub. Thrown from a handler, its code, message and data
 * reach the caller, so the message must be fit for the caller to read. A failed request completes
 * with one.
 */
public final class HubException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String code;
  private final transient @Nullable Object data;

  /** Makes a failure with one of the protocol's codes or one of your own, such as {@code TAKEN}. */
  public HubException(String code, String message) {
    this(code, message, null);
  }

  /** Makes a failure with details, which are sent as JSON. */
  public HubException(String code, String message, @Nullable Object data) {
    super(Objects.requireNonNull(message, "message"));
    this.code = Objects.requireNonNull(code, "code");
    this.data = data;
  }

  /** Returns the code, such as {@code NO_LISTENER}. */
  public String code() {
    return code;
  }

  /** Returns the details, if any. Those that crossed the hub are plain maps, lists and values. */
  public @Nullable Object data() {
    return data;
  }

  // A stack trace should show the code, while the message that callers get stays as it was given.
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return "HubException " + code + ": " + getMessage();
  }
}
