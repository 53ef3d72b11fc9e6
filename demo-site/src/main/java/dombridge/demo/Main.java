package dombridge.demo;

import dombridge.hub.HubClient;
import dombridge.hub.HubException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The demo's command line. */
public final class Main {
  private static final String USAGE =
      """
      Usage: ./build.sh demo [accounts] [--port PORT]

        accounts   run only the accounts module, taking over in the demo that is running
        --port     the demo's port: 5883 by default, and 0 for any free one\
      """;
  private static final Pattern ARGUMENTS =
      Pattern.compile("(?<accounts>accounts ?)?(?:(?:--port[ =])?(?<port>\\d{1,5}))?");

  private Main() {}

  /** Runs the demo, or with {@code accounts} that one module. */
  public static void main(String[] args) {
    if (List.of(args).contains("--help")) {
      System.out.println(USAGE);
      return;
    }
    Matcher given = ARGUMENTS.matcher(String.join(" ", args));
    if (!given.matches() || portIn(given) > 65_535) {
      exit(2, USAGE);
    }
    try {
      if (given.group("accounts") == null) {
        runDemo(portIn(given));
      } else {
        runAccounts("http://127.0.0.1:" + portIn(given) + "/");
      }
    } catch (UncheckedIOException | IllegalArgumentException | HubException e) {
      exit(1, String.valueOf(e.getMessage()));
    }
  }

  private static int portIn(Matcher given) {
    return given.group("port") == null ? 5883 : Integer.parseInt(given.group("port"));
  }

  private static void runDemo(int port) {
    try (var demo = new Demo(port)) {
      Runtime.getRuntime().addShutdownHook(new Thread(demo::close));
      System.out.println("The demo is at " + demo.uri() + " (Ctrl-C stops it)");
      demo.awaitEnd();
    }
  }

  private static void runAccounts(String url) {
    String instance = "process " + ProcessHandle.current().pid();
    HubClient hub = HubClient.connect(url, config -> config.name(Modules.ACCOUNTS_PROCESS));
    Runtime.getRuntime().addShutdownHook(new Thread(hub::close));
    hub.onReplaced(name -> hub.close());
    new Accounts(hub, instance, new Passwords(Passwords.RECOMMENDED_ROUNDS)).takeOver();
    System.out.println(
        hub.isConnected()
            ? "Serving accounts as " + instance + ", until a newer one takes over."
            : "Waiting for the demo at " + url);
  }

  private static void exit(int code, String message) {
    System.err.println(message);
    System.exit(code);
  }
}
