package dombridge.bundler;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.util.Base64;
import org.teavm.backend.javascript.JSModuleType;
import org.teavm.backend.javascript.JavaScriptTarget;
import org.teavm.backend.javascript.TeaVMJavaScriptHost;
import org.teavm.debugging.information.DebugInformationBuilder;
import org.teavm.debugging.information.SourceMapsWriter;
import org.teavm.model.BasicBlock;
import org.teavm.model.ClassHolder;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.PreOptimizingClassHolderSource;
import org.teavm.model.ReferenceCache;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.optimization.InliningFilterFactory;
import org.teavm.parsing.ClasspathClassHolderSource;
import org.teavm.parsing.ClasspathResourceProvider;
import org.teavm.tooling.ConsoleTeaVMToolLog;
import org.teavm.tooling.TeaVMProblemRenderer;
import org.teavm.vm.TeaVM;
import org.teavm.vm.TeaVMBuilder;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Has TeaVM compile the Java side to the module that the shell imports. */
final class JavaCompilation {
  static final String OUTPUT = "java.js";

  private static final MethodReference APPEND_CHAR =
      new MethodReference(StringBuilder.class, "append", char.class, StringBuilder.class);
  private static final MethodReference APPEND_CODE_POINT =
      new MethodReference(StringBuilder.class, "appendCodePoint", int.class, StringBuilder.class);

  private JavaCompilation() {}

  /** Returns the module's text, with its source map inside. */
  static String run(Layout layout) throws Exception {
    ReferenceCache references = new ReferenceCache();
    DebugInformationBuilder debug = new DebugInformationBuilder(references);
    URL[] entry = {EntryPoint.compile(layout).toUri().toURL()};
    try (var loader = new URLClassLoader(entry, JavaCompilation.class.getClassLoader())) {
      var resources = new ClasspathResourceProvider(loader);
      var classes = new ClasspathClassHolderSource(resources, references, loader);
      TeaVM vm =
          new TeaVMBuilder(target(debug))
              .setReferenceCache(references)
              .setClassLoader(loader)
              .setResourceProvider(resources)
              .setClassSource(new PreOptimizingClassHolderSource(classes))
              .build();
      vm.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
      vm.installPlugins();
      vm.add((type, context) -> nameCharAppendsApart(type));
      vm.setEntryPoint(EntryPoint.NAME);
      vm.build(layout.work().toFile(), OUTPUT);
      if (!vm.getProblemProvider().getSevereProblems().isEmpty()) {
        TeaVMProblemRenderer.describeProblems(vm, new ConsoleTeaVMToolLog(false));
        throw new IllegalStateException("TeaVM could not compile the client; see above");
      }
    }
    StringWriter map = new StringWriter();
    new SourceMapsWriter(map).write(OUTPUT, "", debug.getDebugInformation());
    return Files.readString(layout.work().resolve(OUTPUT))
        + "\n//# sourceMappingURL=data:application/json;base64,"
        + Base64.getEncoder().encodeToString(map.toString().getBytes(UTF_8));
  }

  private static JavaScriptTarget target(DebugInformationBuilder debug) {
    JavaScriptTarget target = new TargetWithoutInlining();
    target.setObfuscated(false);
    target.setModuleType(JSModuleType.ES2015);
    target.setDebugEmitter(debug);
    return target;
  }

  // In JavaScript a char is a number, so runtime.js could not tell append(char) from append(int).
  private static void nameCharAppendsApart(ClassHolder type) {
    for (MethodHolder method : type.getMethods()) {
      if (type.getName().startsWith("dombridge.") && method.getProgram() != null) {
        for (BasicBlock block : method.getProgram().getBasicBlocks()) {
          for (Instruction instruction : block) {
            if (instruction instanceof InvokeInstruction call
                && call.getMethod().equals(APPEND_CHAR)) {
              call.setMethod(APPEND_CODE_POINT);
            }
          }
        }
      }
    }
  }

  /**
   * A JDK method must stay a call by name, for runtime.js to stand in for it. TeaVM's plugins find
   * a target by the interfaces that its own class lists.
   */
  private static final class TargetWithoutInlining extends JavaScriptTarget
      implements TeaVMJavaScriptHost {
    @Override
    public InliningFilterFactory getInliningFilter() {
      return caller -> callee -> false;
    }
  }
}
