package dombridge.hub.internal.util;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the secret comes from, and what counts as part of it. */
class SecretSourceTest {
  private static final String TEXT = "sixteen-letters!";

  @TempDir Path home;

  private SecretSource source(String variable) {
    return new SecretSource(variable, home);
  }

  @Test
  void givenBeatsFileBeatsVariableAndNoneOfThemWritesToTheHome() throws IOException {
    Path file = Files.writeString(home.resolve("file"), "file" + TEXT);
    SecretSource source = source("variable" + TEXT);
    assertThat(source.forHub(TEXT, file).reveal()).isEqualTo(TEXT);
    assertThat(source.forHub(null, file).reveal()).isEqualTo("file" + TEXT);
    assertThat(source.forHub(null, null).reveal()).isEqualTo("variable" + TEXT);
    assertThat(home.resolve(".dombridge")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {TEXT, TEXT + "\n", TEXT + "\r\n", "\uFEFF" + TEXT + "\r\n\r\n"})
  void aByteOrderMarkOrTrailingNewlineIsNoPartOfIt(String contents) throws IOException {
    Path file = Files.writeString(home.resolve("file"), contents);
    assertThat(source(null).forClient(null, file).reveal()).isEqualTo(TEXT);
    assertThat(source(contents).forClient(null, null).reveal()).isEqualTo(TEXT);
  }

  @Test
  void aFileFromPowerShellIsRead() throws IOException {
    Path file = Files.writeString(home.resolve("file"), "\uFEFF" + TEXT + "\r\n", UTF_16LE);
    assertThat(source(null).forClient(null, file).reveal()).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "fifteen-letters", "fifteen-letters\n", "🔑🔑🔑🔑🔑🔑🔑🔑"})
  void aShortOneIsRefusedAndNeverReplaced(String variable) {
    assertThatThrownBy(() -> source(variable).forHub(null, null))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("fifteen");
  }

  @Test
  void oneThatTheLocaleDamagedIsRefused() {
    assertThatThrownBy(() -> source(TEXT + "\uFFFD").forHub(null, null))
        .hasMessageContaining("locale");
  }

  @Test
  void anUnreadableFileIsNamedAndNeverReplaced() throws IOException {
    Path binary = Files.write(home.resolve("binary"), new byte[] {(byte) 0xc3, 0x28});
    assertThatThrownBy(() -> source(TEXT).forHub(null, home.resolve("absent")))
        .hasMessageContaining("absent");
    assertThatThrownBy(() -> source(TEXT).forHub(null, binary)).hasMessageContaining("not UTF-8");
  }

  @Test
  void aHubMakesOneThatOnlyItsUserCanReadAndKeepsIt() throws IOException {
    assertThatThrownBy(() -> source(null).forClient(null, null)).hasMessageContaining("No secret");
    Secret made = source(null).forHub(null, null);
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(home.resolve(".dombridge/secret"))))
        .isEqualTo("rw-------");
    assertThat(source(null).forHub(null, null).reveal()).isEqualTo(made.reveal());
    assertThat(source(null).forClient(null, null).reveal()).isEqualTo(made.reveal());
    assertThat(new SecretSource(null, home.resolve("other")).forHub(null, null).reveal())
        .isNotEqualTo(made.reveal());
    assertThat(made.toString()).doesNotContain(made.reveal());
  }

  @Test
  void hubsThatStartTogetherAgreeOnOne() {
    List<CompletableFuture<String>> starts =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> source(null).forHub(null, null).reveal(),
                        task -> new Thread(task).start()))
            .limit(8)
            .toList();
    assertThat(starts.stream().map(CompletableFuture::join).distinct()).hasSize(1);
    assertThat(home.resolve(".dombridge").toFile().list()).containsExactly("secret");
  }
}
