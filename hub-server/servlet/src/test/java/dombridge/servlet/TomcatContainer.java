package dombridge.servlet;

import jakarta.servlet.ServletContainerInitializer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.servlets.DefaultServlet;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.websocket.server.WsSci;

final class TomcatContainer implements Container {
  private static final Logger LOG = Logger.getLogger("org.apache");

  private final Tomcat tomcat = new Tomcat();
  private final Context context;

  TomcatContainer(Path files, ServletContainerInitializer application)
      throws IOException, LifecycleException {
    LOG.setLevel(Level.WARNING);
    tomcat.setBaseDir(Files.createTempDirectory(Path.of("target"), "tomcat").toString());
    tomcat.setPort(0);
    tomcat.getConnector().setProperty("address", "127.0.0.1");
    tomcat.getConnector().setProperty("compression", "on");
    tomcat.getConnector().setEncodedSolidusHandling("passthrough");
    tomcat.getConnector().setEncodedReverseSolidusHandling("passthrough");
    context = tomcat.addContext("/app", files.toString());
    Tomcat.addServlet(context, "default", new DefaultServlet());
    context.addServletMappingDecoded("/", "default");
    context.addWelcomeFile("index.html");
    context.addServletContainerInitializer(new WsSci(), null);
    context.addServletContainerInitializer(application, null);
    tomcat.start();
  }

  @Override
  public URI uri() {
    return URI.create("http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/app/");
  }

  void undeploy() {
    tomcat.getHost().removeChild(context);
  }

  @Override
  public void close() throws LifecycleException {
    tomcat.stop();
    tomcat.destroy();
  }
}
