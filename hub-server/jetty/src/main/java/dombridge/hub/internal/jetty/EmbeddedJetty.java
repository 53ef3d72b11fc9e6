package dombridge.hub.internal.jetty;

import dombridge.hub.internal.ResolvedHubConfig;
import dombridge.hub.internal.jetty.exchange.ConnectionLimiter;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.WarnOnceLog;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.HostPort;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.LoggerFactory;

/** The Jetty server of a hub that is not mounted in somebody else's. */
final class EmbeddedJetty {
  private static final WarnOnceLog REFUSED =
      new WarnOnceLog(LoggerFactory.getLogger(EmbeddedJetty.class), "Refused a request: {}");
  // After a restart every client comes back within a moment of the others.
  private static final int ACCEPT_QUEUE = 4096;
  private static final int STOP_MILLIS = 500;
  // Twice Jetty's default, since a browser sends the cookies of every application on the host.
  private static final int MAX_HEADER_BYTES = 16 * 1024;
  // The HTTP API's paths hold event names and Base64, with slashes and percent signs of their own.
  private static final UriCompliance NAMES_IN_PATHS =
      UriCompliance.DEFAULT.with(
          "NAMES_IN_PATHS",
          UriCompliance.Violation.AMBIGUOUS_EMPTY_SEGMENT,
          UriCompliance.Violation.AMBIGUOUS_PATH_ENCODING,
          UriCompliance.Violation.AMBIGUOUS_PATH_PARAMETER,
          UriCompliance.Violation.AMBIGUOUS_PATH_SEGMENT,
          UriCompliance.Violation.AMBIGUOUS_PATH_SEPARATOR,
          UriCompliance.Violation.BAD_UTF8_ENCODING,
          UriCompliance.Violation.ILLEGAL_PATH_CHARACTERS,
          UriCompliance.Violation.SUSPICIOUS_PATH_CHARACTERS);

  private final Server server;
  private final URI uri;

  /** Takes the port. */
  EmbeddedJetty(ResolvedHubConfig.Listen listen, MemoryBudget memory, Loop loop) {
    var threads = new QueuedThreadPool();
    threads.setName("dombridge-io");
    threads.setStopTimeout(STOP_MILLIS);
    server = new Server(threads);
    // Jetty's own error page would repeat the request's URL.
    server.setErrorHandler((request, response, callback) -> sendStatus(response, callback));
    ServerConnector connector = connector(listen, loop);
    connector.addBean(new ConnectionLimiter(memory.quota(MemoryBudget.Use.HTTP)));
    server.addConnector(connector);
    String host = HostPort.normalizeHost(listen.host());
    try {
      if (new InetSocketAddress(listen.host(), 0).isUnresolved()) {
        throw new IOException("no such host");
      }
      connector.open();
    } catch (IOException e) {
      String reason = (e.getCause() == null ? e : e.getCause()).getMessage();
      throw new UncheckedIOException(
          "Cannot listen on "
              + host
              + ":"
              + listen.port()
              + " ("
              + reason
              + "); choose another port or host.",
          e);
    }
    String scheme = listen.keystore() == null ? "http" : "https";
    uri = URI.create(scheme + "://" + host + ":" + connector.getLocalPort() + "/");
  }

  URI uri() {
    return uri;
  }

  /** Serves everything. {@code views} has the routes with parameters, which may hold slashes. */
  void start(Handler everything, Handler views) {
    server.setHandler(new Handler.Sequence(new AmbiguousPaths(views), everything));
    LifeCycle.start(server);
  }

  void stop() {
    LifeCycle.stop(server);
    ((ServerConnector) server.getConnectors()[0]).close();
  }

  private ServerConnector connector(ResolvedHubConfig.Listen listen, Loop loop) {
    var http = new HttpConfiguration();
    http.setSendServerVersion(false);
    http.setRequestHeaderSize(MAX_HEADER_BYTES);
    http.setUriCompliance(NAMES_IN_PATHS);
    SslContextFactory.Server tls = null;
    if (listen.keystore() != null) {
      // With one certificate, checking the host is the client's business.
      http.addCustomizer(new SecureRequestCustomizer(false));
      tls = tls(listen.keystore());
    }
    var connector = new HubConnector(server, tls, http, loop);
    connector.setHost(listen.host());
    connector.setPort(listen.port());
    connector.setAcceptQueueSize(ACCEPT_QUEUE);
    return connector;
  }

  private static SslContextFactory.Server tls(ResolvedHubConfig.Keystore keystore) {
    try {
      if (!Files.isRegularFile(keystore.file())) {
        throw new IOException("there is no such file");
      }
      KeyStore keys =
          KeyStore.getInstance(keystore.file().toFile(), keystore.password().toCharArray());
      boolean hasKey = false;
      for (String alias : Collections.list(keys.aliases())) {
        hasKey |= keys.isKeyEntry(alias);
      }
      if (!hasKey) {
        throw new IOException("it holds no private key");
      }
      var tls = new SslContextFactory.Server();
      tls.setKeyStore(keys);
      tls.setKeyStorePassword(keystore.password());
      return tls;
    } catch (IOException | GeneralSecurityException e) {
      throw new UncheckedIOException(
          "Cannot use the keystore " + keystore.file() + ": " + e.getMessage() + ".",
          new IOException(e));
    }
  }

  static boolean sendStatus(Response response, Callback callback) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/plain;charset=utf-8");
    String line = HttpStatus.getMessage(response.getStatus());
    if (response.getStatus() == HttpStatus.REQUEST_HEADER_FIELDS_TOO_LARGE_431) {
      line = "Its headers pass " + MAX_HEADER_BYTES + " bytes; clear this host's cookies.";
      // A page cannot read why its WebSocket was refused.
      REFUSED.warn(line);
    }
    Content.Sink.write(response, true, line + "\n", callback);
    return true;
  }
}
