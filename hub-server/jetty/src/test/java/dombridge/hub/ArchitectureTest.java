package dombridge.hub;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dombridge.hub.support.Manual;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dependencies point one way: web server, transport, connection, routing, shared code. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dombridge");
  private static final String INTERNAL = "dombridge.hub.internal.";
  private static final String SHARED =
      "dombridge.events.. dombridge.markup dombridge.topics.. dombridge.wire";

  // Each package, then the other internal ones that it may use. "api" is dombridge.hub itself.
  private static final List<String> LAYERS =
      List.of(
          "util:",
          "json: util api",
          "routing: util",
          "connection: routing json util",
          "diagnostics: util",
          "html: util api",
          "form: diagnostics json util api",
          "files: util api",
          "connector: json util",
          "client: diagnostics connector files form html connection routing json util api",
          "view.protocol: json util api",
          "view.check: view.protocol form api",
          "view: diagnostics view.check view.protocol client form html connection routing json util api",
          "service: diagnostics view.protocol connection routing json util api",
          "transport.http: connection routing json util api",
          "transport: transport.http service connection routing util",
          "transport.page: diagnostics transport transport.http service view.protocol connection routing util api",
          "transport.socket: transport transport.http connection routing util",
          "transport.nats: connection routing json util",
          "monitoring: diagnostics transport transport.http service connection routing json util",
          "jetty.exchange: transport transport.http routing util",
          "httpapi: jetty.exchange transport transport.http service connection routing json util",
          "jetty: root httpapi jetty.exchange monitoring transport transport.http transport.page util",
          "cli: httpapi connector routing json util api");

  @Test
  void sharedCodeIsPlainJava() {
    classes()
        .that()
        .resideInAnyPackage(words(SHARED))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(words(SHARED + " java.. org.jspecify.. "))
        .check(SOURCE);
  }

  @Test
  void everyInternalPackageHasALayer() {
    assertThat(SOURCE)
        .map(JavaClass::getPackageName)
        .filteredOn(name -> name.startsWith(INTERNAL))
        .map(name -> name.substring(INTERNAL.length()))
        .isSubsetOf(LAYERS.stream().map(layer -> layer.split(":", -1)[0]).toList());
  }

  @Test
  void eachLayerUsesOnlyThoseListedForIt() {
    for (String layer : LAYERS) {
      String[] allowed =
          Stream.of(words(layer.replace(":", "")))
              .map(ArchitectureTest::packageOf)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(allowed[0])
          .should()
          .dependOnClassesThat(
              JavaClass.Predicates.resideInAPackage("dombridge.hub..")
                  .and(JavaClass.Predicates.resideOutsideOfPackages(allowed)))
          .check(SOURCE);
    }
  }

  // The API's own package is left out: its interfaces are below these, and its factories above.
  @Test
  void noInternalPackagesDependOnEachOtherInACycle() {
    slices().matching("dombridge.hub.(**)").should().beFreeOfCycles().check(SOURCE);
  }

  @Test
  void routingKnowsNothingOfJson() {
    noClasses()
        .that()
        .resideInAPackage(packageOf("routing"))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("(?i).*(json|jackson|wire\\.Frame).*")
        .check(SOURCE);
  }

  @ParameterizedTest
  @CsvSource({
    "io.nats.., transport.nats",
    "picocli.., cli",
    "io.micrometer.., jetty",
    "com.github.benmanes.., httpapi"
  })
  void anOptionalLibraryStaysInOnePackage(String library, String user) {
    noClasses()
        .that()
        .resideOutsideOfPackage(packageOf(user))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(SOURCE);
  }

  @Test
  void oneClassUsesBeanValidationWhichOnlyTheSettingsNameToo() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.(BeanValidation|HubConfig|ClientConfig)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jakarta.validation..")
        .check(SOURCE);
  }

  @Test
  void theCoreKnowsNothingOfJettyButTheHandlerThatHubServerReturns() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packageOf("jetty.."), packageOf("httpapi"))
        .and()
        .haveNameNotMatching(".*\\.(HubServer|DefaultHubServer|WebServer)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.eclipse.jetty..")
        .check(SOURCE);
  }

  @Test
  void theCoreAndJettyKnowNothingOfServletsOrSpring() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta.servlet..", "jakarta.websocket..", "org.springframework..")
        .check(SOURCE);
  }

  @Test
  void onlyTheMemoryBudgetLooksAtTheSizeOfTheHeap() {
    noClasses()
        .that()
        .doNotHaveSimpleName("MemoryBudget")
        .should()
        .callMethod(Runtime.class, "maxMemory")
        .check(SOURCE);
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    List<File> sources = new ArrayList<>();
    for (String module :
        List.of(
            "src-shared",
            "bridge-client",
            "hub-server/core",
            "hub-server/jetty",
            "hub-server/servlet",
            "hub-server/spring-boot",
            "hub-server/checks",
            "spring-example",
            "demo-site",
            "bench")) {
      try (Stream<Path> files = Files.walk(Manual.ROOT.resolve(module).resolve("src/main/java"))) {
        files.map(Path::toFile).forEach(sources::add);
      }
    }

    assertThat(sources)
        .map(File::getName)
        .filteredOn(name -> name.matches("[A-Z]\\w*\\.java"))
        .contains("Router.java")
        .doesNotHaveDuplicates();
  }

  private static String packageOf(String layer) {
    return switch (layer) {
      case "api" -> "dombridge.hub";
      case "root" -> "dombridge.hub.internal";
      default -> INTERNAL + layer;
    };
  }

  // A trailing space gives the empty package, which is that of the primitive types.
  private static String[] words(String text) {
    return text.split(" ", -1);
  }
}
