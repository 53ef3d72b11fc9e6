package dombridge.hub.internal.connector;

import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Answer;
import dombridge.wire.Platform;
import dombridge.wire.Socket;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * What the wire client needs, on the JVM.
 *
 * @param <L> a listener
 */
public record JvmPlatform<L>(Connector connector, EventSink<L> sink)
    implements Platform<JsonObject, L> {
  @Override
  public Socket open(Socket.Listener listener) {
    return connector.open(listener);
  }

  @Override
  public @Nullable JsonObject read(String line) {
    return JsonObject.parseOrNull(line);
  }

  @Override
  public double random() {
    return ThreadLocalRandom.current().nextDouble();
  }

  @Override
  public void deliver(JsonObject event, List<L> listeners, Answer answer) {
    sink.deliver(event, listeners, answer);
  }
}
