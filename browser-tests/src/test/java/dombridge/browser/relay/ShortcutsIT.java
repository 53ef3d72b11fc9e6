package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShortcutsIT {
  @RegisterExtension final Stage stage = new Stage();

  private Page open(String shortcut, String more) {
    stage.on("do", "a");
    return stage.open(
        "<button rel='dombridge a' data-dombridge-key='%s'>a</button>%s".formatted(shortcut, more));
  }

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          Alt+K, Alt+k, Alt+Shift+K
          Mod+K, Control+k, k
          Mod+K, Meta+k, Control+Alt+k
          Mod++, Control++, Control+=
          Shift+N, Shift+N, n
          n, n, Shift+N
          ?, Shift+?, /
          Escape, Escape, Alt+Escape
          Ctrl+Space, Control+Space, Space
          """)
  void aShortcutClicksItsElement(String shortcut, String fitting, String other) {
    Page page = open(shortcut, "");
    page.keyboard().press(other);
    assertThat(stage.names()).isEmpty();
    page.keyboard().press(fitting);
    assertThat(stage.names()).containsExactly("do:a");
  }

  @Test
  void optionOnAMacGivesAnotherCharacterButTheSameKey() {
    Page page = open("Alt+K", "");
    page.dispatchEvent("body", "keydown", Map.of("key", "˚", "code", "KeyK", "altKey", true));
    assertThat(stage.names()).containsExactly("do:a");
  }

  @Test
  void oneFocusesAFieldWhereOnlyThoseWithAModifierStillFire() {
    Page page =
        open(
            "n",
            "<input data-dombridge-key='/'><b rel='dombridge a' data-dombridge-key=Alt+N>b</b>");
    page.keyboard().type("/n/");
    assertThat(page.inputValue("input")).isEqualTo("n/");
    assertThat(stage.names()).isEmpty();
    page.keyboard().press("Alt+n");
    assertThat(stage.names()).containsExactly("do:a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.disabled = true", "a.hidden = true", "d.showModal()"})
  void whatCannotBeClickedHasNoShortcut(String change) {
    Page page = open("n", "<dialog id=d></dialog>");
    page.evaluate("a = document.querySelector('button'), " + change);
    page.keyboard().press("n");
    assertThat(stage.names()).isEmpty();
  }
}
