package dombridge.bundler;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.teavm.backend.javascript.JSModuleType;
import org.teavm.tooling.ConsoleTeaVMToolLog;
import org.teavm.tooling.TeaVMProblemRenderer;
import org.teavm.tooling.TeaVMTool;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Has TeaVM compile the Java side to the module that the shell imports. */
final class JavaCompilation {
  static final String OUTPUT = "java.js";

  private JavaCompilation() {}

  static void run(Layout layout) throws Exception {
    Path entry = EntryPoint.compile(layout);
    List<File> classPath = new ArrayList<>(List.of(entry.toFile()));
    layout.classPath().forEach(path -> classPath.add(path.toFile()));
    URL[] urls = {entry.toUri().toURL()};
    try (var loader = new URLClassLoader(urls, JavaCompilation.class.getClassLoader())) {
      var log = new ConsoleTeaVMToolLog(false);
      TeaVMTool tool = new TeaVMTool();
      tool.setClassLoader(loader);
      tool.setClassPath(classPath);
      tool.setMainClass(EntryPoint.NAME);
      tool.setTargetDirectory(layout.work().toFile());
      tool.setTargetFileName(OUTPUT);
      tool.setJsModuleType(JSModuleType.ES2015);
      tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
      tool.setObfuscated(true);
      tool.setSourceMapsFileGenerated(true);
      tool.generate();
      if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
        TeaVMProblemRenderer.describeProblems(
            tool.getDependencyInfo().getCallGraph(), tool.getProblemProvider(), log);
        throw new IllegalStateException("TeaVM could not compile the client; see above");
      }
    }
  }
}
