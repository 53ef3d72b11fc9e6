package dombridge.hub.internal.cli;

import dombridge.wire.Protocol;
import java.time.Duration;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends one request, and prints the reply's data. */
@Command(name = "request", header = "Send a request, and print the reply as JSON.")
final class RequestCommand implements Subcommand {
  @Mixin private EventArguments message = new EventArguments();
  @Mixin private HubOptions hub = new HubOptions();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for the reply (10).")
  private Duration timeout = Duration.ofMillis(Protocol.DEFAULT_TIMEOUT_MILLIS);

  @Override
  public void run(Terminal terminal) {
    if (timeout.isZero() || timeout.compareTo(Duration.ofDays(1)) > 0) {
      throw new IllegalArgumentException("--timeout must be from 1ms to 24h.");
    }
    String data = message.data(terminal);
    var connection = new CommandConnection(hub.settings(terminal, "request"));
    connection.run(
        () ->
            connection.client.request(
                message.name,
                data,
                null,
                (int) timeout.toMillis(),
                reply -> {
                  if (connection.accept(reply)) {
                    terminal.out().println(Objects.requireNonNullElse(reply.json("data"), "null"));
                    connection.finish();
                  }
                }));
  }
}
