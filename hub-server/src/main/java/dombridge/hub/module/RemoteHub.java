package dombridge.hub.module;

import dombridge.hub.HubClient;
import dombridge.hub.HubException;
import dombridge.hub.runtime.EventLoop;
import dombridge.hub.runtime.Waits;
import dombridge.hub.runtime.Workers;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A module that reaches its hub over the network, with a loop of its own. */
public final class RemoteHub extends ModuleHub implements HubClient {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteHub.class);
  private static final Duration FIRST_ATTEMPT_WAIT = Duration.ofSeconds(5);
  private static final Duration CLOSE_WAIT = Duration.ofSeconds(30);
  private static final Duration GOODBYE_WAIT = Duration.ofSeconds(3);

  private final EventLoop loop;
  private final NetworkDialer dialer;

  private RemoteHub(EventLoop loop, NetworkDialer dialer) {
    super(loop, dialer, false);
    this.loop = loop;
    this.dialer = dialer;
  }

  /** Connects as {@link HubClient#connect(String, java.util.function.Consumer)} describes. */
  public static HubClient connect(ClientSettings settings) {
    var loop = new EventLoop("dombridge-client", false);
    var firstAttempt = new CompletableFuture<Void>();
    var dialer =
        new NetworkDialer(
            settings,
            loop,
            reason -> {
              if (!firstAttempt.isDone()) {
                LOG.warn("Cannot reach the hub at {} ({}); trying on.", settings.uri(), reason);
                firstAttempt.complete(null);
              }
            });
    var hub = new RemoteHub(loop, dialer);
    hub.start(firstAttempt);
    Waits.atMost(FIRST_ATTEMPT_WAIT, firstAttempt);
    if (firstAttempt.isDone()) {
      Uplink.join(firstAttempt);
    }
    return hub;
  }

  @Override
  public boolean isConnected() {
    return uplink().isConnected();
  }

  @Override
  protected void shutDown() {
    leave(CLOSE_WAIT);
    Waits.atMost(GOODBYE_WAIT, dialer.lastClosed());
    loop.close();
  }

  private void start(CompletableFuture<Void> firstAttempt) {
    Uplink uplink = uplink();
    uplink.watch(
        Names.STATE,
        state -> {
          if (Client.OPEN.equals(state.text("data"))) {
            firstAttempt.complete(null);
          }
        });
    uplink.watch(
        Names.ERROR,
        frame -> {
          HubException error = Alarms.read(frame.json("data"));
          if (Codes.isFinal(error.code())) {
            firstAttempt.completeExceptionally(error);
          }
        });
    // A hub that refuses for good must not leave a thread that keeps the JVM alive.
    var unused = uplink.ended().thenRunAsync(this::close, Workers.executor());
    uplink.execute(() -> {});
  }
}
