package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DropsIT {
  @RegisterExtension final Stage stage = new Stage();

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
}
