package dombridge.hub;

import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.internal.ResolvedHubConfig;
import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.files.UploadSettings;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.routing.AccessPolicy;
import dombridge.hub.internal.transport.http.OriginPolicy;
import dombridge.hub.internal.transport.nats.NatsSettings;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.SecretSource;
import dombridge.wire.Names;
import jakarta.validation.Validator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a {@link HubServer}; the {@code serve} command has a flag for most. Use it only
 * inside the lambda that is given it. A wrong value throws {@link IllegalArgumentException}.
 */
public final class HubConfig {
  private static final int SMALLEST_SIZE = 1024;
  private static final int LARGEST_MESSAGE = 256 * 1024 * 1024;

  private String host = ResolvedHubConfig.Listen.DEFAULT.host();
  private int port = ResolvedHubConfig.Listen.DEFAULT.port();
  private ResolvedHubConfig.@Nullable Keystore keystore;
  private @Nullable Path site;
  private @Nullable String secret;
  private @Nullable Path secretFile;
  private @Nullable Authenticator authenticator;
  private @Nullable ErrorPage errorPage;
  private boolean development;
  private final List<String> internalEvents = new ArrayList<>();
  private final List<String> publicEvents = new ArrayList<>();
  private final List<String> openEvents = new ArrayList<>();
  private final List<String> origins = new ArrayList<>();
  private final List<ResolvedHubConfig.Webhook> webhooks = new ArrayList<>();
  private int maxMessage = Limits.DEFAULTS.maxMessage();
  private int maxRate = Limits.DEFAULTS.maxRate();
  private long maxBacklog = Limits.DEFAULTS.maxBacklog();
  private int maxConnections = Limits.DEFAULTS.maxConnections();
  private Duration resumeWindow = Limits.DEFAULTS.resumeWindow();
  private @Nullable Long maxMemory;
  private Duration maxSignInAge = Duration.ofDays(14);
  private DataMapper mapper = DataMapper.STANDARD;
  private @Nullable String natsUrl;
  private @Nullable Path natsCredentials;
  private @Nullable Path natsCa;
  private @Nullable String natsNamespace;
  private FormBinder forms = FormBinder.DEFAULT;
  private UploadSettings uploads = UploadSettings.DEFAULT;

  private HubConfig() {}

  /** Sets the address to listen on. The default, 127.0.0.1, admits this machine only. */
  public HubConfig host(String host) {
    this.host = host;
    return this;
  }

  /** Sets the port: 5883 by default, and 0 for any free one. */
  public HubConfig port(int port) {
    this.port = (int) inRange("The port", port, 0, 65_535);
    return this;
  }

  /** Serves https and wss with the key in this PKCS #12 or JKS file. */
  public HubConfig tls(Path keystore, String password) {
    this.keystore = new ResolvedHubConfig.Keystore(keystore, password);
    return this;
  }

