package dombridge.hub.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** What is logged during a test. It is printed only if the test fails. */
public final class CapturedLog implements BeforeEachCallback, AfterEachCallback {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private PrintStream original;

  public String text() {
    return bytes.toString(UTF_8);
  }

  public List<String> linesWith(String part) {
    return text().lines().filter(line -> line.contains(part)).toList();
  }

  @Override
  public void beforeEach(ExtensionContext context) {
    bytes.reset();
    original = System.err;
    System.setErr(new PrintStream(bytes, true, UTF_8));
  }

  @Override
  public void afterEach(ExtensionContext context) {
    System.setErr(original);
    if (context.getExecutionException().isPresent()) {
      original.print(text());
    }
  }
}
