package dombridge.hub.internal.routing;

import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;

/** Ends the work on a request, and says what its caller is told. */
public class RefusalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Failure failure;

  public RefusalException(String code, String message) {
    this(new Failure(code, message));
  }

  public RefusalException(Failure failure) {
    // Callers can cause these at will, and the trace would say nothing.
    super(failure.message(), null, false, false);
    this.failure = failure;
  }

  public static RefusalException badData(String message) {
    return new RefusalException(Codes.BAD_DATA, message);
  }

  public static RefusalException tooLarge(int maxBytes) {
    return new RefusalException(
        Codes.TOO_LARGE, "Send at most " + maxBytes + " bytes, or raise the hub's --max-message.");
  }

  public static void throwIfAny(@Nullable Failure failure) {
    if (failure != null) {
      throw new RefusalException(failure);
    }
  }

  public Failure failure() {
    return failure;
  }
}
