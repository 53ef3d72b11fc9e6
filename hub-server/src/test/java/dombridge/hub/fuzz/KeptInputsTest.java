package dombridge.hub.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzz targets, which throw where they disagree with their oracle, on the kept inputs. */
class KeptInputsTest {
  private static final Path INPUTS = Path.of("src/test/resources/fuzz");

  static Stream<Path> frames() throws IOException {
    return Files.list(INPUTS.resolve("frames"));
  }

  static Stream<Path> patterns() throws IOException {
    return Files.list(INPUTS.resolve("patterns"));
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
