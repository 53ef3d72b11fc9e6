package dombridge.hub.internal.cli;

import dombridge.hub.HubException;
import dombridge.hub.internal.connector.HubAddress;
import dombridge.hub.internal.util.Certificates;
import dombridge.wire.Codes;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which hub a client command talks to. */
final class HubOptions {
  @Option(
      names = "--hub",
      paramLabel = "URL",
      description = "The hub (http://127.0.0.1:5883); or set DOMBRIDGE_HUB.")
  private String url = "http://127.0.0.1:5883";

  @Option(
      names = "--secret-file",
      paramLabel = "FILE",
      description = "Read the secret from here; or set DOMBRIDGE_SECRET_FILE.")
  private @Nullable Path secretFile;

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      description = "Trust the certificates in this PEM file; or set DOMBRIDGE_CA.")
  private @Nullable Path ca;

  HubAddress settings(Terminal terminal, String command) {
    return new HubAddress(
        HubAddress.socketUri(url),
        terminal.secrets().forClient(null, secretFile),
        "dombridge-hub " + command,
        ca == null ? null : Certificates.trusting(ca));
  }

  /** Returns the hub's http(s) address, ending in a slash. */
  static URI root(HubAddress settings) {
    return URI.create(settings.uri().toString().replaceFirst("^ws", "http")).resolve(".");
  }

  static HubException unreachable(HubAddress settings, String reason) {
    String advice =
        reason.contains("PKIX")
            ? "its certificate is not trusted); give it with --ca."
            : reason + "); start it, or check --hub.";
    return new HubException(
        Codes.DISCONNECTED, "Cannot reach the hub at " + root(settings) + " (" + advice);
  }
}
