package dombridge.hub;

import java.util.Base64;

/**
 * A file chosen in a form. Its name and type are whatever the sender claims, so never use the name
 * as a path. Immutable.
 *
 * @param name the name on the user's device; if a folder was chosen, the path from that folder on
 * @param type the media type, or the empty string if the browser could not tell
 * @param base64 the content, as it crossed the hub; see {@link #bytes()}
 */
public record FormFile(String name, String type, String base64) {
  /** Returns a fresh copy of the content. */
  public byte[] bytes() {
    return Base64.getDecoder().decode(base64);
  }

  /** Returns the content's length in bytes. */
  public int size() {
    int padding = base64.indexOf('=');
    return (int) ((padding < 0 ? base64.length() : padding) * 3L / 4);
  }

  /** Gives only the size, because the rest is the user's data. */
  @Override
  public String toString() {
    return "FormFile of " + size() + " bytes";
  }
}
