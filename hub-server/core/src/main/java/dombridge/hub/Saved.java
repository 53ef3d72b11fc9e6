package dombridge.hub;

import org.jspecify.annotations.Nullable;

/**
 * A value of a view or a component that outlasts a restart; see {@link Tab#saved}. It is kept as
 * JSON, so only {@link #set} changes it: what you give and what you get are copies.
 *
 * <p><b>Threads.</b> Both methods may be called from any thread. To make a new value from the old
 * one on another thread, do both in {@link Tab#update}. This interface may gain methods, so do not
 * implement it.
 */
public interface Saved<T extends @Nullable Object> {
  /** Returns the value that was last set, also before a restart, or else the initial one. */
  T get();

  /**
   * Changes the value, which may be null, and has the view drawn. The page gets the value before
   * that drawing, and before the answer to the event. If this throws, the value stays as it was.
   *
   * @throws HubException TOO_LARGE if the view and its components would save more than 16 KiB
   * @throws IllegalArgumentException if the value cannot be written as JSON and read back
   */
  void set(T value);
}
