package dombridge.bundler;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.tools.ToolProvider;

/**
 * TeaVM exports plain functions from one class only. This writes that class, with a method for each
 * public static one of the classes named *Exports.
 */
final class EntryPoint {
  static final String NAME = "Entry";
  private static final String SUFFIX = "Exports.class";

  private EntryPoint() {}

  /** Returns a folder that holds the compiled class. */
  static Path compile(Layout layout) throws Exception {
    Path folder = Files.createDirectories(layout.work().resolve("entry"));
    Path source = folder.resolve(NAME + ".java");
    String methods = exportedMethods(layout).stream().map(EntryPoint::delegate).collect(joining());
    Files.writeString(source, "public class " + NAME + " {\n" + methods + "}\n");
    String classPath =
        layout.classPath().stream().map(Path::toString).collect(joining(File.pathSeparator));
    String[] arguments = {"-proc:none", "--release", "17", "-cp", classPath, source.toString()};
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments) != 0) {
      throw new IllegalStateException("An *Exports class and the types it exports must be public");
    }
    return folder;
  }

  private static List<Method> exportedMethods(Layout layout)
      throws IOException, ClassNotFoundException {
    List<Method> methods = new ArrayList<>();
    for (Path file : Layout.filesIn(layout.classes())) {
      String path = layout.classes().relativize(file).toString();
      if (path.endsWith(SUFFIX)) {
        String name = path.replace(File.separatorChar, '.').replaceFirst("\\.class$", "");
        Class<?> exports = Class.forName(name, false, EntryPoint.class.getClassLoader());
        Arrays.stream(exports.getMethods())
            .filter(method -> Modifier.isStatic(method.getModifiers()))
            .forEach(methods::add);
      }
    }
    methods.sort(Comparator.comparing(Method::getName));
    return methods;
  }

  private static String delegate(Method method) {
    List<String> parameters = new ArrayList<>();
    List<String> arguments = new ArrayList<>();
    for (var type : method.getGenericParameterTypes()) {
      String name = "p" + arguments.size();
      parameters.add(type.getTypeName().replace('$', '.') + " " + name);
      arguments.add(name);
    }
    return "  @org.teavm.jso.JSExport public static %s %s(%s) { %s%s.%s(%s); }\n"
        .formatted(
            method.getReturnType().getCanonicalName(),
            method.getName(),
            String.join(", ", parameters),
            method.getReturnType() == void.class ? "" : "return ",
            method.getDeclaringClass().getName(),
            method.getName(),
            String.join(", ", arguments));
  }
}
