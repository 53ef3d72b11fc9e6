package dombridge.hub.internal;

import dombridge.hub.HubClient;
import dombridge.hub.HubException;
import dombridge.hub.Subscription;
import dombridge.hub.View;
import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.client.ErrorReporter;
import dombridge.hub.internal.client.HubWaits;
import dombridge.hub.internal.client.ThreadSafeClient;
import dombridge.hub.internal.connector.WebSocketConnector;
import dombridge.hub.internal.util.EventLoop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Waits;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.hub.internal.view.ViewDispatcher;
import dombridge.wire.Client;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A module that reaches its hub over the network, with a loop of its own. */
public final class DefaultHubClient extends AbstractHub implements HubClient {
  private static final Logger LOG = LoggerFactory.getLogger(DefaultHubClient.class);
  private static final int MAX_LOGGED_REASONS = 10;
  private static final Duration FIRST_ATTEMPT_WAIT = Duration.ofSeconds(5);
  private static final Duration CLOSE_WAIT = Duration.ofSeconds(30);
  private static final Duration GOODBYE_WAIT = Duration.ofSeconds(3);

  private final EventLoop loop;
  private final ViewDispatcher views;
  private final WebSocketConnector connector;

  private DefaultHubClient(
      EventLoop loop,
      WebSocketConnector connector,
      ResolvedClientConfig settings,
      MemoryBudget memory) {
    super(loop, connector, memory, settings.mapper(), settings.forms(), settings.uploads(), false);
    this.loop = loop;
    this.views = new ViewDispatcher(this, memory, false);
    this.connector = connector;
  }

  /** Connects as {@link HubClient#connect(String, java.util.function.Consumer)} describes. */
  public static HubClient connect(ResolvedClientConfig settings) {
    var loop = new EventLoop("dombridge-client", false);
    var firstAttempt = new CompletableFuture<Void>();
    var outage = new OutageLog(settings.address().uri());
    var connector =
        new WebSocketConnector(
            settings.address(),
            loop,
            reason -> {
              outage.failed(reason);
              firstAttempt.complete(null);
            });
    var hub =
        new DefaultHubClient(loop, connector, settings, new MemoryBudget(settings.maxMemory()));
    hub.start(firstAttempt, outage);
    Waits.atMost(FIRST_ATTEMPT_WAIT, firstAttempt);
    if (firstAttempt.isDone()) {
      HubWaits.join(firstAttempt);
    }
    return hub;
  }

  @Override
  public boolean isConnected() {
    return client().isConnected();
  }

  @Override
  public Subscription view(String route, View.Factory factory) {
    return views.register(route, "", factory);
  }

  @Override
  protected void shutDown() {
    leave(CLOSE_WAIT, views::closeAll);
    Waits.atMost(GOODBYE_WAIT, connector.lastClosed());
    loop.close();
  }

  private void start(CompletableFuture<Void> firstAttempt, OutageLog outage) {
    ThreadSafeClient client = client();
    client.watch(
        Names.STATE,
        state -> {
          if (Client.OPEN.equals(state.text("data"))) {
            outage.connected();
            firstAttempt.complete(null);
          }
        });
    client.watch(
        Names.ERROR,
        frame -> {
          HubException error = ErrorReporter.read(frame.json("data"));
          if (Codes.isFinal(error.code())) {
            firstAttempt.completeExceptionally(error);
          }
        });
    // A hub that refuses for good must not leave a thread that keeps the JVM alive.
    var unused = client.ended().thenRunAsync(this::close, WorkerPool.executor());
    client.execute(() -> {});
  }

  /** Logs each new reason why the hub cannot be reached, and its return. Confined to the loop. */
  private static final class OutageLog {
    private final URI hub;
    private final Set<String> reasons = new HashSet<>();

    OutageLog(URI hub) {
      this.hub = hub;
    }

    void failed(String reason) {
      if (reasons.size() < MAX_LOGGED_REASONS && reasons.add(reason)) {
        LOG.warn("Cannot reach the hub at {} ({}); trying on.", hub, WarnOnceLog.printable(reason));
      }
    }

    void connected() {
      if (!reasons.isEmpty()) {
        reasons.clear();
        LOG.info("Reached the hub at {}.", hub);
      }
    }
  }
}
