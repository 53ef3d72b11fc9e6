package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.gson.Gson;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.BoundingBox;
import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Listener;
import dombridge.hub.Tab;
import dombridge.hub.Upload;
import dombridge.hub.View;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class DropsIT {
  @RegisterExtension final Stage stage = new Stage();
  private final List<String> heard = new CopyOnWriteArrayList<>();

  @Test
  void anElementWithADropListenerAcceptsDropsAlsoOnTheMarkedOnesInIt() {
    stage.on("dragstart", "card");
    stage.on("drop", "column");
    Page page =
        stage.open(
            """
            <p id=a draggable=true rel='dombridge card'>a</p><p id=other rel='dombridge other'>other</p>
            <div id=done rel='dombridge column'><p id=b draggable=true rel='dombridge card'>b</p></div>""");
    page.dragAndDrop("#a", "#other");
    page.dragAndDrop("#a", "#b");
    assertThat(stage.names()).containsExactly("dragstart:card", "dragstart:card", "drop:column");
    assertThat(stage.sent("id")).last().isEqualTo(json("'done'"));
  }

  @Test
  void aDropSaysWhatWasDraggedAndThePageShowsWhereItWouldFall() {
    stage.on("drop", "row", event -> heard.add(describe(event)));
    Html rows =
        Html.raw(
            """
            <li id=a draggable=true value=1><a href=/elsewhere>one</a></li>
            <li id=b rel='dombridge row' value=2 style='height:100px'><input id=field></li>""");
    Page page = stage.open("<ul>" + rows.markup() + "</ul><p id=outside>outside</p>");
    page.evaluate("void (a.ondragstart = event => event.dataTransfer.clearData())");

    grab(page, "#a a");
    hoverAt(page, "#b", 0.4);
    expectMarks(page, "a: b:before");
    hoverAt(page, "#b", 0.6);
    stage.patch(to -> to.html("ul", rows));
    expectMarks(page, "a: b:after");
    hoverAt(page, "#outside", 0.5);
    expectMarks(page, "a:");
    hoverAt(page, "#b", 0.6);
    page.mouse().up();
    expectMarks(page, "");

    page.dragAndDrop("#a", "#field");
    assertThat(stage.sent("data")).allMatch(JsonNode::isMissingNode);
    stage.await(() -> heard.size() == 2);
    assertThat(heard).containsExactly("1 after 2", "1 before 2");
  }

  @Test
  void aViewTakesADragFromAnotherComponentUnlessItHasWithdrawnThatMeanwhile() {
    var running = new AtomicReference<Tab>();
    var source = new AtomicReference<>(Html.raw("<p id=a draggable=true value=1>one</p>"));
    View.Factory target =
        tab -> {
          tab.dom("row").on("drop", event -> heard.add(describe(event)));
          return () -> Html.of("<p id=b rel='dombridge row' value=2>two</p>");
        };
    stage.keep(
        stage
            .hub()
            .view(
                "/stage.html",
                tab -> {
                  running.set(tab);
                  return () ->
                      Html.of(
                          "<!doctype html><script src=/bridge.js data-bridge></script><main>{}</main>{}",
                          tab.component("source", inner -> source::get),
                          tab.component("target", target));
                }));
    Page page = stage.open("");
    page.evaluate("a.setAttribute('value', 'changed by a script')");
    grab(page, "#a");
    hoverAt(page, "#b", 0.9);
    page.mouse().up();
    stage.await(() -> !heard.isEmpty());

    grab(page, "#a");
    running.get().update(() -> source.set(Html.raw("<p id=a draggable=true value=3>three</p>")));
    PlaywrightAssertions.assertThat(page.locator("#a")).hasText("three");
    hoverAt(page, "#b", 0.9);
    page.mouse().up();
    PlaywrightAssertions.assertThat(page.locator("dombridge-notice")).containsText("has changed");
    assertThat(heard).containsExactly("1 after 2");
  }

  @Test
  void droppedAndPastedFilesReachOnlyAListenerThatTakesUploads(@TempDir Path folder)
      throws IOException {
    Dom uploads = stage.hub().dom("zone").uploads(1 << 20);
    Listener<DomEvent> noting =
        event -> {
          for (Upload file : event.files()) {
            heard.add(event.kind() + " " + file.name() + " " + Files.size(file.path()));
          }
        };
    stage.keep(uploads.on("drop", noting));
    stage.keep(uploads.on("paste", noting));
    stage.on("drop", "plain", event -> heard.add("plain '" + event.dragged() + "'"));
    Page page =
        stage.open(
            "<textarea rel='dombridge zone'></textarea><p id=plain rel='dombridge plain'>plain</p>");
    Path large = Files.write(folder.resolve("large.bin"), new byte[600_000]);
    Path small = Files.writeString(folder.resolve("small.txt"), "Hi");

    dropFiles(page, "#plain", small);
    assertThat(stage.sent("files")).singleElement().matches(JsonNode::isMissingNode);
    dropFiles(page, "textarea", large, small);
    stage.await(() -> heard.size() == 3);
    page.evaluate(
        """
        const clipboardData = new DataTransfer();
        clipboardData.items.add(new File(["png"], "image.png"));
        document.querySelector("textarea").dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));""");
    stage.await(() -> heard.size() == 4);
    assertThat(heard)
        .containsExactly(
            "plain ''", "drop large.bin 600000", "drop small.txt 2", "paste image.png 3");

    dropFiles(page, "textarea", large, large);
    PlaywrightAssertions.assertThat(page.locator("dombridge-notice")).containsText("at most 1 MB");
    dropFiles(page, "textarea", folder);
    PlaywrightAssertions.assertThat(page.locator("dombridge-notice").last())
        .containsText("A folder");
  }

  private static String describe(DomEvent drop) {
    return drop.dragged(int.class)
        + (drop.isDroppedAfter() ? " after " : " before ")
        + drop.value();
  }

  private static void grab(Page page, String selector) {
    BoundingBox box = page.locator(selector).boundingBox();
    page.mouse().move(box.x + 5, box.y + 5);
    page.mouse().down();
    page.mouse().move(box.x + 15, box.y + 8, new Mouse.MoveOptions().setSteps(2));
  }

  private static void hoverAt(Page page, String selector, double share) {
    BoundingBox box = page.locator(selector).boundingBox();
    page.mouse().move(box.x + 300, box.y + share * box.height, new Mouse.MoveOptions().setSteps(2));
    page.mouse().move(box.x + 301, box.y + share * box.height);
  }

  private static void expectMarks(Page page, String marks) {
    page.waitForFunction(
        """
        marks => marks == [...document.querySelectorAll("[data-dombridge-dragged], [data-dombridge-drop-target]")]
          .map(each => each.id + ":" + (each.dataset.dombridgeDropTarget ?? "")).join(" ")""",
        marks);
  }

  /** Drops them as the desktop would. */
  private static void dropFiles(Page page, String selector, Path... files) {
    BoundingBox box = page.locator(selector).boundingBox();
    var data =
        Map.of(
            "items",
            List.of(),
            "dragOperationsMask",
            1,
            "files",
            Stream.of(files).map(Path::toString).toList());
    CDPSession chromium = page.context().newCDPSession(page);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      var step = Map.of("type", type, "x", box.x + 5, "y", box.y + 5, "data", data);
      chromium.send("Input.dispatchDragEvent", new Gson().toJsonTree(step).getAsJsonObject());
    }
    chromium.detach();
  }
}
