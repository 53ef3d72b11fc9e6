package dombridge.hub.internal.view.check;

import static dombridge.hub.internal.view.check.Checks.check;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.HubException;
import dombridge.hub.support.RawClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DropCheckTest {
  private static final String TARGET = "<ul rel='dombridge a' value=done></ul>";
  private static final String DROP = "{'value':'done','dragged':'7','after':true}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p draggable=true value=7></p>",
        "<p title='7'></p><p draggable=TRUE value='&#55;'></p>",
        "<p draggable=true value=7 inert></p><p draggable=true value=7></p>",
        "<div data-dombridge-component=\"other\"><my-card draggable=true value=7></my-card></div>"
      })
  void aDrawnElementMayBeDragged(String source) {
    assertThat(check(source + TARGET, "drop", DROP)).isEqualTo(RawClient.json(DROP));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<p draggable=true value=70></p>",
        "<p draggable=true id=7></p>",
        "<button rel='dombridge b' value=7></button>",
        "<p draggable=false value=7></p>",
        "<p draggable=true value=7 aria-disabled=true></p>",
        "<div inert><p draggable=true value=7></p></div>",
        "<template><p draggable=true value=7></p></template>",
        "<my-card draggable=true value=8></my-card>",
        "<input draggable=true value=8>",
        "<!-- <p draggable=true value=7></p> -->"
      })
  void anyOtherValueIsRefused(String source) {
    assertThatThrownBy(() -> check(source + TARGET, "drop", DROP))
        .isInstanceOf(HubException.class)
        .hasMessage("The view has drawn no draggable element with the dragged value.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"7", "['7']", "null", "{}"})
  void soIsAValueThatIsNoText(String dragged) {
    String markup = "<p draggable=true value=7></p>" + TARGET;
    assertThatThrownBy(() -> check(markup, "drop", "{'dragged':" + dragged + "}"))
        .hasMessage("The dragged element's value is not text.");
  }

  @Test
  void theTargetsOwnValueMustBeDrawnToo() {
    assertThatThrownBy(() -> check(TARGET, "drop", "{'value':'deleted'}"))
        .hasMessage("The view has drawn no element of this type with that value.");
  }

  @Test
  void otherKindsCannotSmuggleThemIn() {
    String all = "{'dragged':'7','after':true,'files':[]}";
    assertThat(check(TARGET, "do", all)).isEmpty();
    assertThat(check(TARGET, "paste", all)).isEqualTo(RawClient.json("{'files':[]}"));
  }
}
