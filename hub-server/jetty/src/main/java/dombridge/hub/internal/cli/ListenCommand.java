package dombridge.hub.internal.cli;

import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Client;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints events as JSON lines. Everything else goes to standard error. */
@Command(name = "listen", header = "Print matching events as JSON lines, until stopped.")
final class ListenCommand implements Subcommand {
  private static final List<String> PRINTED_KEYS =
      List.of("event", "data", "task", "connection", "trusted", "user", "receivers");

  @Parameters(arity = "1..*", paramLabel = "PATTERN", description = "Such as 'user:*' or '**'.")
  private List<String> patterns = new ArrayList<>();

  @Mixin private HubOptions hub = new HubOptions();

  @Option(
      names = "--monitor",
      description = "Watch without being a listener; this shows claimed and reserved names too.")
  private boolean monitor;

  @Option(names = "--count", paramLabel = "N", description = "Exit after this many events.")
  private long count = Long.MAX_VALUE;

  private long printed;
  private int live;

  @Override
  public void run(Terminal terminal) {
    if (count < 1) {
      throw new IllegalArgumentException("--count must be 1 or more.");
    }
    for (String pattern : patterns) {
      String problem = Names.problemWithPattern(pattern);
      if (problem != null) {
        throw new IllegalArgumentException(problem);
      }
    }
    var connection = new CommandConnection(hub.settings(terminal, "listen"));
    terminal.onStop().accept(connection::finish);
    connection.run(() -> subscribe(connection, terminal));
  }

  private void subscribe(CommandConnection connection, Terminal terminal) {
    connection.outlastHub();
    connection.client.listen(
        Names.GAP, gap -> terminal.note("Connected again; events may have been missed."));
    connection.client.listen(
        Names.STATE,
        state -> {
          if (Client.RECONNECTING.equals(state.text("data"))) {
            terminal.note("Lost the hub; trying to reach it again.");
          }
        });
    // One listener for all patterns, so that an event which matches two is printed once.
    Consumer<JsonObject> printer = event -> print(event, connection, terminal.out());
    for (String pattern : patterns) {
      connection.client.subscribe(
          pattern,
          monitor ? Protocol.MONITOR : Protocol.BROADCAST,
          printer,
          reply -> {
            if (connection.accept(reply) && ++live == patterns.size()) {
              terminal.note("Listening to " + String.join(" ", patterns));
            }
          });
    }
  }

  private void print(JsonObject event, CommandConnection connection, PrintWriter out) {
    if (connection.isOver()) {
      return;
    }
    var line = new JsonBuilder();
    PRINTED_KEYS.forEach(key -> line.json(key, event.json(key)));
    out.println(line.end());
    // An error means that the reader has gone, as `head` does.
    if (++printed == count || out.checkError()) {
      connection.finish();
    }
  }
}
