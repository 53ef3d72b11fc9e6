package dombridge.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The board's listeners, tested with no browser, port or waiting. */
class BoardTest {
  private final TestHub test = TestHub.start();
  private final TestPage ada = test.openPage();
  private final TestPage bob = test.openPage();

  @BeforeEach
  void openTheBoard() {
    Modules.install(test.hub(), new Passwords(1), Duration.ZERO);
    ada.domReady();
    bob.domReady();
    ada.takePatches();
    bob.takePatches();
  }

  @AfterEach
  void close() {
    test.close();
  }

  @Test
  void anItemReachesEverybodyAsText() {
    add("<b>Tea</b>");

    assertThat(ada.takePatches()).contains(new Patch("reset", "#add", null, null));
    assertThat(items(bob)).contains("&lt;b&gt;Tea").doesNotContain("<b>");
  }

  @Test
  void anItemCanBeTickedAndRemoved() {
    add("Tea");
    String id = items(bob).replaceAll("(?s).*id=\"item-([^\"]+)\".*", "$1");

    bob.fire("change", "tick", Map.of("value", id, "checked", true));
    assertThat(ada.takePatches()).endsWith(Patch.text("#count", "1 of 1 done"));

    bob.fire("do", "remove", Map.of("value", id));
    ada.fire("change", "tick", Map.of("value", id, "checked", false));
    assertThat(ada.takePatches()).endsWith(Patch.text("#count", "0 of 0 done"));
  }

  @Test
  void aFieldErrorGoesToItsSenderAlone() {
    add("Tea");
    bob.takePatches();

    assertThat(add(" tea ").takePatches())
        .contains(Patch.text("#title-error", "That is on the board already."));
    for (Map<String, String> form :
        List.<Map<String, String>>of(
            Map.of(), Map.of("title", "  "), Map.of("title", "x".repeat(81)))) {
      ada.submit("add", form);
      assertThat(ada.takePatches())
          .containsExactly(
              Patch.text("#title-error", "Write between 1 and 80 characters."),
              new Patch("attr", "#title", "aria-invalid", "true"));
    }
    assertThat(bob.takePatches()).isEmpty();
  }

  @Test
  void theBoardHoldsAHundredItems() {
    for (int i = 0; i < 100; i++) {
      add("Item " + i).takePatches();
      bob.takePatches();
    }

    assertThat(add("One more").takePatches())
        .startsWith(Patch.text("#title-error", "The board is full. Remove something first."));
  }

  @Test
  void aSearchBelongsToItsPageAndOutlastsChanges() {
    bob.input("search", "TEA");
    add("Green tea");
    add("Cake");

    assertThat(items(bob)).contains("Green tea").doesNotContain("Cake");
    assertThat(items(ada)).contains("Green tea", "Cake");
  }

  @Test
  void onlyPagesOnTheBoardAreOnline() {
    TestPage elsewhere = test.openPage().at("/accounts");
    elsewhere.domReady();
    test.openPage().at("/?from=mail#top").domReady();
    assertThat(ada.takePatches()).endsWith(Patch.text("#online-count", "3 online"));

    bob.close();
    assertThat(ada.takePatches())
        .containsExactly(
            Patch.html("#online", "<li>Otter</li><li>Lynx</li>"),
            Patch.text("#online-count", "2 online"));
    assertThat(elsewhere.takePatches()).isEmpty();
  }

  private TestPage add(String title) {
    ada.submit("add", Map.of("title", title));
    return ada;
  }

  private static String items(TestPage page) {
    return page.takePatches().stream()
        .filter(patch -> "#items".equals(patch.selector()))
        .map(patch -> (String) patch.value())
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}
