package dombridge.bundler;

import static java.util.stream.Collectors.joining;

import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.CompilationLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.CompilerOptions.LanguageMode;
import com.google.javascript.jscomp.CustomPassExecutionTime;
import com.google.javascript.jscomp.DependencyOptions;
import com.google.javascript.jscomp.DiagnosticGroupPathSuppressingWarningsGuard;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.WarningLevel;
import com.google.javascript.rhino.Node;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Has Closure Compiler join the shell and the compiled Java. The only properties it may rename or
 * remove are Java's, which start with a dollar sign.
 */
final class Minifier {
  private static final String SLOT = "%bundle%";
  private static final Pattern WORD = Pattern.compile("(?<![\\w$])[A-Za-z_]\\w*(?![\\w$])");

  private final Layout layout;
  private final Compiler compiler = new Compiler();
  private final String bundle;

  Minifier(Layout layout, String compiledJava) throws IOException {
    this.layout = layout;
    Map<String, String> sources = new TreeMap<>(Map.of(JavaCompilation.OUTPUT, compiledJava));
    for (Path file : Layout.filesIn(layout.shell())) {
      if (layout.shell().equals(file.getParent())) {
        sources.put(file.getFileName().toString(), Files.readString(file));
      }
    }
    List<SourceFile> modules = new ArrayList<>();
    // The runtime is a script that nothing imports, and it has to run first.
    sources.forEach(
        (name, code) ->
            modules.add(
                name.equals("runtime.js") ? 0 : modules.size(), SourceFile.fromCode(name, code)));
    String externs =
        Files.readString(layout.shell().resolve("wrappers/externs.js"))
            + asProperties(String.join("\n", sources.values()));
    if (!compiler.compile(List.of(SourceFile.fromCode("externs.js", externs)), modules, options())
        .success) {
      throw new IllegalStateException("The shell has errors; see above");
    }
    bundle = compiler.toSource();
    Linker.checkComplete(bundle);
    addJavaToSourceMap();
  }

  private void addJavaToSourceMap() throws IOException {
    compiler.getSourceMap().addSourceFile(JavaCompilation.OUTPUT, "// Generated from the Java.");
    for (Path root : layout.javaSources()) {
      for (Path file : Layout.filesIn(root)) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        compiler.getSourceMap().addSourceFile(name, Files.readString(file));
      }
    }
  }

  /** Writes the bundle in the wrapper of this name, and its source map. */
  void write(String name) throws IOException {
    String wrapper = Files.readString(layout.shell().resolve("wrappers").resolve(name));
    String code = wrapper.replace(SLOT, bundle) + "//# sourceMappingURL=" + name + ".map\n";
    Files.writeString(layout.built().resolve(name), code);

    StringBuilder map = new StringBuilder();
    compiler.getSourceMap().setWrapperPrefix(wrapper.substring(0, wrapper.indexOf(SLOT)));
    compiler.getSourceMap().appendTo(map, name);
    Files.writeString(layout.built().resolve(name + ".map"), map);
  }

  /** Declares every word in the code as a property that the outside world may use. */
  private static String asProperties(String code) {
    return WORD.matcher(code.replaceAll("//# sourceMappingURL=.*", ""))
        .results()
        .map(MatchResult::group)
        .distinct()
        .map(word -> "Object.prototype." + word + ";\n")
        .collect(joining());
  }

  private static CompilerOptions options() {
    CompilerOptions options = new CompilerOptions();
    CompilationLevel.ADVANCED_OPTIMIZATIONS.setOptionsForCompilationLevel(options);
    WarningLevel.QUIET.setOptionsForWarningLevel(options);
    options.setCheckTypes(false);
    // A missing import in the shell is an error; the Linker checks the compiled Java.
    options.setWarningLevel(DiagnosticGroups.UNDEFINED_VARIABLES, CheckLevel.ERROR);
    options.addWarningsGuard(
        new DiagnosticGroupPathSuppressingWarningsGuard(
            DiagnosticGroups.UNDEFINED_VARIABLES, JavaCompilation.OUTPUT));
    options.setLanguageIn(LanguageMode.ECMASCRIPT_NEXT);
    options.setLanguageOut(LanguageMode.ECMASCRIPT_NEXT);
    options.setRewritePolyfills(false);
    options.setOutputCharset(StandardCharsets.US_ASCII);
    options.setTrustedStrings(true);
    options.setEmitUseStrict(false);
    options.setLineLengthThreshold(Integer.MAX_VALUE);
    options.setDependencyOptions(DependencyOptions.sortOnly());
    options.addCustomPass(CustomPassExecutionTime.BEFORE_CHECKS, (externs, root) -> link(root));

    options.setSourceMapOutputPath("bridge.js.map");
    options.setSourceMapIncludeSourcesContent(true);
    options.setApplyInputSourceMaps(true);
    return options;
  }

  private static void link(Node root) {
    for (Node script : Linker.childrenOf(root)) {
      if (JavaCompilation.OUTPUT.equals(script.getSourceFileName())) {
        Linker.link(script.getFirstChild());
      }
    }
  }
}
