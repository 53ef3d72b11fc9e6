package dombridge.hub;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A released signature never goes. At each release, add the new lines of {@link PublicApi}. */
class ReleasedApiTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws IOException {
    List<String> released = Files.readAllLines(Path.of("src/test/resources/released-api.txt"));
    List<String> gone = new ArrayList<>(released);
    gone.removeAll(PublicApi.signatures());

    assertThat(released).isNotEmpty();
    assertThat(gone).as("released signatures that have gone or changed").isEmpty();
  }
}
