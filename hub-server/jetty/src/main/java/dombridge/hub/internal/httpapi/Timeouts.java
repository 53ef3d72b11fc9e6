package dombridge.hub.internal.httpapi;

/**
 * The API's timeouts, in milliseconds.
 *
 * @param heartbeat the longest silence on a stream or a link, well under proxies' idle timeouts
 * @param response how long another server has to answer
 * @param firstRetry the pause after a first failure, which doubles with each further one
 */
record Timeouts(int heartbeat, int response, int firstRetry) {
  static final Timeouts STANDARD = new Timeouts(15_000, 15_000, 500);

  /** Returns the pause after this many failures in a row. */
  int retryAfter(int failures, int maxDoublings) {
    return firstRetry << Math.min(failures - 1, maxDoublings);
  }
}
