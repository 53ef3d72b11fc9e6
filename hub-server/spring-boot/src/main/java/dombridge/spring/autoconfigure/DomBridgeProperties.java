package dombridge.spring.autoconfigure;

import dombridge.hub.HubConfig;
import dombridge.hub.internal.util.MemoryBudget;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * The {@code dombridge.*} properties. All but the path are {@link HubConfig}'s settings.
 *
 * @param path Path of the hub's own URLs, such as bridge.js, below the context path.
 * @param secret Secret of 16 characters or more, which signs cookies and admits modules. By
 *     default, a random one is kept in ~/.dombridge/secret.
 * @param secretFile File to read the secret from.
 * @param publicEvents Patterns of the names that pages may hear, and not emit.
 * @param openEvents Patterns of the names that pages may hear and emit.
 * @param internalEvents Patterns of the names that pages may neither hear nor emit.
 * @param allowOrigin Other origins whose pages may connect, such as https://example.com.
 * @param maxMessage Largest message. A view's document must fit in one.
 * @param maxRate Events that a page may send in a second, or 0 for any number.
 * @param maxBacklog Output that may await a page's acknowledgement.
 * @param maxConnections Most connections, those awaiting resumption included.
 * @param maxMemory Heap that the hub may hold for connections and events. By default, a quarter.
 * @param uploadFolder Folder that holds uploads until their listener has answered. By default, the
 *     JVM's temporary one.
 * @param maxUploadSpace Disk space that all uploads together may take.
 * @param resumeWindow How long a page may be away and still lose nothing.
 * @param maxSignInAge How long the hub's own signIn lasts. It has no effect on an HTTP session.
 * @param beanValidation Whether to check the constraints of forms.
 * @param nats URLs of the NATS servers of a cluster, separated by commas. It needs io.nats:jnats.
 * @param natsCredentials File with the credentials, or an NKey seed, for NATS.
 * @param natsCa PEM file of the certificates to trust for TLS to NATS.
 * @param natsNamespace Namespace that keeps this application apart from others on the same NATS.
 * @param development Whether pages show warnings and exceptions. By default, only while DevTools is
 *     active.
 */
@ConfigurationProperties("dombridge")
public record DomBridgeProperties(
    @DefaultValue("/dombridge") String path,
    @Nullable String secret,
    @Nullable String secretFile,
    @DefaultValue List<String> publicEvents,
    @DefaultValue List<String> openEvents,
    @DefaultValue List<String> internalEvents,
    @DefaultValue List<String> allowOrigin,
    @DefaultValue("512KB") DataSize maxMessage,
    @DefaultValue("200") int maxRate,
    @DefaultValue("4MB") DataSize maxBacklog,
    @DefaultValue("50000") int maxConnections,
    @Nullable DataSize maxMemory,
    @Nullable String uploadFolder,
    @DefaultValue("4GB") DataSize maxUploadSpace,
    @DefaultValue("2m") @DurationUnit(ChronoUnit.SECONDS) Duration resumeWindow,
    @DefaultValue("14d") @DurationUnit(ChronoUnit.SECONDS) Duration maxSignInAge,
    @DefaultValue("true") boolean beanValidation,
    @Nullable String nats,
    @Nullable String natsCredentials,
    @Nullable String natsCa,
    @Nullable String natsNamespace,
    @Nullable Boolean development) {

  void applyTo(HubConfig config) {
    set("public-events", publicEvents, names -> names.forEach(config::publicEvents));
    set("open-events", openEvents, names -> names.forEach(config::openEvents));
    set("internal-events", internalEvents, names -> names.forEach(config::internalEvents));
    set("allow-origin", allowOrigin, origins -> origins.forEach(config::allowOrigin));
    set("secret", secret, config::secret);
    set("secret-file", secretFile, file -> config.secretFile(Path.of(file)));
    set("max-message", maxMessage, size -> config.maxMessage(Math.toIntExact(size.toBytes())));
    set("max-rate", maxRate, config::maxRate);
    set("max-backlog", maxBacklog.toBytes(), config::maxBacklog);
    set("max-connections", maxConnections, config::maxConnections);
    set("max-memory", maxMemory == null ? defaultMemory() : maxMemory.toBytes(), config::maxMemory);
    set("upload-folder", uploadFolder, folder -> config.uploadFolder(Path.of(folder)));
    set("max-upload-space", maxUploadSpace.toBytes(), config::maxUploadSpace);
    set("resume-window", resumeWindow, config::resumeWindow);
    set("max-sign-in-age", maxSignInAge, config::maxSignInAge);
    set("bean-validation", beanValidation, config::beanValidation);
    set("nats", nats, config::nats);
    set("nats-credentials", natsCredentials, file -> config.natsCredentials(Path.of(file)));
    set("nats-ca", natsCa, file -> config.natsCa(Path.of(file)));
    set("nats-namespace", natsNamespace, config::natsNamespace);
    set("development", development, config::development);
  }

  /** Leaves out the secret, and the URLs that may hold a password. */
  @Override
  public String toString() {
    return "DOMBridge at " + path;
  }

  // The hub shares the heap with the application.
  private long defaultMemory() {
    long heap = MemoryBudget.heapBytes();
    long least = Math.max(DataSize.ofMegabytes(8).toBytes(), 16 * maxMessage.toBytes());
    return Math.min(heap, Math.max(least, heap / 4));
  }

  // An empty value counts as none, so that a placeholder such as ${SECRET:} works.
  private static <T> void set(String name, @Nullable T value, Consumer<T> setting) {
    try {
      if (value != null && !value.equals("")) {
        setting.accept(value);
      }
    } catch (IllegalArgumentException | ArithmeticException wrong) {
      throw new IllegalArgumentException(
          "The property dombridge." + name + " is wrong. " + wrong.getMessage(), wrong);
    }
  }
}
