package dombridge.browser.morph;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DialogsIT {
  private static final String SHOW = "[{'do':'showModal','selector':'dialog'}]";

  @RegisterExtension final Stage stage = new Stage();

  private Page openModal(String content) {
    stage.on("do", "behind");
    Page page =
        stage.open(
            "<button id=behind rel='dombridge behind'>b</button><main><dialog>%s</dialog></main>"
                .formatted(content));
    page.focus("#behind");
    stage.patchRaw(SHOW);
    assertThat(page.locator("dialog:modal")).isVisible();
    return page;
  }

  private void assertTakesClicks(Page page) {
    assertThat(page.locator(":modal")).hasCount(0);
    page.click("#behind");
    assertThat(stage.names()).containsExactly("do:behind");
    assertThat(stage.logged()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'do':'closeDialog','selector':'dialog'}",
        "{'do':'attr','selector':'dialog','name':'open'}",
        "{'do':'attr','selector':'main','name':'hidden','value':''}",
        "{'do':'html','selector':'main','value':'<div hidden><dialog></dialog></div>'}",
        "{'do':'html','selector':'main','value':'<dialog open></dialog>'},"
            + "{'do':'html','selector':'main','value':'<dialog></dialog>'}"
      })
  void howeverAModalIsHiddenThePageTakesClicksAndTheFocusReturns(String patches) {
    Page page = openModal("<input>");
    stage.patchRaw(SHOW);
    stage.patchRaw("[" + patches + "]");
    assertThat(page.locator("#behind")).isFocused();
    assertTakesClicks(page);
  }

  @Test
  void aModalStaysOpenThroughMorphsThatRemoveItsFocusedButton() {
    Page page = openModal("<button>Next</button>");
    for (String step : List.of("Working", "Done")) {
      stage.patch(to -> to.html("main", Html.of("<dialog>{}</dialog>", step)));
      assertThat(page.locator("dialog:modal")).isVisible();
    }
    assertThat(page.locator("dialog")).isFocused();
    page.keyboard().press("Escape");
    assertTakesClicks(page);
  }

  @Test
  void aCancelButtonClosesTheDialogAndSendsNothingEvenWhileTheFormIsBusy() {
    CompletableFuture<Void> answer = stage.onSlowly("do", "f");
    stage.on("submit", "f");
    Page page =
        openModal(
            """
            <form rel='dombridge f'><button>Save</button><button formmethod=dialog>Cancel</button></form>""");
    page.click("text=Cancel");
    assertThat(page.locator("dialog")).isHidden();
    assertThat(stage.names()).isEmpty();

    stage.patchRaw(SHOW);
    page.click("text=Save");
    page.click("text=Cancel");
    assertThat(page.locator("dialog")).isHidden();
    assertThat(stage.names()).containsExactly("submit:f", "do:f");
    answer.complete(null);
  }
}
