package dombridge.hub;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The signatures that a user's program can depend on, one a line. Run it to print them. */
public final class PublicApi {
  private static final List<String> PACKAGES =
      List.of("dombridge.events", "dombridge.topics", "dombridge.hub", "dombridge.hub.testing");

  private PublicApi() {}

  public static void main(String[] arguments) {
    signatures().forEach(System.out::println);
  }

  static List<String> signatures() {
    return new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages(PACKAGES)
            .stream()
            .filter(type -> PACKAGES.contains(type.getPackageName()))
            .map(JavaClass::reflect)
            .filter(PublicApi::isVisible)
            .flatMap(PublicApi::signaturesOf)
            .map(line -> line.replace("java.lang.", ""))
            .sorted()
            .toList();
  }

  private static Stream<String> signaturesOf(Class<?> type) {
    Stream<String> supertypes =
        Stream.concat(
                Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
            .filter(Objects::nonNull)
            .filter(supertype -> supertype != Object.class)
            .map(Type::getTypeName)
            .map(name -> "is a " + name);
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
            .flatMap(Stream::of)
            .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
            .map(PublicApi::signatureOf);
    // A second abstract method would break users' lambdas, although nothing went.
    Stream<String> lambda =
        type.isAnnotationPresent(FunctionalInterface.class)
            ? Stream.of("takes a lambda")
            : Stream.empty();
    return Stream.of(Stream.of(type.toGenericString()), supertypes, members, lambda)
        .flatMap(lines -> lines)
        .map(line -> type.getName() + ": " + line.replace(type.getName() + ".", ""));
  }

  private static String signatureOf(Member member) {
    String signature =
        member instanceof Field field
            ? field.toGenericString()
            : ((Executable) member).toGenericString();
    return signature.replaceAll("\\b(abstract|default|synchronized) ", "");
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
