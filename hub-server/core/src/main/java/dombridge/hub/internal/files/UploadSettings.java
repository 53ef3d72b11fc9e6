package dombridge.hub.internal.files;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where uploads are kept, and how many bytes they may take there together. */
public record UploadSettings(Path folder, long maxBytes) {
  public static final UploadSettings DEFAULT =
      new UploadSettings(Path.of(System.getProperty("java.io.tmpdir")), 4L << 30);

  /** Returns these settings with another folder, which must exist. */
  public UploadSettings in(Path other) {
    if (!Files.isDirectory(other)) {
      throw new IllegalArgumentException(
          "The upload folder " + other.toAbsolutePath() + " is not a folder.");
    }
    return new UploadSettings(other, maxBytes);
  }

  /** Returns these settings with another bound, which must be positive. */
  public UploadSettings upTo(long bytes) {
    if (bytes <= 0) {
      throw new IllegalArgumentException("The upload space must be positive, not " + bytes + ".");
    }
    return new UploadSettings(folder, bytes);
  }
}
