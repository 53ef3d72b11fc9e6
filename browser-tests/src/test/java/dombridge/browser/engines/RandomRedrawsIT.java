package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Resources;
import dombridge.hub.Html;
import dombridge.wire.JsonText;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * A redraw applies the difference between two drawings, and nothing else. For a longer search, pass
 * {@code -Dredraws=N} and {@code -Dseed=N}.
 */
class RandomRedrawsIT {
  private static final int ROUNDS = Integer.getInteger("redraws", 30);
  private static final String CHECKS = Resources.text("/dombridge/browser/engines/redraws.js");

  @RegisterExtension final Tab tab = new Tab();
  private final AtomicReference<String> drawing = new AtomicReference<>();
  private int round;
  private long seed;

  private RandomDocument open(Engine engine, int test) {
    seed = Long.getLong("seed", 0) * 100 + engine.name().length() * 3L + test;
    var document = new RandomDocument(seed);
    drawing.set(page(document.markup()));
    tab.hub()
        .view(
            "/page.html",
            view -> {
              view.on("next", event -> {});
              return () -> Html.raw(drawing.get());
            });
    tab.open(engine, "").run(CHECKS + ";seedScript(" + seed + ")");
    redraw(document.markup(), "problemsWithFreshness");
    return document;
  }

  private String page(String body) {
    return Tab.HEAD.replace("<body>", "<title>" + round + "</title>") + body;
  }

  /** Draws the next body, and has a function of redraws.js judge the page. */
  private void redraw(String body, String check) {
    round++;
    String before = drawing.getAndSet(page(body));
    tab.hub().emit("next");
    tab.await("document.title", String.valueOf(round));
    Object problems =
        tab.eval(
            "%s(%s, %s)".formatted(check, JsonText.quote(before), JsonText.quote(drawing.get())));
    assertThat((List<?>) problems).as("seed %d, round %d", seed, round).isEmpty();
  }

  @InEveryEngine
  void aRedrawnPageEqualsAFreshlyLoadedOneHoweverBadItsMarkup(Engine engine) {
    RandomDocument document = open(engine, 0);
    var random = new Random(seed);
    for (int i = 0; i < ROUNDS; i++) {
      document.change();
      redraw(
          random.nextInt(4) == 0 ? document.spoiled() : document.markup(), "problemsWithFreshness");
    }
    assertThat((int) tab.eval("partialParses"))
        .as("redraws that parsed under half of the document")
        .isGreaterThan(ROUNDS / 4);
  }

  @InEveryEngine
  void whatAScriptAddsStaysAndTheRestEqualsAFreshPage(Engine engine) {
    RandomDocument document = open(engine, 1);
    for (int i = 0; i < ROUNDS; i++) {
      tab.run("decorate()");
      document.change();
      redraw(document.markup(), "problemsWithDecorations");
    }
  }

  @InEveryEngine
  void noChangeIsDroppedWhateverAScriptHasDone(Engine engine) {
    RandomDocument document = open(engine, 2);
    for (int i = 0; i < ROUNDS; i++) {
      tab.run("rearrange()");
      document.change();
      redraw(document.markup(), "problemsWithChanges");
    }
  }
}
