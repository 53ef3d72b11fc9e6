package dombridge.hub;

import org.jspecify.annotations.Nullable;

/**
 * An event that is emitted again as its work goes on. HTTP callers can follow and update it too.
 * Thread-safe; updates do not wait, and one that is refused goes to {@link Hub#onError}.
 */
public interface Task {
  /**
   * A task as one of its events reports it.
   *
   * @param id the task's id
   * @param status its owner's word for how it stands, such as {@code OK}
   * @param progress from 0 to 100
   */
  record State(String id, String status, double progress) {}

  /** Returns its id, which is all it takes to update it. */
  String id();

  /** Reports progress from 0 to 100, keeping the status and the data. */
  void progress(double progress);

  /** Reports a new status and progress, and new data unless that is null. */
  void update(String status, double progress, @Nullable Object data);
}
