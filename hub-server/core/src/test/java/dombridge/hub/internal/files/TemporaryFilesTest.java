package dombridge.hub.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.internal.util.Quota;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How addresses share the room on disk. */
class TemporaryFilesTest {
  private final Quota space = new Quota(80_000);
  @TempDir Path folder;

  private void upload(String ip, int size) throws IOException {
    var files =
        new TemporaryFiles(List.of(new SentFile("a", "", size, 1, null)), folder, space, ip);
    files.create();
    files.append(0, new byte[size - 1]);
    files.append(0, new byte[1]);
  }

  @Test
  void oneUploadMayTakeAllOfIt() throws IOException {
    upload("a", 80_000);

    assertThat(space.used()).isEqualTo(80_000);
  }

  @Test
  void severalOfOneAddressLeaveRoomForAnother() throws IOException {
    upload("greedy", 70_000);

    assertThatThrownBy(() -> upload("greedy", 5000)).hasMessageContaining("no room");
    upload("other", 8000);
  }
}
