package dombridge.hub;

/** One connection, which for a browser is one tab. */
public interface Page extends Audience {
  /** Returns the connection's id, which is no secret. */
  String connection();
}
