package dombridge.browser.files;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dombridge.browser.harness.Scratch;
import dombridge.browser.harness.Site;
import dombridge.hub.FormFile;
import dombridge.hub.Upload;
import dombridge.hub.support.Heard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldersIT {
  record Large(List<Upload> files) {}

  record Small(List<FormFile> files) {}

  @RegisterExtension final Site site = new Site();
  private final Heard<List<String>> names = new Heard<>();
  private final Path folder = Scratch.folder("chosen").resolve("reports");

  @BeforeEach
  void listenAndFillTheFolder() throws IOException {
    site.hub()
        .dom("large")
        .uploads(1 << 20)
        .on(
            "do",
            event ->
                names.add(event.form(Large.class).files().stream().map(Upload::name).toList()));
    site.hub()
        .dom("small")
        .on(
            "do",
            event ->
                names.add(event.form(Small.class).files().stream().map(FormFile::name).toList()));
    for (String year : List.of("2030", "2031")) {
      Files.writeString(Files.createDirectories(folder.resolve(year)).resolve("report.txt"), year);
    }
  }

  private Page open(String listener, String attribute) {
    site.serve(
        "/a.html",
        """
        <script src=/bridge.js data-bridge></script>
        <form rel='dombridge %s'><input type=file name=files %s><button>Send</button></form>"""
            .formatted(listener, attribute));
    Page page = site.newPage();
    page.navigate(site.hub().uri() + "a.html");
    return page;
  }

  @ParameterizedTest
  @ValueSource(strings = {"large", "small"})
  void eachFileOfAChosenFolderHasItsPath(String listener) {
    Page page = open(listener, "webkitdirectory");

    page.setInputFiles("input", folder);
    page.click("button");

    assertThat(names.next())
        .containsExactlyInAnyOrder("reports/2030/report.txt", "reports/2031/report.txt");
  }

  @ParameterizedTest
  @ValueSource(strings = {"large", "small"})
  void aDroppedFolderIsRefusedAsOne(String listener) {
    Page page = open(listener, "multiple");

    drop(page, page.locator("input").boundingBox());
    page.waitForFunction("document.querySelector('input').files.length");
    page.click("button");

    assertThat(page.locator("dombridge-notice")).containsText("A folder");
  }

  private void drop(Page page, BoundingBox target) {
    var files = new JsonArray();
    files.add(folder.toAbsolutePath().toString());
    var data = new JsonObject();
    data.add("files", files);
    data.add("items", new JsonArray());
    data.addProperty("dragOperationsMask", 1);
    var event = new JsonObject();
    event.add("data", data);
    event.addProperty("x", target.x + 5);
    event.addProperty("y", target.y + 5);
    CDPSession session = page.context().newCDPSession(page);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      event.addProperty("type", type);
      session.send("Input.dispatchDragEvent", event);
    }
  }
}
