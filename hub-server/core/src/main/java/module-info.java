/**
 * The DOMBridge API, its test kit, and the hub without a web server. Open the packages whose
 * records cross the hub, as Jackson asks of any module.
 */
@SuppressWarnings("module") // The web servers' modules are built after this one.
module dombridge.hub {
  requires transitive com.fasterxml.jackson.databind;
  requires transitive dombridge.shared;
  requires com.fasterxml.jackson.datatype.jdk8;
  requires com.fasterxml.jackson.datatype.jsr310;
  requires dombridge.client;
  requires java.net.http;
  requires org.jsoup;
  requires org.slf4j;
  requires owasp.encoder;
  requires static io.nats.jnats;
  requires static jakarta.validation;
  requires static org.eclipse.jetty.server;
  requires static org.jetbrains.annotations;
  requires static org.jspecify;

  exports dombridge.hub;
  exports dombridge.hub.testing;
  exports dombridge.hub.internal to
      dombridge.hub.jetty,
      dombridge.servlet,
      dombridge.spring;
  exports dombridge.hub.internal.client to
      dombridge.hub.jetty,
      dombridge.servlet,
      dombridge.spring;
  exports dombridge.hub.internal.connection to
      dombridge.hub.jetty,
      dombridge.servlet,
      dombridge.spring;
  exports dombridge.hub.internal.connector to
      dombridge.hub.jetty;
  exports dombridge.hub.internal.form to
      dombridge.spring;
  exports dombridge.hub.internal.json to
      dombridge.hub.jetty;
  exports dombridge.hub.internal.monitoring to
      dombridge.hub.jetty,
      dombridge.spring;
  exports dombridge.hub.internal.routing to
      dombridge.hub.jetty,
      dombridge.servlet;
  exports dombridge.hub.internal.service to
      dombridge.hub.jetty,
      dombridge.servlet;
  exports dombridge.hub.internal.transport to
      dombridge.hub.jetty,
      dombridge.servlet,
      dombridge.spring;
  exports dombridge.hub.internal.transport.http to
      dombridge.hub.jetty,
      dombridge.servlet;
  exports dombridge.hub.internal.transport.page to
      dombridge.hub.jetty,
      dombridge.servlet;
  exports dombridge.hub.internal.view.protocol to
      dombridge.servlet;
  exports dombridge.hub.internal.util to
      dombridge.hub.jetty,
      dombridge.servlet,
      dombridge.spring;

  opens dombridge.hub.internal.client to
      com.fasterxml.jackson.databind;
  opens dombridge.hub.internal.diagnostics to
      com.fasterxml.jackson.databind;
  opens dombridge.hub.internal.monitoring to
      com.fasterxml.jackson.databind;
  opens dombridge.hub.internal.routing to
      com.fasterxml.jackson.databind;
  opens dombridge.hub.internal.service to
      com.fasterxml.jackson.databind;
  opens dombridge.hub.internal.view.protocol to
      com.fasterxml.jackson.databind;

  uses dombridge.hub.internal.WebServer.Factory;
}
