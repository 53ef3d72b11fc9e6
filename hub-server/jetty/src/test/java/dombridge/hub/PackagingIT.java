package dombridge.hub;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Installs the library as the README says, into an empty repository, and uses it as a module. */
class PackagingIT {
  private static final String MODULE = Manual.page("docs/modules.md").samples("java").get(0);
  private static final String APP =
      """
      package app;

      import dombridge.events.Filter;
      import dombridge.hub.*;
      import dombridge.hub.testing.*;
      import java.util.Map;

      public class App {
        record Visitor(String name) {}

        public static void main(String[] arguments) throws Exception {
          try (TestHub test = TestHub.start()) {
            test.hub().dom(Filter.any()).on("do", e -> e.page().text("#out", e.form(Visitor.class).name()));
            TestPage page = test.openPage();
            page.submit("greet", Map.of("name", "Ada"));
            test.hub().startTask("job", new Visitor("Ada")).progress(50);
            System.out.println("test kit: " + page.takePatches().get(0).value());
          }
          try (HubClient client = HubClient.connect(arguments[0])) {
            System.out.println("client: " + client.request("echo", new Visitor("Bob"), Visitor.class).get());
          }
          try {
            System.out.println("Listening on " + HubServer.start(config -> config.port(0)).uri());
          } catch (IllegalStateException e) {
            System.out.println(e.getMessage());
          }
        }
      }
      """;
  // The usual local repository is asked first, so that little is fetched twice.
  private static final String SETTINGS =
      """
      <settings>
        <profiles><profile>
          <id>cache</id>
          <repositories><repository>CACHE</repository></repositories>
          <pluginRepositories><pluginRepository>CACHE</pluginRepository></pluginRepositories>
        </profile></profiles>
        <activeProfiles><activeProfile>cache</activeProfile></activeProfiles>
      </settings>
      """;
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId><artifactId>app</artifactId><version>1</version>
        <properties><maven.compiler.release>17</maven.compiler.release></properties>
        <dependencies>DEPENDENCY</dependencies>
      </project>
      """;

  @TempDir static Path folder;
  private static List<String> demoOutput;
  private static List<String> installOutput;
  private static List<String> fetched;
  private static List<String> fetchedByDemo;

  @RegisterExtension final Hubs hubs = new Hubs();

  @BeforeAll
  static void buildTheDemoAndInstallOnANewMachine() throws IOException {
    String cache = Path.of(System.getProperty("localRepository")).toUri().toString();
    Path settings = folder.resolve("settings.xml");
    Files.writeString(
        settings,
        SETTINGS.replace(
            "CACHE",
            "<id>cache</id><url>"
                + cache
                + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases>"));
    run(Manual.ROOT, "tar c --exclude=target --exclude=.git . | tar x -C '" + folder + "'");
    Files.writeString(
        folder.resolve(".mvn/maven.config"),
        "--global-settings="
            + settings
            + "\n-Dmaven.repo.local="
            + folder.resolve("repository")
            + "\n");

    try (var demo = start(folder, "exec ./build.sh demo --port 0")) {
      demo.awaitLine("Building DOMBridge demo");
      demo.awaitLine("The demo is at");
      demoOutput = demo.lines();
    }
    fetchedByDemo = filesInRepository();
    assertThat(Manual.page("README.md").text()).contains("`./build.sh install`");
    installOutput = run(folder, "./build.sh install");
    fetched = filesInRepository().stream().filter(name -> name.endsWith(".jar")).toList();
  }

  private static List<String> filesInRepository() throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("repository"))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  @Test
  void theDemoFetchesNothingOfSpringOrServletsAndTheInstallHasBoth() {
    assertThat(fetchedByDemo)
        .anyMatch(name -> name.endsWith(".pom"))
        .noneMatch(Pattern.compile("spring|servlet|tomcat|jakarta.websocket").asPredicate());
    assertThat(fetched)
        .contains("dombridge-servlet-0.1.0.jar", "dombridge-spring-boot-starter-0.1.0.jar");
  }

  @Test
  void theDemoAndTheInstallFetchNoTestToolAndShowTheirProgress() {
    assertThat(fetched)
        .anyMatch(jar -> jar.startsWith("jetty-server"))
        .noneMatch(
            Pattern.compile(
                    "playwright|driver|junit|surefire|failsafe|assertj|awaitility|jqwik|jazzer|archunit|spotless|error_prone_core")
                .asPredicate());
    assertThat(demoOutput).anyMatch(line -> line.contains("fetching jetty-server"));
    assertThat(installOutput).anyMatch(line -> line.startsWith("Building DOMBridge core"));
  }

  @Test
  void theClientAndTheTestKitNeedOnlyTheCoreAndOneRequires() throws IOException {
    List<Path> jars = buildApp("core", Manual.page("docs/modules.md").samples("xml").get(0));

    assertThat(jars).noneMatch(jar -> jar.getFileName().toString().contains("jetty"));
    assertThat(jars.stream().mapToLong(jar -> jar.toFile().length()).sum()).isLessThan(5_500_000);
    assertThat(runApp(jars).awaitLine("needs a web server")).contains("dombridge:dombridge-hub");
  }

  @Test
  void theWholeHubRunsOnTheModulePathWithTheSameRequires() throws IOException {
    URI app =
        runApp(buildApp("hub", Manual.page("README.md").samples("xml").get(0))).awaitAddress();
    hubs.module(app).room("lobby").members().join();

    for (String route :
        List.of(
            "/bridge.js",
            "/inspect",
            "/inspect/state",
            "/metrics",
            "/emit/a",
            "/callback/a/aHR0cDovLzEyNy4wLjAuMTox",
            "/status")) {
      assertThat(Http.get(app, route, "Authorization: Bearer " + Hubs.SECRET).status())
          .as(route)
          .isEqualTo(200);
    }
  }

  @Test
  void constraintsAreCheckedOnTheModulePathAndIgnoredWithoutAProvider() throws IOException {
    String core = Manual.page("docs/modules.md").samples("xml").get(0);
    String provider =
        "<dependency><groupId>org.hibernate.validator</groupId><artifactId>hibernate-validator</artifactId>"
            + "<version>9.2.0.Final</version></dependency>";
    List<Path> jars =
        buildApp(
            "validating",
            core + provider,
            MODULE.replace("}", "requires jakarta.validation; }"),
            APP.replace(
                "Visitor(String name)",
                "Visitor(@jakarta.validation.constraints.Size(max = 2) String name)"));

    startApp(jars).awaitLine("BAD_DATA: Check the field \"name\": size must be between 0 and 2");
    runApp(jars.stream().filter(jar -> !jar.toString().contains("hibernate")).toList());
  }

  private static List<Path> buildApp(String name, String dependency) throws IOException {
    return buildApp(name, dependency, MODULE, APP);
  }

  /** Compiles the program in a Maven project with this dependency, and returns its module path. */
  private static List<Path> buildApp(String name, String dependency, String module, String app)
      throws IOException {
    Path project = folder.resolve("app-" + name);
    Path source = Files.createDirectories(project.resolve("src/main/java/app"));
    Files.writeString(project.resolve("pom.xml"), POM.replace("DEPENDENCY", dependency));
    Files.writeString(source.resolveSibling("module-info.java"), module);
    Files.writeString(source.resolve("App.java"), app);
    run(
        project,
        "mvn -B -q org.apache.maven.plugins:maven-compiler-plugin:3.16.0:compile"
            + " org.codehaus.mojo:exec-maven-plugin:3.6.4:exec"
            + " -Dexec.executable=echo -Dexec.args=%classpath -Dexec.outputFile=path");
    String path = Files.readString(project.resolve("path")).strip();
    return Stream.of(path.split(File.pathSeparator, -1)).map(Path::of).toList();
  }

  private ChildProcess runApp(List<Path> jars) {
    ChildProcess app = startApp(jars);
    app.awaitLine("test kit: Ada");
    app.awaitLine("client: Visitor[name=Bob]");
    return app;
  }

  private ChildProcess startApp(List<Path> jars) {
    HubServer hub = hubs.start();
    hub.handle("echo", Object.class, (data, event) -> data);
    String modulePath = jars.stream().map(Path::toString).collect(joining(File.pathSeparator));
    return hubs.closeLater(
        new ChildProcess(
            ChildProcess.javaCommand("-p", modulePath, "-m", "app/app.App", hub.uri().toString()),
            Map.of("DOMBRIDGE_SECRET", Hubs.SECRET)));
  }

  private static List<String> run(Path directory, String command) {
    try (var process = start(directory, command)) {
      assertThat(process.awaitExit()).as(() -> String.join("\n", process.lines())).isZero();
      return process.lines();
    }
  }

  private static ChildProcess start(Path directory, String command) {
    return new ChildProcess(
        List.of("bash", "-c", "cd \"$0\" && " + command, directory.toString()),
        Map.of("DOMBRIDGE_SECRET", Hubs.SECRET));
  }
}
