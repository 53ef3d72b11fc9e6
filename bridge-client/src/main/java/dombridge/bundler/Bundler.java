package dombridge.bundler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Makes the files that the hub serves, and the npm package, from TeaVM's output and the shell. */
public final class Bundler {
  /** An alarm for a heavy part of the JDK that slips in, and no target to squeeze code for. */
  private static final int MAX_GZIPPED_BYTES = 96 * 1024;

  private static final Pattern IMPORT = Pattern.compile(" from \"\\./(.+)\";");

  private final Path module;
  private final Path served;

  private Bundler(Path module) throws IOException {
    this.module = module;
    this.served = Files.createDirectories(module.resolve("target/classes/dombridge/client"));
  }

  /** Takes the bridge-client folder and the project's version. */
  public static void main(String[] args) throws IOException {
    var bundler = new Bundler(Path.of(args[0]));
    bundler.writeScripts();
    bundler.writeDeclarations();
    bundler.writeNpmPackage(args[1]);
  }

  private void writeScripts() throws IOException {
    Path shell = module.resolve("src/main/js");
    // java.js can run first, since it uses its imports only when it is called. The shell then stays
    // in one piece, which compresses better.
    List<Path> modules = new ArrayList<>(List.of(module.resolve("target/javascript/java.js")));
    for (Path file : filesIn(shell)) {
      addAfterImports(file, modules);
    }
    var minifier = new Minifier(modules);
    minifier.embedSources(module.resolve("src/main/java"));
    minifier.embedSources(module.resolveSibling("src-shared/src/main/java"));
    for (Path wrapper : filesIn(shell.resolve("wrappers"))) {
      minifier.write(Files.readString(wrapper), served.resolve(wrapper.getFileName()));
    }
    minifier.writeMap(served.resolve("bridge.js.map"));
    for (Path adapter : filesIn(shell.resolve("adapters"))) {
      Files.copy(adapter, served.resolve(adapter.getFileName()), REPLACE_EXISTING);
    }
    System.out.println(checkSize(Files.readAllBytes(served.resolve("bridge.js"))));
  }

  /**
   * Adds a module of the shell, unless it is there. These must not import each other in a cycle.
   */
  private static void addAfterImports(Path file, List<Path> modules) throws IOException {
    if (modules.stream().noneMatch(each -> each.endsWith(file.getFileName()))) {
      for (MatchResult each : IMPORT.matcher(Files.readString(file)).results().toList()) {
        addAfterImports(file.resolveSibling(each.group(1)), modules);
      }
      modules.add(file);
    }
  }

  /** Describes the script's size, or fails if it is over the limit. */
  static String checkSize(byte[] script) throws IOException {
    var gzipped = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(gzipped)) {
      out.write(script);
    }
    String report =
        "bridge.js is " + gzipped.size() + " bytes gzipped, and the limit is " + MAX_GZIPPED_BYTES;
    if (gzipped.size() > MAX_GZIPPED_BYTES) {
      throw new IllegalStateException(report);
    }
    return report;
  }

  private void writeDeclarations() throws IOException {
    var types = new StringBuilder("/// <reference lib=\"dom\" />\n");
    for (Path part : filesIn(module.resolve("src/main/types"))) {
      types.append('\n').append(Files.readString(part));
    }
    Files.writeString(served.resolve("bridge.d.ts"), types);
  }

  /** Packs as {@code npm pack} would, so that the build does not need npm. */
  private void writeNpmPackage(String version) throws IOException {
    Path tarball = module.resolve("target/dombridge-" + version + ".tgz");
    try (var tar =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(tarball)))) {
      String manifest = Files.readString(module.resolve("src/main/npm/package.json"));
      add(tar, "package.json", manifest.replace("%version%", version).getBytes(UTF_8));
      add(tar, "LICENSE", Files.readAllBytes(module.resolveSibling("LICENSE")));
      for (Path file : filesIn(served)) {
        add(tar, file.getFileName().toString(), Files.readAllBytes(file));
      }
      add(tar, "bridge.mjs.map", Files.readAllBytes(served.resolve("bridge.js.map")));
      // TypeScript takes the module format of declarations from their extension.
      add(tar, "bridge.d.mts", Files.readAllBytes(served.resolve("bridge.d.ts")));
    }
  }

  private static void add(TarArchiveOutputStream tar, String name, byte[] content)
      throws IOException {
    var entry = new TarArchiveEntry("package/" + name);
    entry.setSize(content.length);
    entry.setModTime(0);
    tar.putArchiveEntry(entry);
    tar.write(content);
    tar.closeArchiveEntry();
  }

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
