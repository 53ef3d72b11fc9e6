package dombridge.hub.internal.cli;

import dombridge.wire.Names;
import dombridge.wire.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Sends one event, and succeeds once the hub has accepted it. */
@Command(name = "emit", header = "Send an event.")
final class EmitCommand implements Subcommand {
  private static final String UNUSED_NAME = Names.HUB_PREFIX + "nothing";

  @Mixin private EventArguments message = new EventArguments();
  @Mixin private HubOptions hub = new HubOptions();

  @Override
  public void run(Terminal terminal) {
    String data = message.data(terminal);
    var connection = new CommandConnection(hub.settings(terminal, "emit"));
    connection.run(
        () -> {
          connection.client.emit(message.name, data, null);
          connection.client.listen(Names.GAP, gap -> connection.failForGap());
          // An accepted event gets no answer. A subscription does, after any refusal of the event.
          connection.client.subscribe(
              UNUSED_NAME,
              Protocol.BROADCAST,
              event -> {},
              reply -> {
                if (connection.accept(reply)) {
                  connection.finish();
                }
              });
        });
  }
}
