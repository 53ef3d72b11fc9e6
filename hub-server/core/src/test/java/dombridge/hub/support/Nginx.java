package dombridge.hub.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real nginx on a free loopback port. */
public final class Nginx implements AutoCloseable {
  private final ChildProcess process;
  private final int port;

  /** Runs the content of an {@code http} block, whose {@code listen 443} becomes that port. */
  public Nginx(Path folder, String configuration) throws IOException {
    port = FreePort.reserve();
    String scratch =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path " + kind + ";\n")
            .collect(Collectors.joining());
    Path file =
        Files.writeString(
            folder.resolve("nginx.conf"),
            "daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}\n"
                + ("http { access_log off;\n" + scratch)
                + (configuration.replace("listen 443", "listen 127.0.0.1:" + port) + "}"));
    process =
        new ChildProcess(
            List.of("nginx", "-e", "stderr", "-p", folder.toString(), "-c", file.toString()),
            Map.of());
    process.awaitLine("nginx/");
  }

  public int port() {
    return port;
  }

  @Override
  public void close() {
    process.close();
  }
}
