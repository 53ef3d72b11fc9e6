package dombridge.hub.internal.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzz targets, which throw where they disagree with their oracle, on the kept inputs. */
class KeptInputsTest {
  private static final Path INPUTS = Path.of("src/test/resources/fuzz");

  private static List<Path> inputs(String kind) throws IOException {
    try (Stream<Path> files = Files.list(INPUTS.resolve(kind))) {
      return files.toList();
    }
  }

  static List<Path> frames() throws IOException {
    return inputs("frames");
  }

  static List<Path> patterns() throws IOException {
    return inputs("patterns");
  }

  @ParameterizedTest
  @MethodSource("frames")
  void theFrameReaderAgreesWithATreeReader(Path input) throws IOException {
    FrameReaderTarget.fuzzerTestOneInput(Files.readAllBytes(input));
  }

  @ParameterizedTest
  @MethodSource("patterns")
  void patternsAgreeWithBruteForce(Path input) throws IOException {
    PatternTarget.fuzzerTestOneInput(Files.readAllBytes(input));
  }
}
