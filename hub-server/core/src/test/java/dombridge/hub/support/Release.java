package dombridge.hub.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A released version of the program, which {@code ./build.sh released} builds from git history. */
public enum Release {
  /** It has no views, sign-ins or file of sign-outs. */
  FIRST("ff4c86e"),
  SECOND("9e2a603");

  /** The runnable jar that this build has made. */
  public static final Path CURRENT_JAR = Manual.ROOT.resolve("hub-server/target/dombridge-hub.jar");

  private static List<String> printed;

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  /** Returns its runnable jar, which also holds its library and its bridge.js. */
  public Path jar() {
    return build().stream()
        .filter(line -> line.contains("/" + commit) && line.endsWith(".jar"))
        // Maven may leave a colour code at the start of the line.
        .map(line -> Path.of(line.substring(line.indexOf('/'))))
        .findFirst()
        .orElseThrow(() -> new AssertionError("build.sh does not build " + commit));
  }

  private static synchronized List<String> build() {
    if (printed == null) {
      String script = Manual.ROOT.resolve("build.sh").toString();
      try (var build = new ChildProcess(List.of(script, "released"), Map.of())) {
        assertThat(build.awaitExit()).as(() -> build.lines().toString()).isZero();
        printed = build.lines();
      }
    }
    return printed;
  }
}
