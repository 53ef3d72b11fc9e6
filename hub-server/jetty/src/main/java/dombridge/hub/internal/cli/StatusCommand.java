package dombridge.hub.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Prints {@code /status}. */
@Command(name = "status", header = "Print a hub's state as JSON.")
final class StatusCommand implements Subcommand {
  @Mixin private HubOptions hub = new HubOptions();

  @Override
  public void run(Terminal terminal) {
    terminal
        .out()
        .println(RouteCall.send(hub.settings(terminal, "status"), "GET", "status").strip());
  }
}
