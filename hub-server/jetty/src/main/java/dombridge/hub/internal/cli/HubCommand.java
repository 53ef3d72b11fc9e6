package dombridge.hub.internal.cli;

import dombridge.hub.HubException;
import dombridge.hub.internal.util.Version;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Reads the command line, runs one command, and turns whatever goes wrong into one line. */
@Command(
    name = "dombridge-hub",
    description = "Runs a DOMBridge hub, or talks to one.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer = {
      "",
      "The secret comes from --secret-file, else DOMBRIDGE_SECRET, else ~/.dombridge/secret.",
      "Exit codes: 0 done, 1 failed or refused, 2 wrong usage."
    })
public final class HubCommand {
  private HubCommand() {}

  /** Runs a command, and exits with its code. */
  public static void main(String[] arguments) {
    System.exit(run(List.of(arguments), Terminal.ofThisProcess()));
  }

  static int run(List<String> arguments, Terminal terminal) {
    var variables = new EnvironmentVariables(terminal.environment());
    try {
      CommandLine commands = commands(terminal);
      ParseResult parsed = variables.parse(commands, ArgumentDecoding.intact(arguments));
      if (CommandLine.printHelpIfRequested(parsed)) {
        return ExitCode.OK;
      }
      if (!parsed.hasSubcommand()) {
        commands.usage(terminal.err());
        return ExitCode.USAGE;
      }
      ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(terminal);
      return ExitCode.OK;
    } catch (ParameterException e) {
      return fail(terminal, ExitCode.USAGE, variables.explain(e) + " (see --help)");
    } catch (IllegalArgumentException e) {
      return fail(terminal, ExitCode.USAGE, e.getMessage());
    } catch (HubException e) {
      return fail(terminal, ExitCode.SOFTWARE, e.code() + ": " + e.getMessage());
    } catch (UncheckedIOException e) {
      return fail(terminal, ExitCode.SOFTWARE, e.getMessage());
    }
  }

  private static CommandLine commands(Terminal terminal) {
    var commands = new CommandLine(new HubCommand());
    commands.getCommandSpec().version("DOMBridge " + Version.NUMBER);
    return commands
        .addSubcommand(new ServeCommand())
        .addSubcommand(new EmitCommand())
        .addSubcommand(new RequestCommand())
        .addSubcommand(new ListenCommand())
        .addSubcommand(new StatusCommand())
        .addSubcommand(new DrainCommand())
        .registerConverter(Duration.class, Units::duration)
        .setExpandAtFiles(false)
        .setUsageHelpLongOptionsMaxWidth(28)
        .setOut(terminal.out())
        .setErr(terminal.err());
  }

  private static int fail(Terminal terminal, int exitCode, @Nullable String message) {
    terminal.note(String.valueOf(message));
    return exitCode;
  }
}
