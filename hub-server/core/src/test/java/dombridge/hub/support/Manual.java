package dombridge.hub.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A page of the docs, for the tests that run its samples. */
public record Manual(String text) {
  /** The root of the repository. */
  public static final Path ROOT = Path.of(System.getProperty("project.root"));

  /** Reads a page, named from the root of the repository. */
  public static Manual page(String path) {
    return new Manual(read(ROOT.resolve(path)));
  }

  /** Returns its fenced blocks in one language, of which there must be some. */
  public List<String> samples(String language) {
    List<String> samples =
        Pattern.compile("^```" + language + "\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL)
            .matcher(text)
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(samples).as(language + " samples").isNotEmpty();
    return samples;
  }

  /** Checks that each Java sample stands, but for white space, in this test's own source. */
  public void assertJavaSamplesAreIn(Class<?> test) {
    String source = read(Path.of("src/test/java", test.getName().replace('.', '/') + ".java"));
    for (String sample : samples("java")) {
      assertThat(squeeze(source).contains(squeeze(sample)))
          .as("%s runs:%n%s", test.getSimpleName(), sample)
          .isTrue();
    }
  }

  private static String squeeze(String code) {
    return code.replaceAll("\\s+", "");
  }

  private static String read(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
