package dombridge.hub;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Dependencies point one way: transports, then connection, then routing, then the shared code. */
class ArchitectureTest {
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dombridge");

  private static final String[] SHARED = {
    "dombridge.events..", "dombridge.topics..", "dombridge.wire"
  };

  private static void mayUseOnly(String[] layer, String... others) {
    classes()
        .that()
        .resideInAnyPackage(layer)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            Stream.of(layer, SHARED, others, new String[] {"", "java..", "org.jspecify.."})
                .flatMap(Arrays::stream)
                .toArray(String[]::new))
        .check(SOURCE);
  }

  @Test
  void sharedCodeIsPlainJava() {
    mayUseOnly(SHARED);
  }

  @Test
  void routingKnowsNothingOfJettyNatsOrJson() {
    mayUseOnly(new String[] {"dombridge.hub.routing"}, "dombridge.hub.runtime", "org.slf4j");
  }

  @Test
  void connectionsKnowNothingOfTransports() {
    mayUseOnly(
        new String[] {"dombridge.hub.connection"},
        "dombridge.hub.routing",
        "dombridge.hub.runtime",
        "dombridge.hub.json",
        "dombridge.hub.secret",
        "org.slf4j");
  }

  @Test
  void onlyTheAssemblyKnowsTheTransports() {
    for (String transport : new String[] {"dombridge.hub.websocket", "dombridge.hub.cluster"}) {
      noClasses()
          .that()
          .resideOutsideOfPackages(transport, "dombridge.hub.server", "dombridge.hub")
          .should()
          .dependOnClassesThat()
          .resideInAPackage(transport)
          .check(SOURCE);
    }
  }

  @Test
  void optionalLibrariesStayInTheirOwnPackages() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dombridge.hub.cluster")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.nats..")
        .check(SOURCE);
    noClasses()
        .that()
        .resideOutsideOfPackage("dombridge.hub.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(SOURCE);
  }
}
