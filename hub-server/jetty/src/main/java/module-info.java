/**
 * The hub's web server and HTTP API. It is a service of {@code dombridge.hub}, which is the module
 * to require.
 */
module dombridge.hub.jetty {
  requires com.fasterxml.jackson.databind;
  requires com.github.benmanes.caffeine;
  requires dombridge.hub;
  requires java.net.http;
  requires jdk.management;
  requires org.eclipse.jetty.compression.gzip;
  requires org.eclipse.jetty.compression.server;
  requires micrometer.core;
  requires micrometer.registry.prometheus;
  requires org.eclipse.jetty.server;
  requires org.eclipse.jetty.websocket.core.server;
  requires org.slf4j;
  requires static info.picocli;
  requires static org.jspecify;

  opens dombridge.hub.internal.httpapi to
      com.fasterxml.jackson.databind;

  provides dombridge.hub.internal.WebServer.Factory with
      dombridge.hub.internal.jetty.JettyWebServer.Provider;
}
