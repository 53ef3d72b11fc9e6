package dombridge.hub.internal.transport.http;

import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;

/** How a failure looks over HTTP: its status, and its error object. */
public final class HttpErrors {
  /** The refusal of a caller who needs the secret. */
  public static final Failure NEEDS_SECRET =
      new Failure(Codes.UNAUTHORIZED, "Send the hub's secret as \"Authorization: Bearer SECRET\".");

  private static final class StatusException extends RefusalException {
    private static final long serialVersionUID = 1;

    final int status;

    StatusException(int status, Failure failure) {
      super(failure);
      this.status = status;
    }
  }

  private HttpErrors() {}

  /** Returns a refusal with another status than its code usually has. */
  public static RefusalException withStatus(int status, String code, String message) {
    return new StatusException(status, new Failure(code, message));
  }

  /** Returns the error object. */
  public static String toJson(Failure failure) {
    return new JsonBuilder()
        .text("status", "ERROR")
        .text("code", failure.code())
        .text("message", failure.message())
        .json("data", failure.data())
        .end();
  }

  static int statusOf(RefusalException refusal) {
    if (refusal instanceof StatusException special) {
      return special.status;
    }
    return switch (refusal.failure().code()) {
      case Codes.BAD_FRAME, Codes.BAD_NAME, Codes.BAD_DATA -> 400;
      case Codes.UNAUTHORIZED -> 401;
      case Codes.FORBIDDEN -> 403;
      case Codes.NO_LISTENER, Codes.NOT_FOUND -> 404;
      case Codes.TOO_LARGE -> 413;
      case Codes.RATE_LIMITED -> 429;
      case Codes.LISTENER_FAILED -> 500;
      case Codes.LISTENER_LOST -> 502;
      case Codes.OVERLOADED, Codes.DISCONNECTED, Codes.RESTARTING -> 503;
      case Codes.TIMEOUT -> 504;
      default -> 422;
    };
  }
}
