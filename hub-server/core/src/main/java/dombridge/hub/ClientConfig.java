package dombridge.hub;

import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.internal.ResolvedClientConfig;
import dombridge.hub.internal.connector.HubAddress;
import dombridge.hub.internal.files.UploadSettings;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.SecretSource;
import jakarta.validation.Validator;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link HubClient}. Use it only inside the lambda that is given it. */
public final class ClientConfig {
  private @Nullable String secret;
  private @Nullable Path secretFile;
  private @Nullable String name;
  private @Nullable SSLContext sslContext;
  private long maxMemory = MemoryBudget.heapBytes();
  private DataMapper mapper = DataMapper.STANDARD;
  private FormBinder forms = FormBinder.DEFAULT;
  private UploadSettings uploads = UploadSettings.DEFAULT;

  private ClientConfig() {}

  /** Sets the hub's secret. */
  public ClientConfig secret(String secret) {
    this.secret = secret;
    return this;
  }

  /** Reads the hub's secret from a file. */
  public ClientConfig secretFile(Path file) {
    this.secretFile = file;
    return this;
  }

  /** Names this module, for the inspector and for presence events. */
  public ClientConfig name(String name) {
    this.name = name;
    return this;
  }

  /** Sets whose certificates to trust for wss, in place of the JVM's own list. */
  public ClientConfig sslContext(SSLContext sslContext) {
    this.sslContext = sslContext;
    return this;
  }

  /**
   * Sets the memory budget, as {@link HubConfig#maxMemory} does for a hub. A client holds up to a
   * quarter of it, for events that wait for its listeners or for the hub.
   *
   * @throws IllegalArgumentException if it is under 8 MiB, or more than the heap
   */
  public ClientConfig maxMemory(long bytes) {
    this.maxMemory = MemoryBudget.check(bytes);
    return this;
  }

  /** Sets where uploads are kept, as {@link HubConfig#uploadFolder} does for a hub. */
  public ClientConfig uploadFolder(Path folder) {
    this.uploads = uploads.in(folder);
    return this;
  }

  /** Sets the room for uploads, as {@link HubConfig#maxUploadSpace} does for a hub. */
  public ClientConfig maxUploadSpace(long bytes) {
    this.uploads = uploads.upTo(bytes);
    return this;
  }

  /** Sets how data is read and written, as {@link HubConfig#objectMapper} does for a hub. */
  public ClientConfig objectMapper(UnaryOperator<ObjectMapper> configure) {
    this.mapper = DataMapper.configured(configure);
    return this;
  }

  /**
   * Sets whether {@link DomEvent#form} checks constraints with the Jakarta Bean Validation provider
   * on the class path. By default it does.
   */
  public ClientConfig beanValidation(boolean on) {
    this.forms = on ? FormBinder.DEFAULT : FormBinder.UNVALIDATED;
    return this;
  }

  /**
   * Has {@link DomEvent#form} check constraints with your own validator. The supplier is asked for
   * each form, on the listener's thread.
   */
  public ClientConfig validator(Supplier<? extends Validator> validator) {
    this.forms = FormBinder.validatingWith(Objects.requireNonNull(validator, "validator"));
    return this;
  }

  static ResolvedClientConfig settings(String url, Consumer<ClientConfig> configure) {
    var config = new ClientConfig();
    configure.accept(config);
    return new ResolvedClientConfig(
        new HubAddress(
            HubAddress.socketUri(url),
            SecretSource.standard().forClient(config.secret, config.secretFile),
            config.name,
            config.sslContext),
        config.maxMemory,
        config.mapper,
        config.forms,
        config.uploads);
  }
}
