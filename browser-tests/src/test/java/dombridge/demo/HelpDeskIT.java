package dombridge.demo;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.demo.Visit.type;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dombridge.browser.harness.Scratch;
import dombridge.hub.support.Nginx;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What only a browser shows of the help desk. The demo's own tests have its rules. */
class HelpDeskIT {
  private static final String SUBJECT = "[name='details.subject']";
  private static final String NEW_TASK = ".line:last-of-type [type=text]";
  private static final String NEW_MINUTES = ".line:last-of-type [type=number]";

  @RegisterExtension final Visit visit = new Visit();
  @RegisterExtension final Visit otherBrowser = new Visit();

  @Test
  void anAgentAndAManagerWorkOnATicketThroughARestart() {
    Page agent = visit.open("/");
    agent.click("nav >> text=Help desk");
    signIn(agent, "agent");
    searchAndGoBack(agent);

    agent.click("#tickets tbody a");
    assertThat(agent.locator("#edit")).isVisible();
    Page manager = otherBrowser.open(agent.url());
    signIn(manager, "manager");
    editThroughARestart(agent);
    assertThat(manager.locator("#subject")).hasText("Typed before and during");
    assertThat(manager.locator("#work tbody tr").last()).hasText("Changed the cable25 min");

    String forgery = "EventHub.connect().request('dombridge:do:delete', {}).catch(e => e.code)";
    assertThat(agent.evaluate(forgery)).isEqualTo("FORBIDDEN");
    manager.onceDialog(confirmation -> confirmation.accept());
    manager.click("#delete");
    assertThat(manager.locator("#count")).hasText("1–15 of 1,999");
    assertThat(agent.locator("h1")).containsText("has been deleted");

    chat(agent, manager);
    agent.click("#sign-out");
    assertThat(agent.locator("h1")).hasText("Sign in");
  }

  @Test
  void itWorksThroughAnNginxThatPassesNoUpgrade() throws IOException {
    String server =
        "server { listen 443; location / { proxy_pass http://%s; proxy_set_header Host $http_host; } }";
    try (var nginx =
        new Nginx(Scratch.folder("nginx"), server.formatted(visit.demo().uri().getAuthority()))) {
      Page page = visit.open("http://127.0.0.1:" + nginx.port() + "/desk");
      signIn(page, "agent");
      type(page, "#search", "#1999");
      assertThat(page.locator("#count")).hasText("1–1 of 1");
      Download export = page.waitForDownload(() -> page.click("#export"));
      assertThat(export.suggestedFilename()).isEqualTo("tickets.csv");
      assertThat(Files.readAllLines(export.path()))
          .hasSize(2)
          .last()
          .asString()
          .startsWith("1999,");

      page.click("#tickets tbody a");
      // More than nginx lets one request carry.
      byte[] content = new byte[3 << 20];
      new Random(1).nextBytes(content);
      page.setInputFiles("#files", new FilePayload("Größe.bin", "application/x-a", content));
      page.click("#attach button");
      assertThat(page.locator("#attachments li")).hasText("Größe.bin 3.0 MB, by Agent");
      assertThat(page.locator("#files")).isEmpty();
      assertThat(page.waitForDownload(() -> page.click("#attachments button")).path())
          .hasBinaryContent(content);
      assertFitsAPhone(page);

      page.click("#sign-out");
      assertThat(page.locator("h1")).hasText("Sign in");
    }
  }

  private static void signIn(Page page, String name) {
    type(page, "#name", name);
    type(page, "#password", "demo");
    page.keyboard().press("Enter");
    assertThat(page.locator("#me")).hasText(Pattern.compile(name, Pattern.CASE_INSENSITIVE));
  }

  private static void searchAndGoBack(Page page) {
    type(page, "#search", "vpn");
    assertThat(page).hasURL(Pattern.compile("q=vpn"));
    assertThat(page.locator("#tickets tbody a:has-text('VPN')")).hasCount(15);
    page.click("text=Next");
    assertThat(page.locator("#count")).containsText("16–30");
    page.goBack();
    assertThat(page.locator("#count")).containsText("1–15");
    assertThat(page.locator("#search")).hasValue("vpn");
    assertFitsAPhone(page);
  }

  private void editThroughARestart(Page page) {
    page.evaluate("window.notReloaded = true");
    page.click("#edit");
    page.fill("dialog:modal " + SUBJECT, "");
    page.click("#save");
    assertThat(page.locator("dialog .error:not(:empty)")).hasText("Say what the ticket is about.");
    assertThat(page.locator(SUBJECT)).isFocused();
    page.keyboard().type("Typed before");

    int lines = page.locator(".line").count();
    page.click("#add-line");
    assertThat(page.locator(".line")).hasCount(lines + 1);
    assertThat(page.locator(NEW_TASK)).isFocused();
    page.keyboard().type("Changed the cable");
    page.fill(NEW_MINUTES, "25");
    assertFitsAPhone(page);

    visit.restartDemo(
        () -> {
          // A click on a socket that the page still takes for open would fail with DISCONNECTED.
          assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "reconnecting");
          page.locator(SUBJECT).press("End");
          page.keyboard().type(" and during");
          page.click("#save");
        });
    assertThat(page.locator("dialog")).hasCount(0);
    assertThat(page.locator("#updated")).containsText("by Agent");
    assertThat(page.evaluate("window.notReloaded")).isEqualTo(true);
  }

  private static void chat(Page agent, Page manager) {
    agent.click("nav >> text=Chat");
    manager.click("nav >> text=Chat");
    type(agent, "#text", "W".repeat(60));
    agent.keyboard().press("Enter");
    assertThat(manager.locator("#posts p")).hasText("W".repeat(60));
    assertThat(agent.locator("#text")).isEmpty();
    assertFitsAPhone(manager);
  }

  private static void assertFitsAPhone(Page page) {
    page.setViewportSize(320, 640);
    String overflowing =
        "[...document.querySelectorAll('html, dialog, #posts')]"
            + ".filter(each => each.scrollWidth > each.clientWidth).map(each => each.tagName) + ''";
    assertThat(page.evaluate(overflowing)).as(page.url()).isEqualTo("");
    page.setViewportSize(1280, 720);
  }
}
