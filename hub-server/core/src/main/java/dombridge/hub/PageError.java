package dombridge.hub;

import org.jspecify.annotations.Nullable;

/** Why a visitor gets an {@link ErrorPage}. Immutable. */
public interface PageError {
  /** Returns 403, 404 or 500. */
  int status();

  /**
   * Returns a sentence for the visitor, as text: that of the view's {@link HubException}, or a
   * general one. For a 500 it says nothing of the cause.
   */
  String message();

  /** Returns the address that was asked for, as {@link Tab#address} would. The visitor chose it. */
  String address();

  /** Returns who asked, as {@link Tab#user} would, or null for nobody. */
  @Nullable String user();

  /** Returns an address with the hub's mount path in front, as {@link Tab#url} does. */
  String url(String address);
}
