package dombridge.bench;

import dombridge.bench.load.CometdClient;
import dombridge.bench.load.DombridgeClient;
import dombridge.bench.load.Endpoint;
import dombridge.bench.load.LoadClient;
import dombridge.bench.load.RelayClient;
import dombridge.bench.load.SocketIoClient;
import dombridge.bench.load.VertxClient;
import dombridge.bench.peers.BatchingRelay;
import dombridge.bench.peers.CometdServer;
import dombridge.bench.peers.VertxBridge;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;

/** Starts servers. Every JVM gets the same flags, and the hub is the jar that users run. */
final class Launcher {
  static final Path TARGET = Path.of("bench/target");
  static final Path NODE = TARGET.resolve("node");

  private final String secret = UUID.randomUUID().toString();
  private final List<String> hubJvmFlags;

  Launcher(List<String> hubJvmFlags) {
    this.hubJvmFlags = hubJvmFlags;
  }

  Running start(Contender contender) throws IOException {
    return switch (contender) {
      case DOMBRIDGE -> {
        ServerProcess hub = hub();
        yield hubs(contender.title, List.of(hub), hub, hub);
      }
      case SOCKET_IO ->
          peer(contender, List.of("node", NODE + "/socket-io.js"), SocketIoClient::new);
      case VERTX -> peer(contender, javaRunning(VertxBridge.class), VertxClient::new);
      case COMETD -> peer(contender, javaRunning(CometdServer.class), CometdClient::new);
      case RELAY -> peer(contender, javaRunning(BatchingRelay.class), RelayClient::new);
    };
  }

  /** Starts two hubs on NATS, and sends from the first to the second or to the first itself. */
  Running startCluster(String title, boolean crossing) throws IOException {
    String store = Files.createTempDirectory(TARGET, "nats").toString();
    var nats =
        new ServerProcess(
            List.of("nats-server", "-a", "127.0.0.1", "-p", "-1", "-js", "-sd", store), Map.of());
    String flag = "--nats=nats://127.0.0.1:" + nats.port;
    ServerProcess first = hub(flag);
    ServerProcess second = hub(flag);
    return hubs(title, List.of(first, second, nats), first, crossing ? second : first);
  }

  private Running hubs(
      String title, List<ServerProcess> all, ServerProcess from, ServerProcess to) {
    return new Running(
        title,
        all,
        new Endpoint(from.port, () -> new DombridgeClient(null)),
        new Endpoint(to.port, () -> new DombridgeClient(null)),
        new Endpoint(to.port, () -> new DombridgeClient(secret)));
  }

  private ServerProcess hub(String... flags) throws IOException {
    List<String> command = java();
    command.addAll(hubJvmFlags);
    command.addAll(List.of("-jar", "hub-server/target/dombridge-hub.jar", "serve"));
    command.addAll(List.of("--port=0", "--open=**", "--max-rate=0"));
    command.addAll(List.of(flags));
    return new ServerProcess(command, Map.of("DOMBRIDGE_SECRET", secret));
  }

  private static Running peer(
      Contender contender, List<String> command, Supplier<LoadClient> clients) throws IOException {
    var process = new ServerProcess(command, Map.of());
    var endpoint = new Endpoint(process.port, clients);
    return new Running(contender.title, List.of(process), endpoint, endpoint, endpoint);
  }

  private static List<String> javaRunning(Class<?> main) {
    List<String> command = java();
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }

  private static List<String> java() {
    return new ArrayList<>(List.of(ServerProcess.jdkTool("java"), "-Xms1g", "-Xmx1g"));
  }
}
