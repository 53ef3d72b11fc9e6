package dombridge.hub.internal.httpapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.service.TaskState;
import java.util.function.Function;

/** One JSON text in UTF-8, shared by every stream and webhook that gets it. */
final class Line {
  static final Function<Delivery, Line> OF_EVENT =
      delivery -> new Line(TaskState.of(delivery.event()).toJson());

  final byte[] json;

  /** How many streams have yet to write it. */
  int holders;

  Line(String json) {
    this.json = json.getBytes(UTF_8);
  }
}
