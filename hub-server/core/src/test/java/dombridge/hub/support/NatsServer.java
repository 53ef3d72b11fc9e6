package dombridge.hub.support;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real nats-server on a free loopback port, which it keeps across restarts. */
public final class NatsServer implements AutoCloseable {
  private static final String LISTENING = "Listening for client connections on";
  private static final String RELOADED = "Reloaded server configuration";

  private final List<String> flags;
  private ChildProcess process;
  private Path configurationFile;
  private int port = -1;

  public NatsServer(String... flags) {
    this.flags = List.of(flags);
    start();
  }

  public static NatsServer withJetStream(Path store, String... moreFlags) {
    List<String> flags = new ArrayList<>(List.of("-js", "-sd", store.toString()));
    flags.addAll(List.of(moreFlags));
    return new NatsServer(flags.toArray(String[]::new));
  }

  /** Starts one with JetStream and this configuration, keeping its files in the folder. */
  public static NatsServer configured(Path folder, String configuration) {
    Path file = write(folder.resolve("nats.conf"), configuration);
    var server = new NatsServer("-c", file.toString());
    server.configurationFile = file;
    return server;
  }

  /** Changes the configuration of a running server, and waits until that is in force. */
  public void reconfigure(String configuration) {
    write(configurationFile, configuration);
    long before = linesWith(RELOADED);
    signal("HUP");
    await().pollInterval(Duration.ofMillis(10)).until(() -> linesWith(RELOADED) > before);
  }

  /** Sends a signal, such as USR2 for lame duck mode, or STOP. */
  public void signal(String name) {
    process.signal(name);
  }

  /** Counts the lines of its log that have this text. */
  public long linesWith(String text) {
    return process.lines().stream().filter(line -> line.contains(text)).count();
  }

  // Unless the configuration has a word on JetStream, it is on, in the file's folder.
  private static Path write(Path file, String configuration) {
    String jetStream = "jetstream { store_dir: \"" + file.getParent() + "\" }\n";
    try {
      Files.createDirectories(file.getParent());
      return Files.writeString(
          file, configuration.contains("jetstream {") ? configuration : jetStream + configuration);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int port() {
    return port;
  }

  /** Asks the server's monitoring port, which {@code http: "127.0.0.1:-1"} opens. */
  public String monitor(String target) {
    String address = process.awaitLine("Starting http monitor on").replaceFirst(".* ", "");
    return Http.get(URI.create("http://" + address), target).text();
  }

  public String url() {
    return "nats://127.0.0.1:" + port;
  }

  public void start() {
    List<String> command =
        new ArrayList<>(List.of("nats-server", "-a", "127.0.0.1", "-p", String.valueOf(port)));
    command.addAll(flags);
    process = new ChildProcess(command, Map.of());
    port = Integer.parseInt(process.awaitLine(LISTENING).replaceFirst(".*:", ""));
    process.awaitLine("Server is ready");
  }

  public void stop() {
    process.kill();
  }

  @Override
  public void close() {
    stop();
  }
}
