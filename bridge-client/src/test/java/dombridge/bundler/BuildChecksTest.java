package dombridge.bundler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildChecksTest {
  @Test
  void aScriptOverTwentyKibGzippedFailsTheBuild() throws IOException {
    byte[] large = new byte[20 * 1024];
    assertThat(SizeLimit.check(large)).isLessThan(100);
    new Random(1).nextBytes(large);
    assertThatIllegalStateException()
        .isThrownBy(() -> SizeLimit.check(large))
        .withMessageContaining("the limit is 20480");
  }

  @Test
  void aJdkMethodThatTheRuntimeLacksIsNamed() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Linker.checkComplete("a=jl_String_trim(b);$rt_isInstance(a,dw_Frame)"))
        .withMessageEndingWith("[$rt_isInstance, dw_Frame, jl_String_trim]");
  }

  @Test
  void onlyAChangeOfNameOrContentMakesTheBundleOutOfDate(@TempDir Path sources) throws Exception {
    Path file = Files.writeString(sources.resolve("a.js"), "one");
    String first = Fingerprint.of(List.of(sources));
    Files.writeString(file, "two");
    assertThat(Fingerprint.of(List.of(sources))).isNotEqualTo(first);
    Files.writeString(file, "one");
    assertThat(Fingerprint.of(List.of(sources))).isEqualTo(first);
    Files.move(file, sources.resolve("b.js"));
    assertThat(Fingerprint.of(List.of(sources))).isNotEqualTo(first);
  }
}
