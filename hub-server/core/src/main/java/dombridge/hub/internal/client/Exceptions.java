package dombridge.hub.internal.client;

import dombridge.hub.HubException;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.Failure;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Turns failures on the wire into exceptions, and back. */
public final class Exceptions {
  private Exceptions() {}

  /** Returns the exception that a caller gets. */
  public static HubException toException(Failure failure) {
    return new HubException(
        failure.code(), failure.message(), JsonBinding.read(failure.data(), Object.class));
  }

  static Failure toFailure(HubException exception, DataMapper mapper) {
    return new Failure(
        exception.code(), String.valueOf(exception.getMessage()), mapper.write(exception.data()));
  }

  /** Returns what was really thrown, from under the wrappers that futures add. */
  public static Throwable unwrap(Throwable thrown) {
    Throwable cause = thrown;
    while ((cause instanceof CompletionException || cause instanceof ExecutionException)
        && cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }
}
