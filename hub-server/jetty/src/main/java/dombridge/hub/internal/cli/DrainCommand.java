package dombridge.hub.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Starts retiring a hub. It does not wait, since pages may stay for hours. */
@Command(name = "drain", header = "Make a hub refuse new pages, and exit when the last has left.")
final class DrainCommand implements Subcommand {
  @Mixin private HubOptions hub = new HubOptions();

  @Override
  public void run(Terminal terminal) {
    RouteCall.send(hub.settings(terminal, "drain"), "POST", "drain");
    terminal.out().println("The hub is draining, and exits when its last page has left.");
  }
}
