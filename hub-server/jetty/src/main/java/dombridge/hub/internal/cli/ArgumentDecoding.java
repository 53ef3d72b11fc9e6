package dombridge.hub.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Under the POSIX locale of cron jobs and containers, the JVM replaces every non-ASCII byte of an
 * argument. Sending that on would quietly damage the user's data.
 */
final class ArgumentDecoding {
  private static final Path RAW_COMMAND_LINE = Path.of("/proc/self/cmdline");
  private static final String REPLACED = "\uFFFD";

  private ArgumentDecoding() {}

  /** Returns the arguments as they were typed, or refuses them. */
  static List<String> intact(List<String> given) {
    if ("UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        || given.stream().noneMatch(argument -> argument.contains(REPLACED))) {
      return given;
    }
    List<String> raw = rawCommandLine();
    List<String> typed = raw.subList(Math.max(0, raw.size() - given.size()), raw.size());
    if (!asciiOf(typed).equals(asciiOf(given))) {
      throw new IllegalArgumentException(
          "This locale cannot carry an argument's characters; set LC_ALL=C.UTF-8.");
    }
    return typed;
  }

  private static List<String> rawCommandLine() {
    try {
      List<String> terminated = List.of(Files.readString(RAW_COMMAND_LINE).split("\0", -1));
      return terminated.subList(0, terminated.size() - 1);
    } catch (IOException notLinuxOrNotUtf8) {
      return List.of();
    }
  }

  private static List<String> asciiOf(List<String> arguments) {
    return arguments.stream().map(argument -> argument.replaceAll("\\P{ASCII}", "")).toList();
  }
}
