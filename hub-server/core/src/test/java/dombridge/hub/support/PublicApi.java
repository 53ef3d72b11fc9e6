package dombridge.hub.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What a user's program can depend on, as lines of text. */
public final class PublicApi {
  private PublicApi() {}

  /**
   * Checks that every line of the module's list of this name, in src/test/resources, is among the
   * current ones. Those are written to target, and replace the list at a release.
   */
  public static void assertKeeps(String list, List<String> current) throws IOException {
    Files.write(Path.of("target", list), current.stream().sorted().toList());
    List<String> released = Files.readAllLines(Path.of("src/test/resources", list));
    List<String> gone = new ArrayList<>(released);
    gone.removeAll(current);

    assertThat(released).isNotEmpty();
    assertThat(gone).as("lines of %s that have gone or changed", list).isEmpty();
  }

  /** Returns the signatures in each package that holds one of these classes. */
  public static List<String> signaturesInPackagesOf(Class<?>... samples)
      throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    for (Class<?> sample : samples) {
      for (String file : filesBeside(sample)) {
        if (file.endsWith(".class")) {
          String name = sample.getPackageName() + "." + file.replace(".class", "");
          types.add(Class.forName(name, false, sample.getClassLoader()));
        }
      }
    }
    return types.stream()
        .filter(PublicApi::isVisible)
        .flatMap(PublicApi::signaturesOf)
        .map(line -> line.replace("java.lang.", ""))
        .toList();
  }

  // Only in its own jar or folder, since tests share the packages.
  private static List<String> filesBeside(Class<?> sample) throws IOException {
    var source = sample.getProtectionDomain().getCodeSource().getLocation();
    Path origin = Path.of(URI.create(source.toString()));
    String folder = sample.getPackageName().replace('.', '/');
    try (FileSystem jar = Files.isDirectory(origin) ? null : FileSystems.newFileSystem(origin);
        Stream<Path> files =
            Files.list(jar == null ? origin.resolve(folder) : jar.getPath(folder))) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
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
    Object unlessGiven = member instanceof Method method ? method.getDefaultValue() : null;
    return signature.replaceAll("\\b(abstract|default|synchronized) ", "")
        + (unlessGiven == null
            ? ""
            : " default " + Arrays.deepToString(new Object[] {unlessGiven}));
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
