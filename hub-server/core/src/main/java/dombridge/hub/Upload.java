package dombridge.hub;

import java.nio.file.Path;

/**
 * A file of a form whose listener has {@link Dom#uploads}. Its name and type are whatever the
 * sender claims, so never use the name as a path. Immutable.
 *
 * @param name the name on the user's device; if a folder was chosen, the path from that folder on
 * @param type the media type, or the empty string if the browser could not tell
 * @param size the length in bytes
 * @param path a temporary file, which is deleted once the listener has answered; move it to keep
 *     it. A guard may run before it exists.
 */
public record Upload(String name, String type, long size, Path path) {
  /** Gives only the size, because the rest is the user's data. */
  @Override
  public String toString() {
    return "Upload of " + size + " bytes";
  }
}
