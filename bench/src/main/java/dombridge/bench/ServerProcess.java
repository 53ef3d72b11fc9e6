package dombridge.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server in a process of its own, which says on which loopback port it listens. */
final class ServerProcess implements AutoCloseable {
  private static final Pattern LISTENING =
      Pattern.compile("(?i)listening .*127\\.0\\.0\\.1:(\\d+)");
  private static final Pattern LIVE_BYTES = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

  final int port;
  private final Process process;
  private final boolean isJvm;
  private final List<Path> compilerThreads;

  ServerProcess(List<String> command, Map<String, String> environment) throws IOException {
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("DOMBRIDGE_"));
    builder.environment().putAll(environment);
    process = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    isJvm = command.get(0).endsWith("java");
    BufferedReader output = process.inputReader(UTF_8);
    port = awaitPort(output);
    compilerThreads = findCompilerThreads();
    drain(output);
  }

  /** Discards the rest of a process's output, which would block it once the pipe was full. */
  static void drain(BufferedReader output) {
    var drain = new Thread(() -> output.lines().forEach(line -> {}));
    drain.setDaemon(true);
    drain.start();
  }

  static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  /** Returns the time that all its threads have run, in the kernel too. */
  Duration cpu() {
    return process.info().totalCpuDuration().orElseThrow();
  }

  /** Returns the part of that which a JVM's JIT compiler took. Only Linux tells. */
  Duration compiling() {
    long nanos = 0;
    for (Path schedstat : compilerThreads) {
      try {
        nanos += Long.parseLong(Files.readString(schedstat).split(" ", -1)[0]);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return Duration.ofNanos(nanos);
  }

  /** Returns a JVM's live heap after a collection, or any other server's resident memory. */
  long memoryBytes() throws IOException {
    String pid = String.valueOf(process.pid());
    if (!isJvm) {
      return 1024 * Long.parseLong(outputOf("ps", "-o", "rss=", "-p", pid).strip());
    }
    String histogram = outputOf(jdkTool("jcmd"), pid, "GC.class_histogram");
    Matcher total = LIVE_BYTES.matcher(histogram);
    if (!total.find()) {
      throw new IOException("jcmd said: " + histogram);
    }
    return Long.parseLong(total.group(1));
  }

  @Override
  public void close() {
    process.toHandle().destroy();
    process.onExit().join();
  }

  static String outputOf(String... command) throws IOException {
    return new String(new ProcessBuilder(command).start().getInputStream().readAllBytes(), UTF_8);
  }

  private List<Path> findCompilerThreads() {
    List<Path> found = new ArrayList<>();
    File[] threads = new File("/proc/" + process.pid() + "/task").listFiles();
    for (File thread : threads == null ? new File[0] : threads) {
      try {
        if (Files.readString(thread.toPath().resolve("comm")).contains("CompilerThre")) {
          found.add(thread.toPath().resolve("schedstat"));
        }
      } catch (IOException ended) {
        // Then it was no compiler thread, since those stay.
      }
    }
    return found;
  }

  private static int awaitPort(BufferedReader output) throws IOException {
    var said = new StringBuilder();
    for (String line; (line = output.readLine()) != null; said.append('\n').append(line)) {
      Matcher listening = LISTENING.matcher(line);
      if (listening.find()) {
        return Integer.parseInt(listening.group(1));
      }
    }
    throw new IOException("A server ended before it listened:" + said);
  }
}
