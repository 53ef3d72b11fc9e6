package dombridge.hub.module;

import dombridge.hub.json.JsonObject;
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
public record JvmPlatform<L>(Dialer dialer, Inbox<L> inbox) implements Platform<JsonObject, L> {
  @Override
  public Socket open(Socket.Listener listener) {
    return dialer.open(listener);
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
    inbox.deliver(event, listeners, answer);
  }
}
