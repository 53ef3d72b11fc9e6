package dombridge.hub.internal.client;

import dombridge.hub.internal.diagnostics.ListenedTypes;
import dombridge.hub.internal.diagnostics.MarkedElements;
import dombridge.hub.internal.diagnostics.MarkupCheck;
import dombridge.hub.internal.diagnostics.Problem;
import dombridge.hub.internal.diagnostics.StackTraces;
import dombridge.hub.internal.diagnostics.Warnings;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reports a module's problems: each warning once to the log and to the hub's inspector, and in
 * development mode warnings and exceptions to pages. Thread-safe, and it never blocks.
 */
public final class Diagnostics implements Warnings {
  private static final Logger LOG = LoggerFactory.getLogger(Diagnostics.class);
  // A warning may quote what users made a view draw.
  private static final int MAX_WARNINGS = 200;
  private static final int MAX_HUB_PATTERNS = 2000;
  // A page may reconnect while the program is still adding its listeners.
  private static final int LISTENER_WAIT_MILLIS = 500;
  private static final String NO_PAGE = "";

  private final ThreadSafeClient client;
  private final Map<String, Problem> warned = new ConcurrentHashMap<>();
  private volatile ListenedTypes listenedAtHub = new ListenedTypes(List.of());
  private volatile @Nullable String developmentConnection;

  // These belong to the loop. The patterns only grow, since a module may be restarting.
  private final Set<String> hubPatterns = new HashSet<>();
  private String connection = "";

  Diagnostics(ThreadSafeClient client, boolean inProcess) {
    this.client = client;
    client.watch(Names.STATE, state -> repeatIfConnectionIsNew());
    client.watch(
        Names.DEVELOPMENT,
        notice -> {
          if (!inProcess && developmentConnection == null) {
            LOG.warn("The hub is in development mode, so its pages show this module's exceptions.");
          }
          developmentConnection = client.connectionId();
        });
  }

  /** Tells whether the hub that it is connected to now is in development mode. */
  public boolean isDevelopment() {
    return client.connectionId().equals(developmentConnection);
  }

  /** Reports a mistake in the code, which every page shows in development mode. */
  @Override
  public void warn(String message) {
    report(Problem.warning(message));
  }

  @Override
  public void suspect(String message) {
    if (isDevelopment()) {
      warn(message);
    }
  }

  /** Returns where to report the mistakes in one page, which may not have connected. */
  public Warnings ofPage(@Nullable String page) {
    return new Warnings() {
      @Override
      public void warn(String message) {
        report(Problem.warning(message).forPage(page == null ? NO_PAGE : page));
      }

      @Override
      public void suspect(String message) {
        if (isDevelopment()) {
          warn(message);
        }
      }
    };
  }

  /** Shows an exception in development mode: in one page, or with null in all. It logs nothing. */
  public void show(String what, Throwable thrown, @Nullable String page) {
    if (isDevelopment()) {
      send(new Problem(what, StackTraces.write(thrown), null, page));
    }
  }

  /** Returns what the hub's modules listened for when it last asked. */
  public ListenedTypes listenedAtHub() {
    return listenedAtHub;
  }

  /** Checks a page's document, beside the patterns of its view. It parses on this thread. */
  public void checkMarkup(String where, String markup, List<String> own, String page) {
    MarkedElements elements = MarkupCheck.check(where, markup, ofPage(page));
    Runnable reportAll =
        () ->
            withListeners(
                own, all -> elements.against(all).forEach(it -> report(it.forPage(page))));
    client
        .loop()
        .execute(
            () ->
                withListeners(
                    own,
                    all -> {
                      if (!elements.against(all).isEmpty()) {
                        client.loop().schedule(LISTENER_WAIT_MILLIS, reportAll);
                      }
                    }));
  }

  /** Does nothing if the hub cannot say, as an older one cannot: any type may have a listener. */
  private void withListeners(List<String> own, Consumer<ListenedTypes> action) {
    Consumer<JsonObject> onReply =
        reply -> {
          String[] now = JsonBinding.read(reply.json("data"), String[].class);
          if (now == null) {
            return;
          }
          if (hubPatterns.size() > MAX_HUB_PATTERNS) {
            hubPatterns.clear();
          }
          if (hubPatterns.addAll(List.of(now))) {
            listenedAtHub = new ListenedTypes(hubPatterns);
          }
          List<String> all = new ArrayList<>(own);
          all.addAll(hubPatterns);
          action.accept(new ListenedTypes(all));
        };
    client
        .wire()
        .request(Names.DOM_LISTENERS, null, null, Protocol.DEFAULT_TIMEOUT_MILLIS, onReply);
  }

  private void report(Problem problem) {
    boolean isNew =
        warned.size() < MAX_WARNINGS && warned.putIfAbsent(problem.message(), problem) == null;
    if (isNew) {
      LOG.warn("{}", problem.message());
    }
    if (isNew || (problem.page() != null && isDevelopment())) {
      send(problem);
    }
  }

  // A hub forgets the warnings of a connection that has ended. The first gets what has waited.
  private void repeatIfConnectionIsNew() {
    if (!connection.isEmpty() && !connection.equals(client.connectionId())) {
      warned.values().forEach(this::send);
    }
    connection = client.connectionId();
  }

  private void send(Problem problem) {
    String json = JsonBinding.write(problem);
    client
        .loop()
        .execute(
            () -> {
              if (!client.ended().isDone()) {
                client.wire().emit(Names.PROBLEM, json, null);
              }
            });
  }
}
