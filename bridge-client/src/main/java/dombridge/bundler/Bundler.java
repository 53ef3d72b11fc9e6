package dombridge.bundler;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Builds the files that the hub serves, unless they are up to date. */
public final class Bundler {
  private static final List<String> BUNDLES = List.of("bridge.js", "bridge.mjs");

  private final Layout layout;

  private Bundler(Layout layout) {
    this.layout = layout;
  }

  /** Takes the bridge-client folder and the project's version. */
  public static void main(String[] args) throws Exception {
    new Bundler(new Layout(Path.of(args[0]))).run(args[1]);
  }

  private void run(String version) throws Exception {
    Files.createDirectories(layout.work());
    Path stamp = layout.work().resolve("inputs.sha256");
    String inputs = Fingerprint.of(layout.inputs());
    if (!Files.exists(stamp) || !Files.readString(stamp).equals(inputs)) {
      Files.deleteIfExists(stamp);
      build();
      NpmPackage.write(layout, version);
      Files.writeString(stamp, inputs);
    }
    publish();
  }

  private void build() throws Exception {
    Files.createDirectories(layout.built());
    Minifier minifier = new Minifier(layout, JavaCompilation.run(layout));
    for (String name : BUNDLES) {
      minifier.write(name);
    }
    int size = SizeLimit.check(Files.readAllBytes(layout.built().resolve("bridge.js")));
    System.out.println("Built bridge.js: " + size + " bytes gzipped");
    for (Path adapter : Layout.filesIn(layout.shell().resolve("adapters"))) {
      copy(adapter, layout.built());
    }
    StringBuilder types = new StringBuilder("/// <reference lib=\"dom\" />\n");
    for (Path part : Layout.filesIn(layout.types())) {
      types.append('\n').append(Files.readString(part));
    }
    Files.writeString(layout.built().resolve("bridge.d.ts"), types);
  }

  // The compiler may have emptied target/classes, even though nothing in it came out different.
  private void publish() throws IOException {
    Path served = Files.createDirectories(layout.classes().resolve("dombridge/client"));
    for (Path file : Layout.filesIn(layout.built())) {
      copy(file, served);
    }
  }

  private static void copy(Path file, Path folder) throws IOException {
    Path copy = folder.resolve(file.getFileName());
    if (!Files.exists(copy) || Files.mismatch(file, copy) >= 0) {
      Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
    }
  }
}
