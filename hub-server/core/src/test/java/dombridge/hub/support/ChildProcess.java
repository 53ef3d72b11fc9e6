package dombridge.hub.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A process that a test started, with its output and error lines together. */
public final class ChildProcess implements AutoCloseable {
  // Long enough for a whole build on a busy machine.
  private static final int WAIT_SECONDS = 300;

  private final Process process;
  private final List<String> lines = Collections.synchronizedList(new ArrayList<>());
  private final CompletableFuture<Void> outputEnded = new CompletableFuture<>();

  public ChildProcess(List<String> command, Map<String, String> environment) {
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().removeIf(name -> name.startsWith("DOMBRIDGE_"));
    builder.environment().putAll(environment);
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    var reader = new Thread(this::readLines, "child-output");
    reader.setDaemon(true);
    reader.start();
  }

  /** Runs a class from the tests' class path, with the tests' secret in its environment. */
  public static ChildProcess java(Class<?> main, String... arguments) {
    List<String> command =
        javaCommand("-cp", System.getProperty("java.class.path"), main.getName());
    command.addAll(List.of(arguments));
    return new ChildProcess(command, Map.of("DOMBRIDGE_SECRET", Hubs.SECRET));
  }

  /** Returns the command for a JVM that starts quickly and keeps out of the real home folder. */
  public static List<String> javaCommand(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("-Duser.home=" + System.getProperty("user.home"));
    command.addAll(List.of(arguments));
    return command;
  }

  public List<String> lines() {
    return List.copyOf(lines);
  }

  /** Waits for a line that contains this text, and returns it. */
  public String awaitLine(String text) {
    await()
        .atMost(Duration.ofSeconds(WAIT_SECONDS))
        .pollInterval(Duration.ofMillis(10))
        .until(
            () -> outputEnded.isDone() || lines().stream().anyMatch(line -> line.contains(text)));
    return lines().stream()
        .filter(line -> line.contains(text))
        .findFirst()
        .orElseThrow(
            () -> new AssertionError("It ended without printing " + text + ": " + lines()));
  }

  /** Waits for a hub to say where it is listening. */
  public URI awaitAddress() {
    return URI.create(awaitLine(" on http").replaceFirst(".* ", ""));
  }

  /** Waits for it to end by itself, and returns its exit code. */
  public int awaitExit() {
    assertThat(outputEnded)
        .as(() -> "still running: " + lines())
        .succeedsWithin(WAIT_SECONDS, SECONDS);
    return process.onExit().join().exitValue();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public long pid() {
    return process.pid();
  }

  /** Sends SIGTERM. */
  public void terminate() {
    process.toHandle().destroy();
  }

  /** Sends a signal, such as STOP or CONT. */
  public void signal(String name) {
    try (var kill =
        new ChildProcess(List.of("sh", "-c", "kill -" + name + " " + pid()), Map.of())) {
      assertThat(kill.awaitExit()).isZero();
    }
  }

  /** Sends SIGKILL, and waits until it is gone. */
  public void kill() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    kill();
  }

  private void readLines() {
    try {
      process.inputReader(UTF_8).lines().forEach(lines::add);
    } finally {
      outputEnded.complete(null);
    }
  }
}
