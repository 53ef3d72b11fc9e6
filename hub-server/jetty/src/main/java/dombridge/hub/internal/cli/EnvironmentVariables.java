package dombridge.hub.internal.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Gives every flag a variable: {@code DOMBRIDGE_MAX_RATE} stands in for {@code --max-rate}. */
final class EnvironmentVariables {
  private static final Pattern SEPARATOR = Pattern.compile("(?<!\\\\)[,\\s]+");

  // A URL may hold commas of its own.
  private static final Pattern WEBHOOK_SEPARATOR =
      Pattern.compile("(?<!\\\\)(,?\\s+|,(?=[^,=]+=https?://))");

  private final Map<String, String> environment;
  private final Set<String> flagsFilledIn = new HashSet<>();

  EnvironmentVariables(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Parses the arguments, together with the variables of the flags that they leave out. */
  ParseResult parse(CommandLine commands, List<String> arguments) {
    ParseResult typed = commands.parseArgs(arguments.toArray(String[]::new));
    ParseResult command = typed.subcommand();
    if (command == null || command.isUsageHelpRequested() || command.isVersionHelpRequested()) {
      return typed;
    }
    List<String> all = new ArrayList<>(arguments);
    int afterName = all.indexOf(command.commandSpec().name()) + 1;
    for (OptionSpec option : command.commandSpec().options()) {
      if (hasVariable(command.commandSpec(), option) && !command.hasMatchedOption(option)) {
        all.addAll(afterName, argumentsFor(option));
      }
    }
    return commands.parseArgs(all.toArray(String[]::new));
  }

  /** Returns the error's message, naming the variable if that is where the value came from. */
  String explain(ParameterException error) {
    String message = String.valueOf(error.getMessage());
    return error.getArgSpec() instanceof OptionSpec option
            && flagsFilledIn.contains(option.longestName())
        ? nameOf(option) + ": " + message
        : message;
  }

  // What belongs to one call, such as --count, should not linger in a shell.
  private static boolean hasVariable(CommandSpec command, OptionSpec option) {
    CommandSpec target = command.mixins().get("hub");
    return !option.usageHelp()
        && !option.versionHelp()
        && (target == null || target.options().contains(option));
  }

  private List<String> argumentsFor(OptionSpec option) {
    String flag = option.longestName();
    String value = environment.getOrDefault(nameOf(option), "");
    Pattern separator = flag.equals("--webhook") ? WEBHOOK_SEPARATOR : SEPARATOR;
    Stream<String> values =
        option.isMultiValue()
            ? separator.splitAsStream(value).map(each -> each.replaceAll("\\\\([,\\s])", "$1"))
            : Stream.of(value.strip());
    flagsFilledIn.add(flag);
    return values.filter(each -> !each.isEmpty()).map(each -> flag + "=" + each).toList();
  }

  private static String nameOf(OptionSpec option) {
    return "DOMBRIDGE_"
        + option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
  }
}
