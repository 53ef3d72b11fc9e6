package dombridge.hub;

/** Work for a {@link View}, which runs alone among the view's listeners and may block. */
@FunctionalInterface
public interface TabTask {
  /**
   * Does the work.
   *
   * @throws Exception which is logged; the view lives on
   */
  void run() throws Exception;
}
