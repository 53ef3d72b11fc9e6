package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.views.RecipesIT.page;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Listener;
import dombridge.hub.Upload;
import dombridge.hub.support.Manual;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the samples of docs/recipes/drag-and-drop.md. */
class DragRecipesIT {
  @RegisterExtension final Site site = new Site();

  @Test
  void theSamplesAreTheseTests() {
    Manual.page("docs/recipes/drag-and-drop.md").assertJavaSamplesAreIn(DragRecipesIT.class);
  }

  @Test
  void aListThatIsDraggedIntoOrder() {
    Hub hub = site.hub();
    hub.view(
        "/playlist",
        tab -> {
          List<String> songs = new ArrayList<>(List.of("Intro", "Ballad", "Finale"));
          tab.dom("song")
              .on(
                  "drop",
                  event -> {
                    String song = event.dragged(String.class);
                    if (!song.equals(event.value()) && songs.remove(song)) {
                      songs.add(
                          songs.indexOf(event.value()) + (event.isDroppedAfter() ? 1 : 0), song);
                    }
                  });
          return () ->
              page(
                  "<ol>{}</ol>",
                  songs.stream()
                      .map(
                          song ->
                              Html.of(
                                  "<li data-key='{}' rel='dombridge song' value='{}' draggable='true'>{}</li>",
                                  song,
                                  song,
                                  song)));
        });

    Page page = Layout.open(site.newPage(), site.hub().uri() + "playlist");
    page.dragAndDrop(
        "text=Intro", "text=Finale", new Page.DragAndDropOptions().setTargetPosition(9, 15));
    assertThat(page.locator("li")).hasText(new String[] {"Ballad", "Finale", "Intro"});
    page.dragAndDrop(
        "text=Finale", "text=Ballad", new Page.DragAndDropOptions().setTargetPosition(9, 2));
    assertThat(page.locator("li")).hasText(new String[] {"Finale", "Ballad", "Intro"});
  }

  @Test
  void droppedAndPastedFiles(@TempDir Path store) {
    Hub hub = site.hub();
    hub.view(
        "/files",
        tab -> {
          List<String> names = new ArrayList<>();
          Listener<DomEvent> keep =
              event -> {
                for (Upload file : event.files()) {
                  Files.move(file.path(), store.resolve(UUID.randomUUID().toString()));
                  names.add(file.name());
                }
              };
          Dom zone = tab.dom("zone").uploads(20 << 20);
          zone.on("drop", keep);
          zone.on("paste", keep);
          return () ->
              page(
                  """
      <div rel="dombridge zone">
        <textarea aria-label="Message" placeholder="Drop or paste files here"></textarea>
        <progress data-dombridge-progress value="0"></progress>
      </div>
      <p>{}</p>""",
                  String.join(", ", names));
        });

    Page page = Layout.open(site.newPage(), site.hub().uri() + "files");
    page.evaluate(
        """
        const data = new DataTransfer(), field = document.querySelector("textarea");
        data.items.add(new File(["Hi"], "a.txt"));
        field.dispatchEvent(new DragEvent("drop", { dataTransfer: data, bubbles: true }));
        field.dispatchEvent(new ClipboardEvent("paste", { clipboardData: data, bubbles: true }));""");
    assertThat(page.locator("p")).hasText("a.txt, a.txt");
    assertThat(store.toFile().listFiles())
        .hasSize(2)
        .allSatisfy(file -> assertThat(file).hasContent("Hi"));
  }
}
