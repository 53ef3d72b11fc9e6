package dombridge.hub;

/** Draws the page of a 403, a 404 or a 500. Set it with {@link HubConfig#errorPage}. */
@FunctionalInterface
public interface ErrorPage {
  /**
   * Returns the whole document, which is sent with the error's status. It runs on worker threads,
   * several at once, and may block for four seconds.
   *
   * @throws Exception if it throws, returns null or takes longer, that is logged and the visitor
   *     gets the default page with the same status
   */
  Html render(PageError error) throws Exception;
}
