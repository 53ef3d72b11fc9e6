package dombridge.hub.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real nats-server on a free loopback port, which it keeps across restarts. */
public final class NatsServer implements AutoCloseable {
  private static final String LISTENING = "Listening for client connections on";

  private final List<String> flags;
  private ChildProcess process;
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

  public int port() {
    return port;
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
