package dombridge.bundler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Packs the built files as {@code npm pack} would, without needing npm. */
final class NpmPackage {
  private NpmPackage() {}

  static void write(Layout layout, String version) throws IOException {
    try (var tar =
        new TarArchiveOutputStream(
            new GZIPOutputStream(Files.newOutputStream(layout.tarball(version))))) {
      String manifest = Files.readString(layout.npm().resolve("package.json"));
      add(tar, "package.json", manifest.replace("%version%", version).getBytes(UTF_8));
      add(tar, "LICENSE", Files.readAllBytes(layout.licence()));
      for (Path file : Layout.filesIn(layout.built())) {
        add(tar, file.getFileName().toString(), Files.readAllBytes(file));
      }
      // TypeScript takes the module format of declarations from their extension.
      add(tar, "bridge.d.mts", Files.readAllBytes(layout.built().resolve("bridge.d.ts")));
    }
  }

  private static void add(TarArchiveOutputStream tar, String name, byte[] content)
      throws IOException {
    TarArchiveEntry entry = new TarArchiveEntry("package/" + name);
    entry.setSize(content.length);
    entry.setModTime(0);
    tar.putArchiveEntry(entry);
    tar.write(content);
    tar.closeArchiveEntry();
  }
}
