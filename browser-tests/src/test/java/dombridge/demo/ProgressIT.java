package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Page;
import dombridge.hub.support.ChildProcess;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ProgressIT {
  @RegisterExtension final Visit visit = new Visit();

  @Test
  void theButtonAndThePagesOwnCurlLinesEachDriveABar() {
    Page page = visit.open("/progress");

    page.click("#jobs button");
    assertThat(page.locator("#job-1")).containsText("Java");

    List<String> lines = page.locator(".command").allTextContents();
    assertEquals(2, lines.size());
    try (var shell =
        new ChildProcess(List.of("sh", "-ec", String.join("\n", lines)), Map.of("no_proxy", "*"))) {
      assertEquals(0, shell.awaitExit(), () -> shell.lines().toString());
    }

    assertThat(page.locator("#job-2")).hasText("Job 2 HTTP Done, 100%");
    assertThat(page.locator("#job-1 progress")).hasAttribute("value", "100");
  }
}
