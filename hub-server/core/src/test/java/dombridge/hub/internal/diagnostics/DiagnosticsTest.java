package dombridge.hub.internal.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.view.MarkupDiff;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
  @ParameterizedTest
  @CsvSource({
    "keydwon, keydown",
    "key-down, keydown",
    "onKeyUp, keyup",
    "clik, click",
    "cilck, click",
    "clickk, click",
    "chnage, change",
    "sumbit, submit",
    "mouseovr, mouseover",
    "doubleclick, dblclick",
    "Do, do",
    "onhover, start-hover"
  })
  void aMisspeltKindIsRecognised(String kind, String meant) {
    assertThat(EventKinds.meantBy(kind)).isEqualTo(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "visible", "tracking", "swipe", "flick", "closed", "changed", "selected", "loaded",
            "online",
        "lick", "crop", "go", "on", "*", "sl-change", "shown.bs.modal", "htmx:load", "output"
      })
  void aKindThatAPageMayFireIsLeftAlone(String kind) {
    assertThat(EventKinds.meantBy(kind)).isNull();
  }

  private static String table(List<String> rows) {
    return rows.stream().collect(Collectors.joining("", "<table>", "</table>"));
  }

  private static String row(int id, String text, String type) {
    return "<tr id='r%s'><td>%s</td><td><button\n class='a' rel=\"dombridge %s\">Go</button></td></tr>"
        .formatted(id, text, type);
  }

  @Test
  void aRedrawIsScannedOnlyWhereItHasChanged() {
    var random = new Random(1);
    List<String> rows = IntStream.range(0, 50).mapToObj(id -> row(id, "text", "remove")).toList();
    for (int i = 0; i < 500; i++) {
      String type =
          new StringBuilder("remove").replace(i % 6, i % 6 + 1, i % 2 == 0 ? "" : "x").toString();
      List<String> edited = new ArrayList<>(rows);
      int id = random.nextInt(rows.size());
      edited.set(id, row(id, "a user's rel=dombridge", "remove"));
      assertThat(MarkScanner.typesIn(table(edited), MarkupDiff.between(table(rows), table(edited))))
          .isEmpty();

      edited.set(random.nextInt(rows.size()), row(id, "text", type));
      assertThat(MarkScanner.typesIn(table(edited), MarkupDiff.between(table(rows), table(edited))))
          .contains(type);
    }
  }

  @Test
  void aTraceHasTheApplicationsFramesFirstAndSurvivesACycle() {
    var cause = new IllegalStateException("inner");
    var thrown = new RuntimeException("outer", cause);
    cause.initCause(thrown);
    for (Throwable each : List.of(thrown, cause)) {
      each.setStackTrace(
          new StackTraceElement[] {
            new StackTraceElement("java.util.ArrayList", "get", "ArrayList.java", 1),
            new StackTraceElement("dombridge.hub.Html", "of", "Html.java", 2),
            new StackTraceElement("shop.Cart", "render", "Cart.java", 3)
          });
    }

    assertThat(StackTraces.write(thrown))
        .startsWith(
            "java.lang.RuntimeException: outer\n  at shop.Cart.render(Cart.java:3)\nCaused by:")
        .endsWith(
            "In libraries:\n  at java.util.ArrayList.get(ArrayList.java:1)\n  at dombridge.hub.Html.of(Html.java:2)");
  }
}
