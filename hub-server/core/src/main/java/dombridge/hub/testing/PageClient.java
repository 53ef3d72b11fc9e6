package dombridge.hub.testing;

import dombridge.hub.HubException;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.connection.FailureCodec;
import dombridge.hub.internal.connection.InProcessSocket;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.connector.JvmPlatform;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.Waits;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The wire client of a test page, with calls that wait for the hub. Thread-safe. */
final class PageClient {
  static final Duration PATIENCE = Duration.ofMillis(Protocol.DEFAULT_TIMEOUT_MILLIS);

  /** Subscribing to it is a round trip that no listener or monitor sees. */
  private static final String UNUSED_NAME = "dombridge.hub.testing";

  private final DefaultHubServer hub;
  private final Loop loop;
  private final Client<JsonObject, String> client;

  /** {@code inbox} gets each event once, on the loop. */
  PageClient(DefaultHubServer hub, UpgradeRequest upgrade, Consumer<JsonObject> inbox) {
    this.hub = hub;
    this.loop = hub.context().loop();
    var platform =
        new JvmPlatform<String>(
            listener -> new InProcessSocket(hub.context().connections(), listener, null, upgrade),
            (event, listeners, answer) -> {
              inbox.accept(event);
              answer.send(null, null);
            });
    this.client = new Client<>(platform, loop, Integer.MAX_VALUE);
  }

  /** Connects, and returns the connection's id. */
  String connect() {
    loop.execute(
        () -> {
          client.listen(Names.PATCH, "");
          client.listen(Names.INTEREST, "");
          client.connect();
        });
    settle();
    JsonObject welcome = await(loop.ask(() -> Objects.requireNonNull(client.welcome())));
    return Objects.requireNonNull(welcome.text("connection"));
  }

  @Nullable String request(String name, @Nullable String json) {
    int timeout = Protocol.DEFAULT_TIMEOUT_MILLIS;
    return succeed(reply -> client.request(name, json, null, timeout, reply)).json("data");
  }

  void subscribe(String pattern) {
    succeed(reply -> client.subscribe(pattern, Protocol.BROADCAST, "", reply));
  }

  /** Waits until all that the hub's module has sent so far has reached this page. */
  void settle() {
    if (!hub.closed().isDone()) {
      hub.on(UNUSED_NAME, event -> {}).close();
      call(
          reply ->
              client.unsubscribe(
                  client.subscribe(UNUSED_NAME, Protocol.BROADCAST, "", reply), () -> {}));
    }
  }

  boolean isOpen() {
    settle();
    return !hub.closed().isDone() && await(loop.ask(client::state)).equals(Client.OPEN);
  }

  void close() {
    loop.execute(client::close);
  }

  static <T> T await(CompletableFuture<T> future) {
    // Longer than a request's own timeout, whose error says more.
    if (!Waits.atMost(PATIENCE.multipliedBy(2), future)) {
      throw new AssertionError("The hub did not answer; does a listener block?");
    }
    return future.join();
  }

  private JsonObject succeed(Consumer<Consumer<JsonObject>> step) {
    JsonObject reply = call(step);
    Failure failure = FailureCodec.failureIn(reply);
    if (failure != null) {
      throw Exceptions.toException(failure);
    }
    return reply;
  }

  private JsonObject call(Consumer<Consumer<JsonObject>> step) {
    if (hub.closed().isDone()) {
      throw new HubException(Codes.DISCONNECTED, "The test hub is closed.");
    }
    var reply = new CompletableFuture<JsonObject>();
    loop.execute(() -> step.accept(reply::complete));
    return await(reply);
  }
}
