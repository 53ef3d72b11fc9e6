package dombridge.hub.http;

import dombridge.hub.routing.Failure;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** Ends the work on a request, and says what its caller is told. */
final class Refusal extends RuntimeException {
  static final String NOT_FOUND = "NOT_FOUND";
  private static final long serialVersionUID = 1;

  final int status;
  final transient Failure failure;

  Refusal(String code, String message) {
    this(new Failure(code, message));
  }

  Refusal(Failure failure) {
    this(statusOf(failure.code()), failure);
  }

  Refusal(int status, Failure failure) {
    // Callers can cause these at will, and the trace would say nothing.
    super(failure.message(), null, false, false);
    this.status = status;
    this.failure = failure;
  }

  static Refusal badData(String message) {
    return new Refusal(Codes.BAD_DATA, message);
  }

  static Refusal tooLarge(int maxBytes) {
    return new Refusal(
        Codes.TOO_LARGE, "Send at most " + maxBytes + " bytes, or raise the hub's --max-message.");
  }

  static void throwIfAny(@Nullable Failure failure) {
    if (failure != null) {
      throw new Refusal(failure);
    }
  }

  static String toJson(Failure failure) {
    return new JsonBuilder()
        .text("status", "ERROR")
        .text("code", failure.code())
        .text("message", failure.message())
        .json("data", failure.data())
        .end();
  }

  private static int statusOf(String code) {
    return switch (code) {
      case Codes.BAD_FRAME, Codes.BAD_NAME, Codes.BAD_DATA -> HttpStatus.BAD_REQUEST_400;
      case Codes.UNAUTHORIZED -> HttpStatus.UNAUTHORIZED_401;
      case Codes.FORBIDDEN -> HttpStatus.FORBIDDEN_403;
      case Codes.NO_LISTENER, NOT_FOUND -> HttpStatus.NOT_FOUND_404;
      case Codes.TOO_LARGE -> HttpStatus.PAYLOAD_TOO_LARGE_413;
      case Codes.RATE_LIMITED -> HttpStatus.TOO_MANY_REQUESTS_429;
      case Codes.LISTENER_FAILED -> HttpStatus.INTERNAL_SERVER_ERROR_500;
      case Codes.LISTENER_LOST -> HttpStatus.BAD_GATEWAY_502;
      case Codes.OVERLOADED, Codes.DISCONNECTED, Codes.RESTARTING ->
          HttpStatus.SERVICE_UNAVAILABLE_503;
      case Codes.TIMEOUT -> HttpStatus.GATEWAY_TIMEOUT_504;
      default -> HttpStatus.UNPROCESSABLE_ENTITY_422;
    };
  }
}
