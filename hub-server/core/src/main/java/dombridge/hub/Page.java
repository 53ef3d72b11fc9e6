package dombridge.hub;

/** One connection, which for a browser is one tab. */
public interface Page extends Audience {
  /** Returns the connection's id, which is no secret. */
  String connection();

  /**
   * Gives the browser a new session as this user, and then sends the page to the URL. Call it once
   * the application has checked who it is. From then on {@link Event#user} is that user in all the
   * browser's tabs, until {@link HubConfig#maxSignInAge}. It waits for the hub, as subscribing
   * does.
   *
   * @throws IllegalArgumentException unless the user has 1 to 256 characters and no unpaired
   *     surrogate, and the URL is relative, http or https
   */
  void signIn(String user, String url);

  /**
   * Ends the browser's session in all its tabs, as {@link Session#kick} does, clears its cookie,
   * and sends this page to the URL. In a servlet container it ends the HTTP session too. It waits
   * for the hub, as subscribing does.
   *
   * @throws IllegalArgumentException unless the URL is relative, http or https
   */
  void signOut(String url);

  /**
   * Has this page's browser save a file, which is streamed to it once. It does not wait: the writer
   * runs later, and not at all if the browser has not asked within three minutes.
   *
   * @param name any text; the browser replaces what its file system cannot hold
   * @param type a media type such as {@code text/csv}; anything else is sent as plain bytes
   * @throws HubException OVERLOADED if too many downloads are waiting already
   */
  void download(String name, String type, DownloadWriter writer);
}
