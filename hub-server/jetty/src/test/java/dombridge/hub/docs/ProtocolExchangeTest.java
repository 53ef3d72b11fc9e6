package dombridge.hub.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.support.RawClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Plays the exchange in docs/protocol.md against a hub. */
class ProtocolExchangeTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start();
  private final Map<String, RawClient> sockets = new HashMap<>();
  private final Map<String, JsonNode> resumeSecrets = new HashMap<>();

  @Test
  void theHubAnswersAsShown() {
    List<String> lines = Manual.page("docs/protocol.md").samples("text").get(0).lines().toList();

    for (String line : lines) {
      String[] words = line.split(" +", 3);
      switch (words[1]) {
        case ">" -> send(words[0], words[2]);
        case "<" -> expect(words[0], words[2]);
        default -> sockets.remove(words[0]).close();
      }
    }

    sockets.get("page").awaitClosed();
  }

  private void send(String who, String frame) {
    sockets
        .computeIfAbsent(who, unused -> hubs.socket(hub))
        .send(
            frame
                .replace("\"token\":\"…\"", "\"token\":\"" + Hubs.SECRET + '"')
                .replace("\"resume\":\"…\"", "\"resume\":" + resumeSecrets.get(who)));
  }

  private void expect(String who, String frame) {
    // Acks also come unasked, at times that the exchange does not show.
    boolean wantsAck = frame.contains("\"ack\"");
    JsonNode actual =
        sockets.get(who).next(frame, each -> wantsAck == each.get("op").asText().equals("ack"));
    if (actual.has("resume")) {
      resumeSecrets.put(who, actual.get("resume"));
    }
    assertThat(actual.toString().replaceAll("(\"(connection|resume|session)\":\")[^\"]+", "$1…"))
        .isEqualTo(frame);
  }
}
