package dombridge.hub.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A fresh self-signed certificate for the loopback address. */
public record TestKeystore(Path file) {
  public static final String PASSWORD = "changeit";

  public static TestKeystore create(Path folder) {
    return create(folder, "ip:127.0.0.1,dns:localhost");
  }

  /** Makes one for these subject alternative names, as keytool writes them. */
  public static TestKeystore create(Path folder, String names) {
    Path file = folder.resolve("test.p12");
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    try (var process =
        new ChildProcess(
            List.of(
                keytool,
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                "hub",
                "-dname",
                "CN=localhost",
                "-ext",
                "SAN=" + names,
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD),
            Map.of())) {
      assertThat(process.awaitExit()).as(() -> process.lines().toString()).isZero();
    }
    return new TestKeystore(file);
  }

  public KeyStore load() throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  /** Returns a client's context that trusts this certificate and no other. */
  public SSLContext trustingContext() throws IOException, GeneralSecurityException {
    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(load());
    var context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }
}
