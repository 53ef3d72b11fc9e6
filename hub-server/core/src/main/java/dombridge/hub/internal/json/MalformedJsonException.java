package dombridge.hub.internal.json;

/** Says what is wrong with some JSON text and where, without quoting it. */
public final class MalformedJsonException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedJsonException(String message) {
    // Clients can cause these at will, and the trace would say nothing.
    super(message, null, false, false);
  }
}
