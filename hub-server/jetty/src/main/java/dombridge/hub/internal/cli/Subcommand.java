package dombridge.hub.internal.cli;

/** One command. */
interface Subcommand {
  /**
   * Does the work, and returns when the process may exit.
   *
   * @throws IllegalArgumentException if it was used wrongly
   * @throws dombridge.hub.HubException if the hub refused, or cannot be reached
   * @throws java.io.UncheckedIOException if a file or port cannot be used
   */
  void run(Terminal terminal);
}
