package dombridge.hub.internal.files;

import dombridge.hub.HubException;
import dombridge.hub.Upload;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Codes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The files of one form on disk, within the room that all uploads share. Thread-safe. */
final class TemporaryFiles {
  private static final Logger LOG = LoggerFactory.getLogger(TemporaryFiles.class);
  private static final String PREFIX = "dombridge-upload-";
  private static final int BLOCK_BYTES = 4096;
  private static final WarnOnceLog FULL =
      new WarnOnceLog(LOG, "Uploads fill their room on disk. For more, raise {}.");

  final List<Upload> uploads;
  private final Quota space;
  private final @Nullable String ip;
  private long taken;
  private boolean deleted;

  /** Chooses the paths, and writes nothing yet. */
  TemporaryFiles(List<SentFile> files, Path folder, Quota space, @Nullable String ip) {
    this.ip = ip;
    this.space = space;
    this.uploads =
        files.stream()
            .map(
                file ->
                    new Upload(
                        file.name(),
                        file.type(),
                        file.size(),
                        folder.resolve(PREFIX + RandomTokens.unguessable())))
            .toList();
  }

  /** Deletes what a process that was killed has left. Others may be using the folder now. */
  static void sweep(Path folder) {
    Instant old = Instant.now().minus(Duration.ofDays(1));
    try (var files = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path file : files) {
        if (file.toFile().lastModified() < old.toEpochMilli()) {
          delete(file);
        }
      }
    } catch (IOException e) {
      LOG.warn("Cannot read the upload folder {}", folder, e);
    }
  }

  long size() {
    return uploads.stream().mapToLong(Upload::size).sum();
  }

  /**
   * Makes the empty files. Room is taken only as bytes arrive, so a promise holds none.
   *
   * @throws HubException OVERLOADED if they would not fit as things stand
   */
  synchronized void create() throws IOException {
    if (size() > space.limit() - space.used()) {
      throw full();
    }
    for (Upload upload : uploads) {
      // Even an empty file takes a block.
      take(upload.size() < BLOCK_BYTES ? BLOCK_BYTES - upload.size() : 0);
      if (upload.path().getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            upload.path(),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      } else {
        Files.createFile(upload.path());
      }
    }
  }

  /** Adds to a file, or throws OVERLOADED if other uploads have taken the room meanwhile. */
  synchronized void append(int file, byte[] bytes) throws IOException {
    take(bytes.length);
    Files.write(uploads.get(file).path(), bytes, StandardOpenOption.APPEND);
  }

  /** Deletes those that the listener has not moved. */
  synchronized void deleteAll() {
    deleted = true;
    uploads.forEach(upload -> delete(upload.path()));
    space.release(ip, taken);
    taken = 0;
  }

  private void take(long bytes) {
    if (deleted) {
      throw new HubException(Codes.RESTARTING, "The module is stopping; send the form again.");
    }
    // An address's only upload may use the reserve, since a listener's limit may be all the space.
    boolean isAllowed = ip == null || space.usedBy(ip) == taken || space.admits(ip, bytes);
    space.acquire(ip, bytes);
    if (!isAllowed || space.isExceeded()) {
      space.release(ip, bytes);
      throw full();
    }
    taken += bytes;
  }

  private static HubException full() {
    FULL.warn("maxUploadSpace");
    return new HubException(Codes.OVERLOADED, "There is no room for more uploads; try later.");
  }

  private static void delete(Path file) {
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      LOG.warn("Cannot delete the upload {}", file, e);
    }
  }
}
