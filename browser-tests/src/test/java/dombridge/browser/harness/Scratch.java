package dombridge.browser.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Folders for tests' files, under target, where they can be looked at after a failure. */
public final class Scratch {
  private Scratch() {}

  /** Returns a new, empty folder. */
  public static Path folder(String purpose) {
    try {
      Path parent = Files.createDirectories(Path.of("target", "scratch").toAbsolutePath());
      return Files.createTempDirectory(parent, purpose + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
