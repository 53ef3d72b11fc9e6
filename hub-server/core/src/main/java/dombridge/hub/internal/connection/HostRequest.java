package dombridge.hub.internal.connection;

import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * What the application that hosts the hub, in a servlet container, knew of the request that a page
 * came with. It outlives that request. Thread-safe.
 */
public interface HostRequest {
  /** Returns the name of the request's principal, or null for nobody. */
  @Nullable String user();

  /** Returns what the user may do as one text, which changes when that does; empty if unknown. */
  default String authorities() {
    return "";
  }

  /** Tells whether the application's access rules turned the request away. */
  boolean isDenied();

  /** Returns the language that the application chose, or null to take the browser's. */
  @Nullable Locale locale();

  /**
   * Has a task run, on any thread, when the user's login ends. Returns what cancels that. It does
   * not block.
   */
  Runnable watch(Runnable onLoginEnded);

  /** Notes that the user did something, which keeps the HTTP session alive. It does not block. */
  void noteActivity();

  /** Tells whether the user's login has ended, which is never so for nobody. It may block. */
  boolean hasLoginEnded();

  /** Ends the HTTP session, and leaves it to the caller to tell this page. It may block. */
  void logOut();

  /** Runs the application's code on this thread, with what it would have had in the request. */
  <T> T call(Callable<T> work) throws Exception;

  /** Like {@link #call}, for a page that may have come with no such request. */
  static <T> T callWith(@Nullable HostRequest request, Callable<T> work) throws Exception {
    return request == null ? work.call() : request.call(work);
  }
}
