package dombridge.hub.internal.util;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the secret: the one given, else the file given, else the environment, else the one in the
 * user's home. There is no default secret.
 */
public final class SecretSource {
  public static final String VARIABLE = "DOMBRIDGE_SECRET";

  private static final Logger LOG = LoggerFactory.getLogger(SecretSource.class);
  private static final int GENERATED_BYTES = 32;

  private final @Nullable String fromEnvironment;
  private final Path homeFile;

  /** Makes the source for a process with this {@link #VARIABLE} and home folder. */
  public SecretSource(@Nullable String fromEnvironment, Path home) {
    this.fromEnvironment = fromEnvironment;
    this.homeFile = home.resolve(".dombridge").resolve("secret");
  }

  /** Returns the source for this process. */
  public static SecretSource standard() {
    return new SecretSource(System.getenv(VARIABLE), userHome());
  }

  /** Returns the user's home. Java 17 knows none for a user id with no name, as in a container. */
  public static Path userHome() {
    String home = System.getProperty("user.home");
    return Path.of(home.equals("?") ? System.getenv().getOrDefault("HOME", home) : home);
  }

  /** Returns a hub's secret, making the one in the user's home if there is no other. */
  public Secret forHub(@Nullable String given, @Nullable Path file) {
    if (given == null && file == null && fromEnvironment == null && Files.notExists(homeFile)) {
      generate();
    }
    return forClient(given, file);
  }

  /**
   * Returns a client's secret.
   *
   * @throws IllegalArgumentException if there is none, or it is too short
   * @throws UncheckedIOException if its file cannot be read
   */
  public Secret forClient(@Nullable String given, @Nullable Path file) {
    if (given != null) {
      if (file != null) {
        LOG.warn("A secret was given, so the secret file {} is not read.", file);
      }
      return new Secret(given);
    }
    if (file != null) {
      return read(file);
    }
    if (fromEnvironment != null) {
      if (fromEnvironment.contains("\uFFFD")) {
        throw new IllegalArgumentException(
            "This locale cannot carry the characters of " + VARIABLE + "; use a secret file.");
      }
      return new Secret(trim(fromEnvironment));
    }
    if (Files.notExists(homeFile)) {
      throw new IllegalArgumentException(
          "No secret was found: set "
              + VARIABLE
              + ", give a secret file, or start a hub as this user first.");
    }
    return read(homeFile);
  }

  private static Secret read(Path file) {
    return new Secret(readText(file, "secret"));
  }

  /** Reads a file that holds a secret or a password, without what editors add around it. */
  public static String readText(Path file, String kind) {
    try {
      byte[] bytes = Files.readAllBytes(file);
      // Windows PowerShell writes UTF-16, whose byte-order mark starts with FF or FE.
      boolean utf16 = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
      return trim((utf16 ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      throw new UncheckedIOException("The " + kind + " file " + file + " is not UTF-8 text.", e);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the " + kind + " file " + file + ".", e);
    }
  }

  private static String trim(String text) {
    return text.replaceAll("^\uFEFF|[\r\n]+$", "");
  }

  // Written whole under another name first, so that hubs starting together agree on one secret.
  private void generate() {
    try {
      Path folder = Files.createDirectories(homeFile.resolveSibling(".").normalize());
      // Only its owner can read a temporary file.
      Path draft = Files.createTempFile(folder, "secret", null);
      try {
        Files.writeString(draft, RandomTokens.random(GENERATED_BYTES) + "\n");
        publish(draft);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write " + homeFile + "; set " + VARIABLE + " instead.", e);
    }
  }

  private void publish(Path draft) throws IOException {
    try {
      Files.createLink(homeFile, draft);
    } catch (FileAlreadyExistsException anotherHubWasFirst) {
      // Its secret serves as well as ours.
    } catch (IOException | UnsupportedOperationException noHardLinks) {
      Files.move(draft, homeFile);
    }
  }
}
