package dombridge.browser.edits;

import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.browser.Window;

/**
 * Waits for the end of the listener that has sent an update. An update does not name its event, so
 * that end is taken to be the next answer.
 */
public final class NextAnswer {
  private static final List<Runnable> WAITING = new ArrayList<>();

  private NextAnswer() {}

  /** Tells whether an event has been sent and not yet answered. */
  public static boolean isDue() {
    return PendingEvents.isAnySent();
  }

  /** Runs a task once: at the next answer, or when the time is up. */
  public static void await(int maxMillis, Runnable task) {
    WAITING.add(task);
    Window.setTimeout(
        () -> {
          if (WAITING.remove(task)) {
            task.run();
          }
        },
        maxMillis);
  }

  static void arrived() {
    for (int left = WAITING.size(); left > 0 && !WAITING.isEmpty(); left--) {
      WAITING.remove(0).run();
    }
  }
}
