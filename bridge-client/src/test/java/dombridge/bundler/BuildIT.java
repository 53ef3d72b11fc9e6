package dombridge.bundler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildIT {
  @Test
  void ordinaryJdkCodeWorksWhenBuiltAsBridgeJsIs(@TempDir Path folder) throws Exception {
    Path main = folder.resolve("main.js");
    Files.writeString(main, "import { run } from './probe.js'; console.log(run());");
    Path script = folder.resolve("bundle.js");
    new Minifier(List.of(Path.of("target/javascript/probe.js"), main))
        .write("\n\n%bundle%\n", script);

    Process node = new ProcessBuilder("node", script.toString()).redirectErrorStream(true).start();

    assertThat(new String(node.getInputStream().readAllBytes(), UTF_8).strip())
        .isEqualTo("[7, 9223372036854775807] {a=3} {a=1} found thrown")
        .isEqualTo(JdkProbe.run());
  }

  @Test
  void aScriptOver96KibGzippedFailsTheBuild() throws IOException {
    byte[] large = new byte[96 * 1024];
    assertThat(Bundler.checkSize(large)).matches("bridge.js is \\d{2,3} bytes.*");
    new Random(1).nextBytes(large);
    assertThatIllegalStateException()
        .isThrownBy(() -> Bundler.checkSize(large))
        .withMessageContaining("the limit is 98304");
  }

  @Test
  void theJarIsAModuleOfResourcesThatAnotherModuleCanRead() throws IOException {
    var finder = ModuleFinder.of(Path.of(System.getProperty("jar")));
    var modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(finder, ModuleFinder.of(), Set.of("dombridge.client"));
    ModuleLayer layer =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader());
    Module client = layer.findModule("dombridge.client").orElseThrow();

    assertThat(client.getDescriptor().isAutomatic()).isFalse();
    assertThat(client.getPackages()).containsExactly("dombridge.client");
    try (InputStream script =
        client.getClassLoader().getResourceAsStream("dombridge/client/bridge.js")) {
      assertThat(script).isNotEmpty();
    }
  }
}
