package dombridge.bundler;

import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.CommandLineRunner;
import com.google.javascript.jscomp.CompilationLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.CompilerOptions.LanguageMode;
import com.google.javascript.jscomp.DependencyOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.ModuleIdentifier;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.WarningLevel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** Has Closure Compiler join the shell and the compiled Java. It renames no property. */
final class Minifier {
  private static final String SLOT = "%bundle%";

  private final Layout layout;
  private final Compiler compiler = new Compiler();
  private final String bundle;

  Minifier(Layout layout) throws IOException {
    this.layout = layout;
    List<SourceFile> externs =
        CommandLineRunner.getBuiltinExterns(CompilerOptions.Environment.BROWSER);
    externs = new ArrayList<>(externs);
    externs.add(source(layout.shell().resolve("wrappers/externs.js")));
    List<SourceFile> modules = new ArrayList<>();
    modules.add(withInlineMap(layout.work().resolve(JavaCompilation.OUTPUT)));
    for (Path file : Layout.filesIn(layout.shell())) {
      if (layout.shell().equals(file.getParent())) {
        modules.add(source(file));
      }
    }
    if (!compiler.compile(externs, modules, options()).success) {
      throw new IllegalStateException("The shell has errors; see above");
    }
    bundle = compiler.toSource();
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

  private CompilerOptions options() throws IOException {
    CompilerOptions options = new CompilerOptions();
    CompilationLevel.SIMPLE_OPTIMIZATIONS.setOptionsForCompilationLevel(options);
    CompilationLevel.SIMPLE_OPTIMIZATIONS.setWrappedOutputOptimizations(options);
    WarningLevel.QUIET.setOptionsForWarningLevel(options);
    options.setWarningLevel(DiagnosticGroups.UNDEFINED_VARIABLES, CheckLevel.OFF);
    options.setLanguageIn(LanguageMode.ECMASCRIPT_NEXT);
    options.setLanguageOut(LanguageMode.ECMASCRIPT_NEXT);
    options.setRewritePolyfills(false);
    options.setOutputCharset(StandardCharsets.US_ASCII);
    options.setEmitUseStrict(false);
    options.setLineLengthThreshold(Integer.MAX_VALUE);
    options.setDependencyOptions(
        DependencyOptions.pruneForEntryPoints(List.of(ModuleIdentifier.forFile("main.js"))));

    options.setSourceMapOutputPath("bridge.js.map");
    options.setSourceMapIncludeSourcesContent(true);
    options.setApplyInputSourceMaps(true);
    return options;
  }

  private static SourceFile withInlineMap(Path file) throws IOException {
    byte[] map = Files.readAllBytes(Path.of(file + ".map"));
    String url = "data:application/json;base64," + Base64.getEncoder().encodeToString(map);
    String code = Files.readString(file).replace(file.getFileName() + ".map", url);
    return SourceFile.fromCode(file.getFileName().toString(), code);
  }

  private static SourceFile source(Path file) throws IOException {
    return SourceFile.fromCode(file.getFileName().toString(), Files.readString(file));
  }
}
