package dombridge.bundler;

import com.google.javascript.jscomp.CompilationLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.CompilerOptions.LanguageMode;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.SourceMapInput;
import com.google.javascript.jscomp.WarningLevel;
import com.google.javascript.jscomp.jarjar.com.google.common.collect.ImmutableMap;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Joins and minifies ES modules with Closure Compiler's simple mode, which renames no property. */
final class Minifier {
  private static final String SLOT = "%bundle%";
  private static final String LINES_BEFORE = "\n\n";

  private final Compiler compiler = new Compiler();
  private final String bundle;

  /**
   * Takes modules that import each other by file name, in the order to run them. Each may have a
   * .map beside it.
   */
  Minifier(List<Path> modules) throws IOException {
    List<SourceFile> sources = new ArrayList<>();
    ImmutableMap.Builder<String, SourceMapInput> maps = ImmutableMap.builder();
    for (Path file : modules) {
      String name = file.getFileName().toString();
      String code = Files.readString(file);
      Path map = file.resolveSibling(name + ".map");
      sources.add(SourceFile.fromCode(name, Files.exists(map) ? withVar(code) : code));
      if (Files.exists(map)) {
        maps.put(
            name, new SourceMapInput(SourceFile.fromCode(name + ".map", Files.readString(map))));
      }
    }
    CompilerOptions options = options();
    options.setInputSourceMaps(maps.buildOrThrow());
    if (!compiler.compile(List.of(), sources, options).success) {
      throw new IllegalStateException("The JavaScript has errors; see above");
    }
    bundle = compiler.toSource();
  }

  /** Puts the text of the Java under this folder into the source map. */
  void embedSources(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '/');
        compiler.getSourceMap().addSourceFile(name, Files.readString(file));
      }
    }
  }

  /** Writes the bundle inside a wrapper, which must have two lines before its slot. */
  void write(String wrapper, Path file) throws IOException {
    if (!wrapper.substring(0, wrapper.indexOf(SLOT)).replaceAll("[^\n]", "").equals(LINES_BEFORE)) {
      throw new IllegalArgumentException(file + " has its code on other lines than the map says");
    }
    Files.writeString(
        file,
        wrapper.replace(SLOT, bundle) + "//# sourceMappingURL=" + file.getFileName() + ".map\n");
  }

  /** Writes the one source map that fits the bundle in any wrapper. */
  void writeMap(Path file) throws IOException {
    var map = new StringBuilder();
    compiler.getSourceMap().setWrapperPrefix(LINES_BEFORE);
    compiler.getSourceMap().appendTo(map, "bridge.js");
    Files.writeString(file, map);
  }

  /** TeaVM declares a function's locals first, where var means the same and minifies better. */
  private static String withVar(String teaVmOutput) {
    return teaVmOutput.replace("=>{let ", "=>{var ");
  }

  private static CompilerOptions options() {
    var options = new CompilerOptions();
    CompilationLevel.SIMPLE_OPTIMIZATIONS.setOptionsForCompilationLevel(options);
    CompilationLevel.SIMPLE_OPTIMIZATIONS.setWrappedOutputOptimizations(options);
    WarningLevel.QUIET.setOptionsForWarningLevel(options);
    options.setLanguageIn(LanguageMode.ECMASCRIPT_NEXT);
    options.setLanguageOut(LanguageMode.ECMASCRIPT_NEXT);
    // TeaVM has inlined already, and more of it only makes the script larger.
    options.setInlineFunctions(CompilerOptions.Reach.NONE);
    options.setUseSizeHeuristicToStopOptimizationLoop(false);
    options.setRewritePolyfills(false);
    options.setOutputCharset(StandardCharsets.US_ASCII);
    options.setTrustedStrings(true);
    options.setEmitUseStrict(false);
    options.setLineLengthThreshold(Integer.MAX_VALUE);
    options.setSourceMapOutputPath("bridge.js.map");
    options.setSourceMapIncludeSourcesContent(true);
    options.setApplyInputSourceMaps(true);
    options.setResolveSourceMapAnnotations(false);
    return options;
  }
}
