package dombridge.hub.internal.diagnostics;

import dombridge.hub.internal.util.Texts;
import dombridge.hub.internal.util.WarnOnceLog;

/** Where a check reports. */
public interface Warnings {
  /** Reports what is almost surely a mistake. */
  void warn(String message);

  /** Reports what a correct program may do too, which is worth saying only in development mode. */
  void suspect(String message);

  /**
   * Returns a name for a message. It may be a user's text, so it cannot forge a line of the log.
   */
  static String quote(String name) {
    return '"' + WarnOnceLog.printable(Texts.truncate(name, 60)) + '"';
  }
}
