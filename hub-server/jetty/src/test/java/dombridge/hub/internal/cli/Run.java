package dombridge.hub.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** One command, running in this process on a thread of its own. */
final class Run implements AutoCloseable {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final CompletableFuture<Void> stop = new CompletableFuture<>();
  private final CompletableFuture<Integer> exit;

  Run(Map<String, String> environment, Path home, String input, String... arguments) {
    this(environment, home, input.getBytes(UTF_8), arguments);
  }

  Run(Map<String, String> environment, Path home, byte[] input, String... arguments) {
    var terminal =
        new Terminal(
            environment,
            home,
            new ByteArrayInputStream(input),
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            onStop -> {
              var unused = stop.thenRun(onStop);
            });
    exit =
        CompletableFuture.supplyAsync(
            () -> HubCommand.run(List.of(arguments), terminal), task -> new Thread(task).start());
  }

  /** Runs with the tests' secret, on a free port, and with these names and values of variables. */
  static Run with(Map<String, String> variables, String... arguments) {
    Map<String, String> environment = new HashMap<>();
    environment.put("DOMBRIDGE_SECRET", Hubs.SECRET);
    environment.put("DOMBRIDGE_PORT", "0");
    environment.putAll(variables);
    return new Run(environment, Path.of(System.getProperty("user.home")), "", arguments);
  }

  static Run against(URI hub, String... arguments) {
    return with(Map.of("DOMBRIDGE_HUB", hub.toString()), arguments);
  }

  int exitCode() {
    return Heard.result(exit);
  }

  /** Waits for it to succeed, and returns what it printed. */
  String output() {
    assertThat(exitCode()).as(err::toString).isZero();
    return out.toString();
  }

  /** Waits for it to fail with this code and one line, and returns the line. */
  String complaint(int exitCode) {
    assertThat(exitCode()).as(err::toString).isEqualTo(exitCode);
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).hasLineCount(1).doesNotContain("Exception");
    return err.toString();
  }

  /** Waits for {@code serve} to print its address. */
  URI address() {
    awaitText(out, "\n");
    return URI.create(out.toString().strip().replaceFirst(".* ", ""));
  }

  Run awaitNote(String text) {
    awaitText(err, text);
    return this;
  }

  private void awaitText(StringWriter stream, String text) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofMillis(5))
        .until(() -> exit.isDone() || stream.toString().contains(text));
    assertThat(stream.toString()).as(err::toString).contains(text);
  }

  /** Does what SIGTERM would. */
  @Override
  public void close() {
    stop.complete(null);
    exitCode();
  }
}
