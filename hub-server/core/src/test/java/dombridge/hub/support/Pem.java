package dombridge.hub.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;

/** Writes a test keystore's contents as the PEM files that nginx and {@code --ca} take. */
public final class Pem {
  private Pem() {}

  public static Path certificate(TestKeystore keys, Path folder)
      throws IOException, GeneralSecurityException {
    return write(
        folder.resolve("certificate.pem"),
        "CERTIFICATE",
        keys.load().getCertificate("hub").getEncoded());
  }

  public static Path privateKey(TestKeystore keys, Path folder)
      throws IOException, GeneralSecurityException {
    byte[] key = keys.load().getKey("hub", TestKeystore.PASSWORD.toCharArray()).getEncoded();
    return write(folder.resolve("key.pem"), "PRIVATE KEY", key);
  }

  private static Path write(Path file, String label, byte[] contents) throws IOException {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(contents);
    return Files.writeString(
        file, "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n");
  }
}
