package dombridge.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dombridge.hub.support.Http;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What holds for every page. */
class WebsiteIT {
  @RegisterExtension final Visit visit = new Visit();

  @Test
  void everyPageShowsItsRealSourceFitsAPhoneAndLoadsNothingFromOutside() throws IOException {
    Page page = visit.open("/");
    Visit.addItem(page, "W".repeat(80));
    List<String> requested = new ArrayList<>();
    page.onRequest(request -> requested.add(request.url()));

    for (String path : List.of("", "playground", "accounts", "progress")) {
      assertThat(page.navigate(visit.demo().uri() + path).headerValue("content-security-policy"))
          .startsWith("default-src 'self';");
      page.waitForSelector("#state .open");
      assertShowsItsSource(page);
      assertFits(page, 1280);
      assertFits(page, 320);
    }
    assertThat(requested).isNotEmpty().allMatch(url -> url.startsWith(visit.demo().uri() + ""));
  }

  @Test
  void anUnknownAddressGetsTheErrorPageOfTheSiteOrOfTheDesk() {
    Http site = Http.get(visit.demo().uri(), "/no'where", "Accept: text/html");
    Http desk = Http.get(visit.demo().uri(), "/desk/nowhere", "Accept: text/html");

    assertThat(List.of(site.status(), desk.status())).containsOnly(404);
    assertThat(site.text()).contains("<title>Error 404 · DOMBridge", "<code>/no&#39;where</code>");
    assertThat(desk.text()).contains("<title>Not found · Help desk", "Sign in");
  }

  private static void assertShowsItsSource(Page page) throws IOException {
    List<String> names = page.locator("summary").allTextContents();
    assertThat(names).anyMatch(n -> n.endsWith(".html")).anyMatch(n -> n.endsWith(".java"));
    for (Locator details : page.locator("details").all()) {
      String name = details.locator("summary").textContent();
      String folder = name.endsWith(".java") ? "java/dombridge/demo" : "resources/site";
      assertThat(Files.readString(Path.of("../demo-site/src/main", folder, name)).strip())
          .endsWith(details.locator("pre").textContent());
      assertThat(details.locator("pre").textContent()).hasSizeGreaterThan(200);
    }
  }

  private static void assertFits(Page page, int width) {
    page.setViewportSize(width, 800);
    assertThat((int) page.evaluate("document.documentElement.scrollWidth"))
        .as("the width of " + page.url())
        .isLessThanOrEqualTo(width);
  }
}
