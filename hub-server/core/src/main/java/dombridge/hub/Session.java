package dombridge.hub;

/** All the connections of one browser. */
public interface Session extends Audience {
  /**
   * Ends it: its connections close for good, and a reload starts a new session. An authenticator is
   * then asked again, so end your own login first. Waits for the hub, as subscribing does.
   */
  void kick();
}
