package dombridge.browser.harness;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the programs that tests need. */
public final class Programs {
  private Programs() {}

  /** Returns the first of these names that is on PATH. */
  public static Path find(String... names) {
    for (String name : names) {
      for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
        Path program = Path.of(folder, name);
        if (Files.isRegularFile(program) && Files.isExecutable(program)) {
          return program;
        }
      }
    }
    throw new IllegalStateException(names[0] + " is not on PATH; ./build.sh test installs it");
  }
}
