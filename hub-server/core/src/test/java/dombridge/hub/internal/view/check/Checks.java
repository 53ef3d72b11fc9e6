package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.view.check.DrawnEventCheck.Request;
import dombridge.hub.support.RawClient;
import java.util.List;

/** Checks events of the type "a", for a view at http://h/t?id=1. */
final class Checks {
  static final ViewUrl ADDRESS = new ViewUrl(List.of("http://h", "https://app"), "/t", "id=1", 0);

  private Checks() {}

  static JsonNode check(String markup, String kind, JsonNode data) {
    return new DrawnEventCheck(() -> 0)
        .check(markup, ADDRESS, new Request(kind, "a", data, false))
        .data();
  }

  static JsonNode check(String markup, String kind, String data) {
    return check(markup, kind, RawClient.json(data));
  }
}
