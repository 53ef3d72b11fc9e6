package dombridge.browser.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Hub;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The session cookie, as a browser keeps it. */
class SessionsIT {
  @RegisterExtension final Site site = new Site().configure(config -> config.allowOrigin("*"));

  private static void answerWithTheSession(Hub hub) {
    hub.handle("who", Void.class, (none, event) -> event.session());
  }

  private static String sessionOf(Page page, String hub) {
    return Scripts.run(page, "return EventHub.connect('" + hub + "').request('who')")
        .replace("'", "");
  }

  @Test
  void twoTabsOfAnotherSiteShareASessionOfTheirOwn() {
    answerWithTheSession(site.hub());
    String own = sessionOf(site.open(""), site.url("/"));
    List<String> others = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Page tab = site.newPage();
      tab.navigate(site.url("/page.html").replace("127.0.0.1", "localhost"));
      others.add(sessionOf(tab, site.url("/")));
    }

    assertThat(others.get(0)).isEqualTo(others.get(1)).isNotEqualTo(own);
  }

  @Test
  void aKickedBrowserGetsANewSessionEvenIfTheHubForgetsTheKick() throws IOException {
    answerWithTheSession(site.hub());
    Page page = site.open("");
    String kicked = sessionOf(page, site.url("/"));

    site.hub().session(kicked).kick();
    await()
        .pollInSameThread()
        .until(() -> !page.context().cookies().get(0).value.startsWith(kicked));
    Files.delete(Path.of(System.getProperty("user.home"), ".dombridge", "revoked-sessions"));
    answerWithTheSession(site.restartHub());
    page.reload();

    assertThat(sessionOf(page, site.url("/"))).isNotBlank().isNotEqualTo(kicked);
  }
}
