package dombridge.hub.internal.cli;

import dombridge.hub.HubException;
import dombridge.hub.internal.connector.HubAddress;
import dombridge.hub.internal.connector.JvmPlatform;
import dombridge.hub.internal.connector.WebSocketConnector;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.util.EventLoop;
import dombridge.hub.internal.util.Waits;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One command's connection. It drives the wire client itself, so that events keep their order of
 * arrival and data stays the text that was sent. But for {@link #run}, use it on its loop.
 */
final class CommandConnection {
  private static final int WELCOME_MILLIS = 10_000;
  private static final Duration GOODBYE_WAIT = Duration.ofSeconds(2);

  final Client<JsonObject, Consumer<JsonObject>> client;

  private final HubAddress settings;
  private final EventLoop loop = new EventLoop("dombridge-client", true);
  private final CompletableFuture<@Nullable HubException> outcome = new CompletableFuture<>();
  private final WebSocketConnector connector;
  private boolean outlastsHub;

  CommandConnection(HubAddress settings) {
    this.settings = settings;
    this.connector = new WebSocketConnector(settings, loop, this::connectFailed);
    this.client =
        new Client<>(
            new JvmPlatform<Consumer<JsonObject>>(
                connector,
                (event, listeners, answer) ->
                    listeners.stream().distinct().forEach(listener -> listener.accept(event))),
            loop,
            Integer.MAX_VALUE);
  }

  /**
   * Connects, runs the opening once the hub has welcomed us, and waits for the end.
   *
   * @throws HubException if it ended in failure
   */
  void run(Runnable opening) {
    loop.execute(() -> connect(opening));
    HubException failure = outcome.join();
    Waits.atMost(
        GOODBYE_WAIT,
        loop.begin(
            () -> {
              client.close();
              return connector.lastClosed();
            }));
    loop.close();
    if (failure != null) {
      throw failure;
    }
  }

  /** From now on, waits for a hub that has gone away instead of failing. */
  void outlastHub() {
    outlastsHub = true;
  }

  /** Ends it well. Any thread may call this. */
  void finish() {
    outcome.complete(null);
  }

  void failForGap() {
    outcome.complete(
        new HubException(
            Codes.DISCONNECTED, "The connection was lost, so the outcome is unknown."));
  }

  boolean isOver() {
    return outcome.isDone();
  }

  /** Ends it with the reply's error if it has one, and tells whether it had none. */
  boolean accept(JsonObject reply) {
    JsonObject error = reply.object("error");
    if (error != null) {
      fail(error);
    }
    return error == null;
  }

  private void connect(Runnable opening) {
    Runnable cancelWait =
        loop.schedule(WELCOME_MILLIS, () -> connectFailed("it did not answer in time"));
    var welcomed = new CompletableFuture<Void>();
    client.listen(Names.ERROR, this::told);
    client.listen(
        Names.STATE,
        state -> {
          if (Client.OPEN.equals(state.text("data")) && welcomed.complete(null)) {
            cancelWait.run();
            opening.run();
          }
        });
    client.connect();
  }

  private void told(JsonObject frame) {
    JsonObject error = frame.object("data");
    if (error != null && (!outlastsHub || Codes.isFinal(String.valueOf(error.text("code"))))) {
      fail(error);
    }
  }

  private void fail(JsonObject error) {
    String details = error.has("data") ? " " + error.json("data") : "";
    outcome.complete(
        new HubException(String.valueOf(error.text("code")), error.text("message") + details));
  }

  private void connectFailed(String reason) {
    if (!outlastsHub) {
      outcome.complete(HubOptions.unreachable(settings, reason));
    }
  }
}
