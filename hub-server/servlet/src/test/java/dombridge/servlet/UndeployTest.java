package dombridge.servlet;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.support.RawClient;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import java.io.File;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's application in a JVM of its own, which has no Jetty. */
class UndeployTest {
  private static final String TOMCATS_THREADS =
      "(http-nio|Catalina-utility|container|WebSocket background).*";
  // Those that run virtual threads, from Java 21 on.
  private static final String JVMS_THREADS = "(VirtualThread|ForkJoinPool-1)-.*";

  @Test
  void theManualShowsThisApplication() {
    Manual.page("docs/servlets.md").assertJavaSamplesAreIn(UndeployTest.class);
  }

  @Test
  void itRunsWithoutJettyAndLeavesNoThreadBehind(@TempDir Path files) {
    String withoutJetty =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> !entry.matches(".*(eclipse|hub-server).jetty.*"))
            .collect(joining(File.pathSeparator));
    try (var tomcat =
        new ChildProcess(
            ChildProcess.javaCommand(
                "-cp", withoutJetty, Deployment.class.getName(), files.toString()),
            Map.of("DOMBRIDGE_SECRET", Hubs.SECRET))) {
      URI app = tomcat.awaitAddress();
      assertThat(Http.get(app, "/app/hello/Ada").text())
          .contains("Hello, Ada", "src='/app/dombridge/bridge.js'");
      assertThat(
              Http.get(app, "/app/dombridge/status", "Authorization: Bearer " + Hubs.SECRET)
                  .status())
          .isEqualTo(200);
      try (var page = new RawClient(app.resolve("dombridge/")).hello("")) {
        page.request("dombridge:do:greet", "{}");
        assertThat(page.event("eventHub:patch").toString()).contains("Hello, null");

        Http.get(app, "/app/undeploy");

        assertThat(page.closeCode()).isEqualTo("RESTARTING");
      }
      assertThat(tomcat.awaitLine("Threads left")).endsWith("[]");
      assertThat(tomcat.lines()).noneMatch(line -> line.contains("failed to stop it"));
    }
  }

  @WebListener
  public static class Live implements ServletContextListener {
    @Override
    public void contextInitialized(ServletContextEvent startup) {
      HubServer hub = HubServer.create(config -> config.maxMemory(64 << 20));
      new HubFilter(hub).register(startup.getServletContext());

      hub.dom("greet").on("do", event -> event.page().text("#out", "Hello, " + event.user()));
      hub.view(
          "/hello/{name}",
          tab ->
              () ->
                  Html.of(
                      "<!doctype html><script src='/dombridge/bridge.js' data-bridge></script><p>Hello, {}",
                      tab.param("name")));
    }
  }

  static final class Deployment {
    private Deployment() {}

    public static void main(String[] arguments) throws Exception {
      Set<Thread> before = Thread.getAllStackTraces().keySet();
      var asked = new CountDownLatch(1);
      var tomcat =
          new TomcatContainer(
              Path.of(arguments[0]),
              (classes, context) -> {
                new Live().contextInitialized(new ServletContextEvent(context));
                context
                    .addFilter("undeploy", (request, response, chain) -> asked.countDown())
                    .addMappingForUrlPatterns(null, true, "/undeploy");
              });
      System.out.println("Listening on " + tomcat.uri());
      asked.await();
      tomcat.undeploy();
      System.out.println(
          "Threads left: "
              + Thread.getAllStackTraces().keySet().stream()
                  .filter(thread -> !before.contains(thread))
                  .map(Thread::getName)
                  .filter(name -> !name.matches(TOMCATS_THREADS) && !name.matches(JVMS_THREADS))
                  .toList());
    }
  }
}
