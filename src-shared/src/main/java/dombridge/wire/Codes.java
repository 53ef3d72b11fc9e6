package dombridge.wire;

/** The protocol's error codes. */
public final class Codes {
  public static final String BAD_FRAME = "BAD_FRAME";
  public static final String BAD_NAME = "BAD_NAME";
  public static final String UNSUPPORTED_VERSION = "UNSUPPORTED_VERSION";
  public static final String UNAUTHORIZED = "UNAUTHORIZED";
  public static final String FORBIDDEN = "FORBIDDEN";
  public static final String NOT_FOUND = "NOT_FOUND";
  public static final String NO_LISTENER = "NO_LISTENER";
  public static final String LISTENER_FAILED = "LISTENER_FAILED";
  public static final String LISTENER_LOST = "LISTENER_LOST";
  public static final String BAD_DATA = "BAD_DATA";
  public static final String TIMEOUT = "TIMEOUT";
  public static final String TOO_LARGE = "TOO_LARGE";
  public static final String RATE_LIMITED = "RATE_LIMITED";
  public static final String OVERLOADED = "OVERLOADED";
  public static final String SLOW_CONSUMER = "SLOW_CONSUMER";
  public static final String DISCONNECTED = "DISCONNECTED";
  public static final String RESTARTING = "RESTARTING";

  private Codes() {}

  /** Tells whether connecting again after a {@code close} with this code would be pointless. */
  public static boolean isFinal(String code) {
    return code.equals(UNAUTHORIZED) || code.equals(UNSUPPORTED_VERSION);
  }
}
