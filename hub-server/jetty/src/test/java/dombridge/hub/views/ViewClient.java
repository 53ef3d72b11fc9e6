package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.internal.view.protocol.DiffReader;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;

/** A page of a view that speaks the protocol itself, so that it can also forge. */
final class ViewClient {
  final RawClient socket;
  private String markup = "";
  private String saved = "";

  ViewClient(RawClient socket) {
    this.socket = socket;
  }

  /** Gets the first paint, connects in its session and takes the view over. */
  static ViewClient visit(Hubs hubs, HubServer hub, String target) {
    Http paint = Http.get(hub.uri(), target);
    var page = new ViewClient(hubs.page(hub, cookieOf(paint)));
    assertThat(page.open(tokenOf(paint)).get("error")).isNull();
    return page;
  }

  static String tokenOf(Http paint) {
    assertThat(paint.status()).isEqualTo(200);
    return paint.text().replaceFirst("(?s).*?\"dombridge-view\" content=\"([^\"]+)\".*", "$1");
  }

  static String cookieOf(Http response) {
    return "Cookie: " + response.header("Set-Cookie").replaceFirst(";.*", "");
  }

  JsonNode open(String token) {
    return socket.request("dombridge:open-view", "{'token':'" + token + "','query':''}");
  }

  /** Opens it with more keys, such as {@code 'zone':'UTC'}. */
  JsonNode open(String token, String keys) {
    return socket.request("dombridge:open-view", "{'token':'" + token + "'," + keys + "}");
  }

  JsonNode click(String elementType) {
    return socket.request("dombridge:do:" + elementType, "{}");
  }

  /** Returns the markup after all the drawings that have come. */
  String markup() {
    for (JsonNode event : socket.sync().takeEvents()) {
      for (JsonNode patch : event.path("data")) {
        if (patch.has("after")) {
          markup = DiffReader.apply(markup, patch.get("value").toString());
        } else if (patch.path("do").asText().equals("saved")) {
          saved = patch.get("value").asText();
        }
      }
    }
    return markup;
  }

  /** Returns the saved state that came last, or the empty string. */
  String saved() {
    markup();
    return saved;
  }

  /** Takes the patches that have come, in place of {@link #markup}. */
  List<JsonNode> takePatches() {
    return socket.sync().takeEvents().stream()
        .flatMap(event -> event.path("data").valueStream())
        .toList();
  }

  /** Waits for the word that the view has to be opened again. */
  void awaitReopening() {
    socket.next(
        "a view patch with no drawing",
        frame ->
            frame.at("/data/0/do").asText().equals("view") && !frame.at("/data/0").has("after"));
  }
}
