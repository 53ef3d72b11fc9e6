package dombridge.demo.desk;

import static dombridge.demo.desk.Desk.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ChatViewTest {
  @AutoClose private final TestHub test = Desk.start();
  private final TestPage agent = test.visitAs("agent", "/desk/chat");

  @Test
  void aMessageReachesEverybodyAsText() {
    TestPage manager = test.visitAs("manager", "/desk/chat");
    agent.submit("post", Map.of("text", "<i>Hello"));

    assertThat(manager.texts("#posts b, #posts p")).containsExactly("Agent", "<i>Hello");
    assertThat(agent.takePatches()).containsExactly(new Patch("reset", "#post", null, null));
  }

  @Test
  void aBlankOrLongMessageIsRefused() {
    for (String text : List.of(" ", "x".repeat(501))) {
      assertThat(refusal(() -> agent.submit("post", Map.of("text", text))).fields())
          .containsOnlyKeys("text");
    }
    assertThat(agent.texts("#posts p")).isEmpty();
  }

  @Test
  void theNewestMessagesAreKept() {
    for (int i = 0; i <= ChatLog.KEPT; i++) {
      agent.submit("post", Map.of("text", "Message " + i));
    }
    assertThat(agent.texts("#posts p")).hasSize(ChatLog.KEPT).startsWith("Message 1");
  }
}
