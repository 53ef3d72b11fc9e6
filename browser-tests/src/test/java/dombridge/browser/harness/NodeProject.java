package dombridge.browser.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Node project with our npm tarball and the packages in node/package.json, installed once. */
public final class NodeProject {
  private static Path folder;

  private NodeProject() {}

  public static synchronized Path folder() {
    if (folder == null) {
      Path fresh = Scratch.folder("node");
      write(fresh.resolve("package.json"), Resources.text("/dombridge/browser/node/package.json"));
      List<String> install =
          List.of(
              Programs.find("npm").toString(),
              "install",
              "--prefix=" + fresh,
              "--cache=" + fresh.resolveSibling("npm-cache"),
              "--no-audit",
              "--no-fund",
              "--no-update-notifier",
              "--ignore-scripts",
              tarball().toString());
      try (var npm = new ChildProcess(install, Map.of())) {
        assertThat(npm.awaitExit()).as(() -> npm.lines().toString()).isZero();
      }
      folder = fresh;
    }
    return folder;
  }

  /** Returns the text of an installed file, such as {@code jquery/dist/jquery.js}. */
  public static String installed(String path) {
    try {
      return Files.readString(folder().resolve("node_modules").resolve(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Saves a script in the project and starts it, with HUB_URL and DOMBRIDGE_SECRET set. */
  public static ChildProcess start(String fileName, String script, URI hub) {
    return start(write(folder().resolve(fileName), script), hub);
  }

  /** Starts a script from any folder, on a Node that has no WebSocket of its own. */
  public static ChildProcess start(Path script, URI hub) {
    return new ChildProcess(
        List.of(Programs.find("node").toString(), "--no-experimental-websocket", script.toString()),
        Map.of("HUB_URL", hub.toString(), "DOMBRIDGE_SECRET", Hubs.SECRET));
  }

  public static Path write(Path file, String text) {
    try {
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path tarball() {
    try (Stream<Path> built = Files.list(Path.of("../bridge-client/target").toAbsolutePath())) {
      return built.filter(file -> file.toString().endsWith(".tgz")).findFirst().orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
