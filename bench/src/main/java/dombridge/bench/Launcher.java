package dombridge.bench;

import dombridge.bench.apps.ChurnApp;
import dombridge.bench.apps.FormPostApp;
import dombridge.bench.apps.HubApp;
import dombridge.bench.apps.VotingHtmxApp;
import dombridge.bench.apps.VotingHubApp;
import dombridge.bench.load.BridgeJsClient;
import dombridge.bench.load.CometdClient;
import dombridge.bench.load.DombridgeClient;
import dombridge.bench.load.Endpoint;
import dombridge.bench.load.FormPostClient;
import dombridge.bench.load.LoadClient;
import dombridge.bench.load.RelayClient;
import dombridge.bench.load.SocketIoClient;
import dombridge.bench.load.VertxClient;
import dombridge.bench.peers.BatchingRelay;
import dombridge.bench.peers.CometdServer;
import dombridge.bench.peers.VertxBridge;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;

/** Starts servers, each in a new process, and ends them together. */
final class Launcher {
  static final Path TARGET = Path.of("bench/target");
  static final Path NODE = TARGET.resolve("node");
  static final String SECRET = UUID.randomUUID().toString();

  private final List<String> hubJvmFlags;
  private final List<ServerProcess> started = new ArrayList<>();

  Launcher(List<String> hubJvmFlags) {
    this.hubJvmFlags = hubJvmFlags;
  }

  /** Starts a server that relays events. The hub is the jar that users run. */
  Running relay(Contender contender) throws IOException {
    if (contender != Contender.DOMBRIDGE) {
      return application(contender, Jvm.USUAL);
    }
    ServerProcess hub = hub();
    return hubs(contender.title, List.of(hub), hub, hub);
  }

  /** Starts a server with its application, whose clients ask for a line of text. */
  Running application(Contender contender, Jvm jvm) throws IOException {
    List<String> command =
        switch (contender) {
          case DOMBRIDGE -> java(jvm, hubJvmFlags, HubApp.class);
          case POST -> java(jvm, List.of(), FormPostApp.class);
          case SOCKET_IO -> List.of("node", NODE + "/socket-io.js");
          case VERTX -> java(jvm, List.of(), VertxBridge.class);
          case COMETD -> java(jvm, List.of(), CometdServer.class);
          case RELAY -> java(jvm, List.of(), BatchingRelay.class);
        };
    Supplier<LoadClient> clients =
        switch (contender) {
          case DOMBRIDGE -> () -> new BridgeJsClient("/", "/hub", "text");
          case POST -> () -> new FormPostClient("/text");
          case SOCKET_IO -> SocketIoClient::new;
          case VERTX -> VertxClient::new;
          case COMETD -> CometdClient::new;
          case RELAY -> RelayClient::new;
        };
    return serve(contender.title, command, jvm, clients);
  }

  Running springWithStarter() throws IOException {
    List<String> command = spring(hubJvmFlags);
    return serve(
        "@OnDom", command, Jvm.USUAL, () -> new BridgeJsClient("/", "/dombridge/hub", "text"));
  }

  /** Starts the same application without the starter, whose filters a POST should not pay for. */
  Running springAlone() throws IOException {
    List<String> command = spring(List.of());
    command.add(
        "--spring.autoconfigure.exclude=dombridge.spring.autoconfigure.DomBridgeAutoConfiguration");
    return serve("@PostMapping", command, Jvm.USUAL, () -> new FormPostClient("/text"));
  }

  /** Starts the hub that redraws tables of these sizes, and returns its port. */
  int votingHub(List<Integer> sizes) throws IOException {
    return voting(java(Jvm.USUAL, hubJvmFlags, VotingHubApp.class), sizes);
  }

  /** Starts the same for htmx. */
  int votingHtmx(List<Integer> sizes) throws IOException {
    return voting(java(Jvm.USUAL, List.of(), VotingHtmxApp.class), sizes);
  }

  /** Starts the hub whose components come and go. */
  ServerProcess churningHub() throws IOException {
    return start(java(Jvm.USUAL, hubJvmFlags, ChurnApp.class));
  }

  private int voting(List<String> command, List<Integer> sizes) throws IOException {
    sizes.forEach(size -> command.add(size.toString()));
    return start(command).port;
  }

  private Running serve(String title, List<String> command, Jvm jvm, Supplier<LoadClient> clients)
      throws IOException {
    ServerProcess process = start(command);
    var endpoint =
        new Endpoint(process.port, jvm.tls() == null ? null : jvm.tls().client(), clients);
    return new Running(title, List.of(process), endpoint, endpoint, endpoint);
  }

  /** Starts two hubs on NATS, and sends from the first to the second or to the first itself. */
  Running cluster(String title, boolean crossing) throws IOException {
    String store = Files.createTempDirectory(TARGET, "nats").toString();
    ServerProcess nats =
        start(List.of("nats-server", "-a", "127.0.0.1", "-p", "-1", "-js", "-sd", store));
    String flag = "--nats=nats://127.0.0.1:" + nats.port;
    ServerProcess first = hub(flag);
    ServerProcess second = hub(flag);
    return hubs(title, List.of(first, second, nats), first, crossing ? second : first);
  }

  /** Ends what has been started, the newest first. */
  void stopAll() {
    while (!started.isEmpty()) {
      started.remove(started.size() - 1).close();
    }
  }

  private static Running hubs(
      String title, List<ServerProcess> all, ServerProcess from, ServerProcess to) {
    return new Running(
        title,
        all,
        new Endpoint(from.port, null, () -> new DombridgeClient(null)),
        new Endpoint(to.port, null, () -> new DombridgeClient(null)),
        new Endpoint(to.port, null, () -> new DombridgeClient(SECRET)));
  }

  private ServerProcess hub(String... flags) throws IOException {
    List<String> command = Jvm.USUAL.command(hubJvmFlags);
    command.addAll(List.of("-jar", "hub-server/target/dombridge-hub.jar", "serve"));
    command.addAll(List.of("--port=0", "--open=**", "--max-rate=0"));
    command.addAll(List.of(flags));
    return start(command);
  }

  private ServerProcess start(List<String> command) throws IOException {
    var process = new ServerProcess(command, Map.of("DOMBRIDGE_SECRET", SECRET));
    started.add(process);
    return process;
  }

  private static List<String> spring(List<String> flags) throws IOException {
    Path target = Path.of("bench/spring/target");
    String classPath =
        target.resolve("classes")
            + File.pathSeparator
            + Files.readString(target.resolve("classpath"));
    List<String> command = Jvm.USUAL.command(flags);
    command.addAll(List.of("-cp", classPath, "dombridge.bench.spring.SpringApp"));
    return command;
  }

  private static List<String> java(Jvm jvm, List<String> flags, Class<?> main) {
    List<String> command = jvm.command(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    return command;
  }
}
