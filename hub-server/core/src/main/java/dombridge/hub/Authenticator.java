package dombridge.hub;

/** Decides who a client without the secret is, so that an application's own login carries over. */
@FunctionalInterface
public interface Authenticator {
  /**
   * Decides, on a worker thread; it may block. A {@link HubException} refuses the client with its
   * message. Any other exception is logged, and the client tries again later.
   */
  Admission authenticate(Handshake handshake) throws Exception;
}
