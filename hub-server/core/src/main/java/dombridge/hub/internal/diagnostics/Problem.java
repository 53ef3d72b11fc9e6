package dombridge.hub.internal.diagnostics;

import org.jspecify.annotations.Nullable;

/**
 * A warning or an exception, on its way from a module to the inspector and to pages.
 *
 * @param trace the stack trace of an exception, or null for a warning
 * @param unheardType the element type that lacks a listener, if that is the problem
 * @param page the connection that it concerns, or null for every page
 */
public record Problem(
    String message, @Nullable String trace, @Nullable String unheardType, @Nullable String page) {

  public static Problem warning(String message) {
    return new Problem(message, null, null, null);
  }

  public Problem forPage(@Nullable String connection) {
    return new Problem(message, trace, unheardType, connection);
  }
}
