package dombridge.hub.internal.cli;

import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.internal.util.SecretSource;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs a hub. A flag that is left out keeps the default of {@link HubConfig}. */
@Command(
    name = "serve",
    header = "Run a hub.",
    description = {
      "Each flag has a variable, such as DOMBRIDGE_MAX_RATE for --max-rate; the flag wins.",
      "Flags marked ... repeat; in their variables, separate values with commas or spaces.",
      ""
    })
final class ServeCommand implements Subcommand {
  private static final String PASSWORD_VARIABLE = "DOMBRIDGE_TLS_PASSWORD";
  private static final Pattern WEBHOOK = Pattern.compile("(?i)(.+?)=(https?://.+)");

  @Option(names = "--host", paramLabel = "HOST", description = "Address to listen on (127.0.0.1).")
  private @Nullable String host;

  @Option(names = "--port", paramLabel = "PORT", description = "Port, or 0 for a free one (5883).")
  private @Nullable Integer port;

  @Option(names = "--site", paramLabel = "DIR", description = "Serve the files in this folder.")
  private @Nullable Path site;

  @Option(names = "--secret-file", paramLabel = "FILE", description = "Read the secret from here.")
  private @Nullable Path secretFile;

  @Option(
      names = "--tls-keystore",
      paramLabel = "FILE",
      description = "Serve https and wss with this PKCS #12 or JKS file.")
  private @Nullable Path keystore;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description = "Its password; or set " + PASSWORD_VARIABLE + ".")
  private @Nullable Path passwordFile;

  @Option(
      names = "--public",
      paramLabel = "PATTERN",
      description = "... Pages may hear these names, and not emit them.")
  private String[] publicEvents = {};

  @Option(
      names = "--open",
      paramLabel = "PATTERN",
      description = "... Pages may hear and emit these names.")
  private String[] openEvents = {};

  @Option(
      names = "--internal",
      paramLabel = "PATTERN",
      description = "... Pages may neither hear nor emit these names.")
  private String[] internalEvents = {};

  @Option(
      names = "--allow-origin",
      paramLabel = "ORIGIN",
      description = "... Admit pages from this origin.")
  private String[] origins = {};

  @Option(
      names = "--webhook",
      paramLabel = "MASK=URL",
      description = "... POST matching events to the URL.")
  private String[] webhooks = {};

  @Option(
      names = "--webhook-secret-file",
      paramLabel = "FILE",
      description = "... Sign with the whsec_ key in here; give one, or one for each --webhook.")
  private Path[] webhookSecretFiles = {};

  @Option(
      names = "--max-message",
      paramLabel = "SIZE",
      converter = Units.Size.class,
      description = "Largest message (512KiB).")
  private @Nullable Long maxMessage;

  @Option(
      names = "--max-rate",
      paramLabel = "N",
      description = "A page's events a second, or 0 for any (200).")
  private @Nullable Integer maxRate;

  @Option(
      names = "--max-backlog",
      paramLabel = "SIZE",
      converter = Units.Size.class,
      description = "What may await a page's ack (4MiB); a module gets 16 times that.")
  private @Nullable Long maxBacklog;

  @Option(names = "--max-connections", paramLabel = "N", description = "Most connections (50000).")
  private @Nullable Integer maxConnections;

  @Option(
      names = "--max-memory",
      paramLabel = "SIZE",
      converter = Units.Size.class,
      description = "What the hub may hold for connections and events (the whole heap).")
  private @Nullable Long maxMemory;

  @Option(
      names = "--resume-window",
      paramLabel = "SECONDS",
      description = "How long a client may be away and lose nothing (120).")
  private @Nullable Duration resumeWindow;

  @Option(
      names = "--max-sign-in-age",
      paramLabel = "SECONDS",
      description = "How long a browser stays signed in (1209600, which is 14 days).")
  private @Nullable Duration maxSignInAge;

  @Option(
      names = "--nats",
      paramLabel = "URL",
      description = "Act as one with the other hubs on this NATS server.")
  private @Nullable String nats;

  @Option(
      names = "--nats-credentials",
      paramLabel = "FILE",
      description = "Log in to NATS with this .creds or NKey seed file.")
  private @Nullable Path natsCredentials;

  @Option(
      names = "--nats-ca",
      paramLabel = "FILE",
      description = "Use TLS to NATS, trusting this PEM file.")
  private @Nullable Path natsCa;

  @Option(
      names = "--nats-namespace",
      paramLabel = "NAME",
      description = "Keep apart from other applications on the same NATS.")
  private @Nullable String natsNamespace;

  @Option(
      names = "--development",
      description = "Show warnings and exceptions in pages. Never use it in public.")
  private boolean development;

  @Override
  public void run(Terminal terminal) {
    var ending = new CompletableFuture<Void>();
    terminal.onStop().accept(() -> ending.complete(null));
    try (HubServer hub = HubServer.start(config -> configure(config, terminal))) {
      terminal.out().println("DOMBridge is listening on " + hub.uri());
      CompletableFuture.anyOf(ending, hub.closed()).join();
    }
  }

  private void configure(HubConfig config, Terminal terminal) {
    set("--host", host, config::host);
    set("--port", port, config::port);
    config.development(development);
    set("--site", site, config::site);
    set("--public", publicEvents, config::publicEvents);
    set("--open", openEvents, config::openEvents);
    set("--internal", internalEvents, config::internalEvents);
    set("--allow-origin", origins, config::allowOrigin);
    set("--webhook", webhooks, all -> addWebhooks(config));
    set(
        "--max-message",
        maxMessage,
        size -> config.maxMessage((int) Math.min(size, Integer.MAX_VALUE)));
    set("--max-rate", maxRate, config::maxRate);
    set("--max-backlog", maxBacklog, config::maxBacklog);
    set("--max-connections", maxConnections, config::maxConnections);
    set("--max-memory", maxMemory, config::maxMemory);
    set("--resume-window", resumeWindow, config::resumeWindow);
    set("--max-sign-in-age", maxSignInAge, config::maxSignInAge);
    set("--tls-keystore", keystore, file -> config.tls(file, keystorePassword(terminal)));
    set("--nats", nats, config::nats);
    set("--nats-credentials", natsCredentials, config::natsCredentials);
    set("--nats-ca", natsCa, config::natsCa);
    set("--nats-namespace", natsNamespace, config::natsNamespace);
    requireWith("--tls-password-file", passwordFile, "--tls-keystore", keystore);
    requireWith("--nats-credentials", natsCredentials, "--nats", nats);
    requireWith("--nats-ca", natsCa, "--nats", nats);
    requireWith("--nats-namespace", natsNamespace, "--nats", nats);
    config.secret(terminal.secrets().forHub(null, secretFile).reveal());
  }

  // There is no flag for the password itself, since every user can read a command line.
  private String keystorePassword(Terminal terminal) {
    String password =
        passwordFile == null
            ? terminal.environment().get(PASSWORD_VARIABLE)
            : SecretSource.readText(passwordFile, "password");
    if (password == null) {
      throw new IllegalArgumentException(
          "Give its password in " + PASSWORD_VARIABLE + " or with --tls-password-file.");
    }
    return password;
  }

  private void addWebhooks(HubConfig config) {
    int keys = webhookSecretFiles.length;
    if (keys > 0 && keys != webhooks.length && (keys > 1 || webhooks.length == 0)) {
      throw new IllegalArgumentException(
          "Give one --webhook-secret-file for all webhooks or one for each, not %s for %s."
              .formatted(keys, webhooks.length));
    }
    for (int i = 0; i < webhooks.length; i++) {
      Matcher webhook = WEBHOOK.matcher(webhooks[i]);
      if (!webhook.matches()) {
        throw new IllegalArgumentException("Write MASK=URL, with an http or https URL.");
      } else if (keys == 0) {
        config.webhook(webhook.group(1), webhook.group(2));
      } else {
        String key = SecretSource.readText(webhookSecretFiles[i % keys], "webhook secret");
        config.webhook(webhook.group(1), webhook.group(2), key);
      }
    }
  }

  private static <T> void set(String flag, @Nullable T value, Consumer<T> setting) {
    try {
      if (value != null) {
        setting.accept(value);
      }
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(flag + ": " + e.getMessage(), e);
    }
  }

  private static void requireWith(
      String flag, @Nullable Object value, String needed, @Nullable Object neededValue) {
    if (value != null && neededValue == null) {
      throw new IllegalArgumentException(flag + " does nothing without " + needed + ".");
    }
  }
}
