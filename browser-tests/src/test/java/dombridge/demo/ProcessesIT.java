package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.demo.Visit.type;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The demo's jar, run as build.sh runs it. */
class ProcessesIT {
  @RegisterExtension final Visit visit = new Visit();

  @Test
  void accountsOutliveEachProcessThatServesThem() {
    try (var demo = run("--port", "0")) {
      URI uri = URI.create(demo.awaitLine("http://127.0.0.1:").replaceAll(".*(http\\S+).*", "$1"));
      String port = String.valueOf(uri.getPort());
      Page page = visit.open(uri + "accounts");
      submit(page, "name", "Ada", "password", "difference engine", "user:add");
      assertThat(page.locator("#who")).hasText("Logged in as Ada");
      assertThat(page.locator("#instance")).hasText("the demo");

      try (var first = run("accounts", "--port", port)) {
        first.awaitLine("Serving accounts");
        submit(
            page,
            "oldPassword",
            "difference engine",
            "newPassword",
            "analytical engine",
            "user:changePassword");
        assertThat(page.locator("#outcome")).hasText("Your password has changed.");
        assertThat(page.locator("#instance")).hasText("process " + first.pid());

        try (var second = run("accounts", "--port", port)) {
          assertThat(first.awaitExit()).isZero();
          page.click("button[value='user:logout']");
          submit(page, "name", "Ada", "password", "difference engine", "user:login");
          assertThat(page.locator("#problem")).hasText("The name or the password is wrong.");
          assertThat(page.locator("#instance")).hasText("process " + second.pid());
          second.terminate();
          second.awaitExit();
        }
      }

      submit(page, "name", "Ada", "password", "analytical engine", "user:login");
      assertThat(page.locator("#who")).hasText("Logged in as Ada");
      assertThat(page.locator("#instance")).hasText("the demo");

      demo.terminate();
      demo.awaitExit();
      assertThat(demo.lines()).noneMatch(line -> line.matches(".*(engine|Exception|WARN).*"));
    }
  }

  @Test
  void aTakenPortIsOneLine() {
    int port = visit.demo().uri().getPort();
    try (var demo = run("--port", String.valueOf(port))) {
      assertThat(demo.awaitExit()).isEqualTo(1);
      assertThat(demo.lines())
          .containsExactly(
              "Port " + port + " is taken or not allowed; choose another with --port.");
    }
  }

  @Test
  void aWrongArgumentShowsTheUsage() {
    try (var demo = run("--port", "99999")) {
      assertThat(demo.awaitExit()).isEqualTo(2);
      assertThat(demo.lines().get(0)).startsWith("Usage:");
    }
  }

  private static void submit(
      Page page, String field, String value, String otherField, String otherValue, String button) {
    type(page, "[name=" + field + "]", value);
    type(page, "[name=" + otherField + "]", otherValue);
    page.click("button[value='" + button + "']");
  }

  private static ChildProcess run(String... arguments) {
    // Without the optimizing compiler, two password hashes take a third of a request's time limit.
    List<String> command =
        ChildProcess.javaCommand(
            "-XX:TieredStopAtLevel=4", "-jar", "../demo-site/target/dombridge-demo.jar");
    command.addAll(List.of(arguments));
    return new ChildProcess(command, Map.of("DOMBRIDGE_SECRET", Hubs.SECRET));
  }
}
