package dombridge.hub.cli;

import dombridge.wire.Protocol;
import java.time.Duration;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sends one request, and prints the reply's data. */
@Command(name = "request", header = "Send a request, and print the reply as JSON.")
final class Ask implements Action {
  @Mixin private Message message = new Message();
  @Mixin private Target hub = new Target();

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
    var conversation = new Conversation(hub.settings(terminal, "request"));
    conversation.run(
        () ->
            conversation.client.request(
                message.name,
                data,
                null,
                (int) timeout.toMillis(),
                reply -> {
                  if (conversation.accept(reply)) {
                    terminal.out().println(Objects.requireNonNullElse(reply.json("data"), "null"));
                    conversation.finish();
                  }
                }));
  }
}
