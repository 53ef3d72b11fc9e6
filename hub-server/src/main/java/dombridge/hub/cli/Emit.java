package dombridge.hub.cli;

import dombridge.wire.Names;
import dombridge.wire.Protocol;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Sends one event, and succeeds once the hub has accepted it. */
@Command(name = "emit", header = "Send an event.")
final class Emit implements Action {
  private static final String UNUSED_NAME = Names.HUB_PREFIX + "nothing";

  @Mixin private Message message = new Message();
  @Mixin private Target hub = new Target();

  @Override
  public void run(Terminal terminal) {
    String data = message.data(terminal);
    var conversation = new Conversation(hub.settings(terminal, "emit"));
    conversation.run(
        () -> {
          conversation.client.emit(message.name, data, null);
          conversation.client.listen(Names.GAP, gap -> conversation.failForGap());
          // An accepted event gets no answer. A subscription does, after any refusal of the event.
          conversation.client.subscribe(
              UNUSED_NAME,
              Protocol.BROADCAST,
              event -> {},
              reply -> {
                if (conversation.accept(reply)) {
                  conversation.finish();
                }
              });
        });
  }
}