  /** Serves the files in this folder, except dot files and whatever lies outside it. */
  public HubConfig site(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "The site " + folder.toAbsolutePath() + " is not a folder.");
    }
    this.site = folder;
    return this;
  }

  /**
   * Sets the secret, of 16 characters or more. Without this or {@link #secretFile} it comes from
   * {@code DOMBRIDGE_SECRET}, or else the hub keeps a random one in {@code ~/.dombridge/secret}.
   */
  public HubConfig secret(String secret) {
    this.secret = secret;
    return this;
  }

  /** Reads the secret from a file. A trailing newline or a byte-order mark is no part of it. */
  public HubConfig secretFile(Path file) {
    this.secretFile = file;
    return this;
  }

  /** Checks each client without the secret as it connects, and again as it resumes. */
  public HubConfig authenticate(Authenticator authenticator) {
    this.authenticator = authenticator;
    return this;
  }

  /**
   * Draws a view's 403, 404 and 500, also for a module in another process, and the 404 of an
   * unknown address on the hub's own port. A client that does not ask for HTML gets a line of text.
   */
  public HubConfig errorPage(ErrorPage page) {
    this.errorPage = Objects.requireNonNull(page, "page");
    return this;
  }

  /**
   * Sets whether pages show warnings, refusals and exceptions with their stack traces, those of
   * modules in other processes too. It is off by default. Never turn it on where strangers can
   * connect.
   */
  public HubConfig development(boolean on) {
    this.development = on;
    return this;
  }

  /**
   * Sets how this process reads and writes the data of events and replies. The function is given a
   * new standard mapper, and returns it changed or returns another. Forms are not affected.
   */
  public HubConfig objectMapper(UnaryOperator<ObjectMapper> configure) {
    this.mapper = DataMapper.configured(configure);
    return this;
  }

  /** Lets pages hear these names, and not emit them. By default it is the other way round. */
  public HubConfig publicEvents(String... patterns) {
    return addPatterns(publicEvents, patterns);
  }

  /** Lets pages both hear and emit these names. */
  public HubConfig openEvents(String... patterns) {
    return addPatterns(openEvents, patterns);
  }

  /** Lets pages neither hear nor emit these names, whatever the other patterns say. */
  public HubConfig internalEvents(String... patterns) {
    return addPatterns(internalEvents, patterns);
  }

  /** Admits pages from these origins, such as {@code https://example.com}; {@code *} is any. */
  public HubConfig allowOrigin(String... origins) {
    this.origins.addAll(List.of(origins));
    return this;
  }

  /** POSTs each event that fits the mask to the URL. In a mask, {@code *} matches anything. */
  public HubConfig webhook(String mask, String url) {
    webhooks.add(new ResolvedHubConfig.Webhook(mask, url, null));
    return this;
  }

  /**
   * Like {@link #webhook(String, String)}, signed with a key of its own in place of the hub's
   * secret. Write the key as {@code whsec_} and 16 or more bytes in Base64.
   */
  public HubConfig webhook(String mask, String url, String secret) {
    webhooks.add(
        new ResolvedHubConfig.Webhook(mask, url, Objects.requireNonNull(secret, "secret")));
    return this;
  }

  /** Sets the largest message in bytes; 512 KiB by default. */
  public HubConfig maxMessage(int bytes) {
    this.maxMessage = (int) inRange("The largest message", bytes, SMALLEST_SIZE, LARGEST_MESSAGE);
    return this;
  }

  /** Sets a page's events per second, 200 by default and 0 for any. Bursts are five times that. */
  public HubConfig maxRate(int perSecond) {
    this.maxRate = (int) inRange("The rate", perSecond, 0, Integer.MAX_VALUE);
    return this;
  }

  /** Sets how many bytes may await a page's ack, 4 MiB by default. A module gets 16 times that. */
  public HubConfig maxBacklog(long bytes) {
    this.maxBacklog = inRange("The backlog", bytes, SMALLEST_SIZE, 1L << 40);
    return this;
  }

  /** Sets the most connections, those awaiting resumption included; 50,000 by default. */
  public HubConfig maxConnections(int count) {
    this.maxConnections = (int) inRange("The number of connections", count, 1, Integer.MAX_VALUE);
    return this;
  }

  /**
   * Sets how many bytes of the heap the hub may hold for connections and events, all together. The
   * default is the whole heap, so set this where the hub shares a JVM with your application. It
   * must be at least 8 MiB, and 16 times {@link #maxMessage}.
   */
  public HubConfig maxMemory(long bytes) {
    this.maxMemory = MemoryBudget.check(bytes);
    return this;
  }

  /**
   * Sets where uploads are kept until their listener has answered; by default the JVM's folder for
   * temporary files.
   *
   * @throws IllegalArgumentException if it is not a folder
   */
  public HubConfig uploadFolder(Path folder) {
    this.uploads = uploads.in(folder);
    return this;
  }

  /**
   * Sets how many bytes all uploads together may take in that folder; 4 GiB by default.
   *
   * @throws IllegalArgumentException unless it is positive
   */
  public HubConfig maxUploadSpace(long bytes) {
    this.uploads = uploads.upTo(bytes);
    return this;
  }

  /** Sets how long a client may be away and still lose nothing; two minutes by default. */
  public HubConfig resumeWindow(Duration window) {
    inRange("The resume window in seconds", window.toSeconds(), 0, Duration.ofDays(7).toSeconds());
    this.resumeWindow = window;
    return this;
  }

  /** Sets how long a {@link Page#signIn} lasts, from one second to 400 days; 14 days by default. */
  public HubConfig maxSignInAge(Duration age) {
    // Browsers keep no cookie for longer.
    inRange("The sign-in age in seconds", age.toSeconds(), 1, Duration.ofDays(400).toSeconds());
    this.maxSignInAge = age;
    return this;
  }

  /**
   * Acts as one with the other hubs on this NATS server, which must have JetStream. It takes {@code
   * io.nats:jnats} on the class path. Separate several servers with commas; a URL may hold a user
   * and password or a token, and {@code tls://} encrypts.
   */
  public HubConfig nats(String url) {
    this.natsUrl = url;
    return this;
  }

  /** Logs in to NATS with this {@code .creds} file, or a file that holds an NKey seed. */
  public HubConfig natsCredentials(Path file) {
    this.natsCredentials = file;
    return this;
  }

  /**
   * Uses TLS to NATS, trusting only the certificates in this PEM file. The server must have one for
   * the host in the URL.
   */
  public HubConfig natsCa(Path file) {
    this.natsCa = file;
    return this;
  }

  /**
   * Gives the cluster subjects and buckets of its own, so that several applications can share NATS.
   * Hubs act as one only with those of the same namespace; by default they have none.
   *
   * @throws IllegalArgumentException unless it is 1 to 32 ASCII letters, digits, - or _
   */
  public HubConfig natsNamespace(String namespace) {
    if (!namespace.matches("[A-Za-z0-9_-]{1,32}")) {
      throw new IllegalArgumentException(
          "Write the NATS namespace as 1 to 32 ASCII letters, digits, hyphens or underscores.");
    }
    this.natsNamespace = namespace;
    return this;
  }

  /**
   * Sets whether {@link DomEvent#form} checks constraints with the Jakarta Bean Validation provider
   * on the class path. By default it does.
   */
  public HubConfig beanValidation(boolean on) {
    this.forms = on ? FormBinder.DEFAULT : FormBinder.UNVALIDATED;
    return this;
  }

  /**
   * Has {@link DomEvent#form} check constraints with your own validator. The supplier is asked for
   * each form, on the listener's thread.
   */
  public HubConfig validator(Supplier<? extends Validator> validator) {
    this.forms = FormBinder.validatingWith(Objects.requireNonNull(validator, "validator"));
    return this;
  }

  static ResolvedHubConfig settings(Consumer<HubConfig> configure) {
    var config = new HubConfig();
    configure.accept(config);
    return config.toSettings();
  }

  private ResolvedHubConfig toSettings() {
    if (maxMemory != null && maxMemory < 16L * maxMessage) {
      throw new IllegalArgumentException(
          "The memory budget of %s bytes must be at least 16 times the largest message, %s."
              .formatted(maxMemory, maxMessage));
    }
    return new ResolvedHubConfig(
        new ResolvedHubConfig.Listen(host, port, keystore),
        site,
        new AccessPolicy(internalEvents, publicEvents, openEvents),
        new OriginPolicy(origins),
        authenticator,
        errorPage,
        development,
        maxSignInAge,
        new Limits(maxMessage, maxRate, maxBacklog, maxConnections, resumeWindow),
        maxMemory == null ? MemoryBudget.heapBytes() : maxMemory,
        mapper,
        forms,
        uploads,
        List.copyOf(webhooks),
        natsUrl == null ? null : new NatsSettings(natsUrl, natsCredentials, natsCa, natsNamespace),
        SecretSource.standard().forHub(secret, secretFile));
  }

  private HubConfig addPatterns(List<String> list, String[] patterns) {
    for (String pattern : patterns) {
      String problem = Names.problemWithPattern(pattern);
      if (problem != null) {
        throw new IllegalArgumentException("The pattern \"" + pattern + "\" is wrong. " + problem);
      }
      list.add(pattern);
    }
    return this;
  }

  private static long inRange(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", not " + value + ".");
    }
    return value;
  }
}
