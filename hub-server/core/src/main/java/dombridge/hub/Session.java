package dombridge.hub;

/** All the connections of one browser. */
public interface Session extends Audience {
  /**
   * Logs it out: its connections close for good, and a reload starts a new session. Waits for the
   * hub, as subscribing does.
   */
  void kick();
}
