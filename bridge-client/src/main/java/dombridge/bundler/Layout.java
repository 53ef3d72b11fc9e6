package dombridge.bundler;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Where the build reads and writes, given the bridge-client folder. */
record Layout(Path module) {
  Path shell() {
    return module.resolve("src/main/js");
  }

  Path types() {
    return module.resolve("src/main/types");
  }

  List<Path> javaSources() {
    return List.of(
        module.resolve("src/main/java"), module.resolveSibling("src-shared/src/main/java"));
  }

  Path npm() {
    return module.resolve("src/main/npm");
  }

  Path licence() {
    return module.resolveSibling("LICENSE");
  }

  Path tarball(String version) {
    return module.resolve("target/dombridge-" + version + ".tgz");
  }

  Path classes() {
    return module.resolve("target/classes");
  }

  Path work() {
    return module.resolve("target/bundler");
  }

  Path built() {
    return work().resolve("built");
  }

  /** Returns the class path that Maven runs the bundler with. */
  List<Path> classPath() throws URISyntaxException {
    List<Path> entries = new ArrayList<>();
    for (URL url : ((URLClassLoader) Layout.class.getClassLoader()).getURLs()) {
      entries.add(Path.of(url.toURI()));
    }
    return entries;
  }

  /** Returns the files and folders that the output depends on. */
  List<Path> inputs() {
    Path shared = module.resolveSibling("src-shared/src/main");
    return List.of(
        module.resolve("src/main"),
        module.resolve("pom.xml"),
        shared,
        module.resolveSibling("pom.xml"));
  }

  /** Returns the files at any depth under a path, in a fixed order. */
  static List<Path> filesIn(Path path) throws IOException {
    try (Stream<Path> files = Files.walk(path)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
