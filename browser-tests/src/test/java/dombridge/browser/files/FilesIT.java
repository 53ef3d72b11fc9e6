package dombridge.browser.files;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dombridge.browser.harness.Scratch;
import dombridge.browser.harness.Site;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.Upload;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FilesIT {
  private static final String FORM =
      """
      <form rel="dombridge attach">
        <input name="note"> <input name="file" type="file">
        <progress data-dombridge-progress value="0"></progress>
        <button>Attach</button>
      </form>
      <button id=other rel="dombridge other">Other</button><p></p>""";

  record Attachment(String note, Upload file) {}

  private final Path folder = Scratch.folder("uploads");
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final Site site = new Site().configure(config -> config.uploadFolder(folder));
  private final CuttingProxy network = hubs.closeLater(new CuttingProxy(site.hub().port()));
  private final Heard<String> heard = new Heard<>();
  private final byte[] content = new byte[3 << 20];

  FilesIT() {
    new Random(1).nextBytes(content);
    site.serve(
        "/a.html", "<meta charset=utf-8><script src=/bridge.js data-bridge></script>" + FORM);
  }

  private void listen(HubServer hub) {
    hub.dom("other").on("do", event -> event.page().text("p", "clicked"));
    hub.dom("attach").uploads(4 << 20).on("do", this::check);
  }

  private void check(DomEvent event) throws IOException {
    Attachment sent = event.form(Attachment.class);
    heard.add(
        sent.note()
            + (sent.file() == null
                ? ""
                : " "
                    + sent.file().name()
                    + " "
                    + Arrays.equals(Files.readAllBytes(sent.file().path()), content)));
  }

  private Page open(String path, byte[] file) {
    Page page = site.newPage();
    page.navigate(network.uri() + path);
    page.fill("[name=note]", "first");
    page.setInputFiles("[type=file]", onDisk(file));
    return page;
  }

  // Playwright takes seconds to hand a page these bytes from memory.
  private static Path onDisk(byte[] file) {
    try {
      return Files.write(Scratch.folder("chosen").resolve("a.bin"), file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Submits on a slow line, and returns once part of the file has arrived. */
  private Page startSlowly(String path) {
    network.limitUplink(100_000);
    Page page = open(path, content);
    page.click("form button");
    page.waitForFunction("document.querySelector('progress').value > 0");
    return page;
  }

  private void awaitEmptyFolder() {
    await().untilAsserted(() -> assertThat(folder).isEmptyDirectory());
  }

  @Test
  void aSlowUploadHoldsUpNoClickAndItsFormsNextSubmitFollowsIt() {
    listen(site.hub());
    Page page = startSlowly("a.html");

    page.fill("[name=note]", "second");
    page.setInputFiles("[type=file]", new Path[0]);
    page.click("form button");
    page.click("#other");

    assertThat(page.locator("p")).hasText("clicked");
    assertThat(heard.rest()).isEmpty();
    assertThat(page.locator("form")).hasAttribute("aria-busy", "true");
    network.limitUplink(0);
    assertThat(heard.next(2)).containsExactly("first a.bin true", "second");
    assertThat(page.locator("[aria-busy],[data-dombridge-error]")).hasCount(0);
    assertThat(page.locator("progress")).hasAttribute("value", "1");
    awaitEmptyFolder();
  }

  @Test
  void itOutlastsTheTimeoutOfAClickAndAMinuteWithoutTheNetwork() {
    listen(site.hub());
    site.newPage().clock().install();
    Page page = startSlowly("a.html");

    network.goOffline();
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "reconnecting");
    page.clock().runFor(60_000);
    network.limitUplink(0);
    network.goOnline();
    page.evaluate("dispatchEvent(new Event('online'))");

    assertThat(heard.next()).isEqualTo("first a.bin true");
    assertThat(page.locator("[aria-busy],[data-dombridge-error]")).hasCount(0);
  }

  @Test
  void itStartsAgainOnAHubThatHasRestarted() {
    listen(site.hub());
    Page page = startSlowly("a.html");

    listen(site.restartHub());
    network.limitUplink(0);

    assertThat(heard.next()).isEqualTo("first a.bin true");
    assertThat(page.locator("[aria-busy],[data-dombridge-error]")).hasCount(0);
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void itWaitsForAModuleThatIsSlowToRestart() {
    HubClient module =
        hubs.closeLater(
            HubClient.connect(
                site.url("/"), config -> config.secret(Hubs.SECRET).uploadFolder(folder)));
    module.dom("attach").uploads(4 << 20).on("do", this::check);
    site.newPage().clock().install();
    Page page = startSlowly("a.html");

    module.close();
    awaitEmptyFolder();
    for (int step = 0; step < 20; step++) {
      page.clock().runFor(2000);
      page.evaluate("EventHub.connect().request('nobody').catch(() => {})");
    }
    network.limitUplink(0);
    listen(site.hub());

    assertThat(heard.next()).isEqualTo("first a.bin true");
  }

  @Test
  void filesThatAreChosenOneAfterTheOtherArriveInThatOrder() {
    site.hub().dom("attach").uploads(4 << 20).on("change", this::check);
    network.limitUplink(100_000);
    Page page = open("a.html", content);
    page.waitForFunction("document.querySelector('progress').value > 0");

    page.setInputFiles("[type=file]", new FilePayload("é", "", new byte[1]));
    page.evaluate("EventHub.connect().request('nobody').catch(() => {})");
    network.limitUplink(0);

    await()
        .untilAsserted(
            () ->
                assertThat(heard.rest())
                    .filteredOn(line -> line.contains(" "))
                    .containsExactly("first a.bin true", "first é false"));
  }

  @Test
  void aPageThatLeavesHalfWayLeavesNothing() {
    listen(site.hub());
    Page page = startSlowly("a.html");
    assertThat(folder).isNotEmptyDirectory();

    page.navigate("about:blank");

    awaitEmptyFolder();
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void aResetCancelsTheUploadAndTheOneBehindItUnlessItIsPrevented() {
    listen(site.hub());
    Page page = startSlowly("a.html");
    page.evaluate(
        "document.onreset = () => false; document.forms[0].reset(); document.onreset = null");
    page.fill("[name=note]", "second");
    page.click("form button");
    assertThat(folder).isNotEmptyDirectory();

    page.evaluate("document.forms[0].reset()");

    assertThat(page.locator("form[aria-busy]")).hasCount(0);
    assertThat(page.locator("progress")).hasJSProperty("value", 0);
    network.limitUplink(0);
    awaitEmptyFolder();
    page.fill("[name=note]", "third");
    page.click("form button");
    assertThat(heard.next()).isEqualTo("third");
    assertThat(page.locator("dombridge-notice, [data-dombridge-error]")).hasCount(0);
  }

  @Test
  void tooMuchIsRefusedWithTheLimitAndTheFormKeepsWhatItHas() {
    listen(site.hub());
    site.hub().monitor("eventHub:read-file", event -> heard.add("read"));
    Page page = open("a.html", new byte[(4 << 20) + 1]);

    page.click("form button");

    assertThat(page.locator("dombridge-notice")).hasText("Choose files of at most 4 MB in all.");
    assertThat(page.locator("form")).hasAttribute("data-dombridge-error", "TOO_LARGE");
    assertThat(page.locator("[name=note]")).hasValue("first");
    assertThat(heard.rest()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aViewsRedrawKeepsTheProgressAndOneThatRemovesTheFormEndsTheUpload() {
    site.hub()
        .view(
            "/view",
            tab -> {
              var clicks = new AtomicInteger();
              tab.dom("other").on("do", event -> clicks.incrementAndGet());
              tab.dom("attach").uploads(4 << 20).on("do", this::check);
              return () ->
                  Html.of(
                      "<meta charset=utf-8><script src=/bridge.js data-bridge></script><h1>{}</h1>{}",
                      clicks.get(),
                      Html.raw(clicks.get() < 2 ? FORM : ""));
            });
    Page page = startSlowly("view");
    page.evaluate(
        """
        window.values = [];
        new MutationObserver((changes) => changes.forEach((change) => values.push(change.oldValue)))
          .observe(document.querySelector("progress"), { attributeOldValue: true })""");

    page.click("#other");
    assertThat(page.locator("h1")).hasText("1");
    network.limitUplink(0);
    assertThat(heard.next()).isEqualTo("first a.bin true");
    assertThat(page.evaluate("values.length > 0 && !values.includes('0')")).isEqualTo(true);

    assertThat(page.locator("[aria-busy]")).hasCount(0);
    network.limitUplink(100_000);
    page.click("form button");
    page.waitForFunction("document.querySelector('progress').value < 1");
    page.click("#other");
    page.waitForSelector("dombridge-notice");
    awaitEmptyFolder();
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void aDownloadIsSavedUnderItsNameAndThePageStaysAsItIs() throws IOException {
    site.hub()
        .dom("other")
        .on(
            "do",
            event -> event.page().download("报告 é.csv", "text/csv", out -> out.write(content)));
    Page page = open("a.html", content);

    Download download = page.waitForDownload(() -> page.click("#other"));

    assertThat(download.suggestedFilename()).isEqualTo("报告 é.csv");
    assertThat(download.path()).hasBinaryContent(content);
    assertThat(page.locator("[name=note]")).hasValue("first");
  }

  @Test
  void aPageOfAnotherSiteDownloadsToo() {
    HubServer other = hubs.start(config -> config.allowOrigin(site.url("/")));
    other
        .dom("other")
        .on(
            "do",
            event -> {
              event
                  .page()
                  .download(
                      "failing.txt",
                      "text/plain",
                      out -> {
                        throw new IOException("on purpose");
                      });
              event.page().download("a.txt", "text/plain", out -> out.write('a'));
            });
    Page page = site.open("data-bridge data-hub=http://localhost:" + other.port(), FORM);

    assertThat(page.waitForDownload(() -> page.click("#other")).path()).hasContent("a");
    assertThat(page.locator("form")).isVisible();
  }
}
