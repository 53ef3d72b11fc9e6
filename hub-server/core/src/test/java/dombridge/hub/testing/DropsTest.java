package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.FormFile;
import dombridge.hub.Html;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DropsTest {
  private static final Map<String, ?> A_FILE =
      Map.of("files", List.of(new FormFile("a.txt", "text/plain", "SGk=")));

  @AutoClose private final TestHub test = TestHub.start();

  @Test
  void theKitDragsOnlyWhatAUserCould() {
    test.hub()
        .view(
            "/",
            tab -> {
              tab.dom("bin")
                  .on("drop", event -> event.reply(event.dragged() + " in " + event.value()));
              return () ->
                  Html.of(
                      """
                      <!doctype html><script src="/bridge.js" data-bridge></script>
                      <p draggable=true value=a></p><p draggable=true value=b hidden></p>
                      <div rel='dombridge bin' value=paper></div>""");
            });
    TestPage page = test.visit("/");

    assertThat(page.within("div").drop("bin", "a").data(String.class)).isEqualTo("a in paper");
    assertThatThrownBy(() -> page.drop("bin", "b"))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("draggable=\"true\" and value=\"b\"");
  }

  @Test
  void filesNeedAListenerThatTakesUploadsAndKeepToItsLimit() {
    test.hub()
        .dom("roomy")
        .uploads(2)
        .on("paste", event -> event.reply(Files.readString(event.files().get(0).path())));
    test.hub().dom("small").uploads(1).on("drop", event -> {});
    test.hub().dom("plain").on("drop", event -> event.reply(event.files().size()));
    TestPage page = test.openPage();

    assertThat(page.fire("paste", "roomy", A_FILE).data(String.class)).isEqualTo("Hi");
    assertThatThrownBy(() -> page.fire("drop", "small", A_FILE)).hasMessageContaining("at most 1");
    assertThatThrownBy(() -> page.fire("drop", "plain", A_FILE))
        .cause()
        .hasMessageContaining("uploads(maxBytes)");
  }
}
