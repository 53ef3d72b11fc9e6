package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.Html;
import dombridge.hub.support.CapturedLog;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No text that a user has stored fails the view that draws it. */
class StoredTextTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final TestHub test = TestHub.start();

  @AfterEach
  void close() {
    test.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"javascript:1", "a&#", "data:text/html,x", " VBScript:x", "a&colon;"})
  void aScriptUrlLeadsNowhereInADrawingAndIsRefusedInItsListener(String stored) {
    test.hub()
        .view(
            "/links",
            tab -> {
              tab.dom("build").on("do", event -> Html.of("<a href='{}'>", stored));
              return () -> Html.of("<a href='{}'>a</a><b rel='dombridge build'>b</b>", stored);
            });

    TestPage page = test.visit("/links");

    assertThat(page.markup()).contains("<a href='about:invalid'>");
    assertThat(log.linesWith("about:invalid"))
        .singleElement()
        .asString()
        .contains("href", "/links")
        .doesNotContain(stored);
    assertThatThrownBy(() -> page.click("build")).hasStackTraceContaining("could run a script");
  }

  @Test
  void aScriptInTheTemplateItselfIsStillAMistake() {
    test.hub().view("/", tab -> () -> Html.of("<a href='javascript:go({})'>", 1));

    assertThatThrownBy(() -> test.visit("/")).hasStackTraceContaining("could run a script");
  }

  @Test
  void anyTextIsDrawnAndRedrawnInEveryKindOfSlot() {
    List<String> pieces =
        List.of(
            "javascript:|data:|&#|&|..|.|/|\\|%|{}|$1|<|'|\"|\0|\r|\n|\ud83d|\ude00|😀|😁|\uffff|-->|a"
                .split("\\|", -1));
    String template =
        """
        <html lang='{}'><title>{}</title><a href='{}'>{}</a><a href='/{}/{}?{}#{}'>a</a>
        <img src='data:{}' srcset='{} 2x'><form action='{}:{}'><textarea>{}</textarea></form>
        <b rel='dombridge draw'>b</b>""";
    var stored = new AtomicReference<>("");
    test.hub()
        .view(
            "/",
            tab -> {
              tab.dom("draw").on("do", event -> {});
              return () -> Html.of(template + "<i>{}</i>", arguments(stored.get()));
            });
    TestPage page = test.visit("/");
    var random = new Random(1);

    for (int i = 0; i < 200; i++) {
      stored.set(
          random.ints(i % 4, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining()));
      page.click("draw");
      assertThat(page.markup()).endsWith(Html.of("<i>{}</i>", stored.get()).markup());
    }
  }

  private static Object[] arguments(String text) {
    return Collections.nCopies(14, text).toArray();
  }
}
