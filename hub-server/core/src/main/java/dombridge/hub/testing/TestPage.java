package dombridge.hub.testing;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Presence;
import dombridge.hub.Subscription;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.connection.LoginResult;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Names;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A browser tab without a document: it sends what bridge.js would, and keeps what it is sent.
 *
 * <p>Each action returns when its listener has answered, and by then every page can see that
 * listener's patches. An action that fails throws the {@link HubException} that a browser would be
 * told of: NO_LISTENER, BAD_DATA, LISTENER_FAILED, TIMEOUT after ten seconds, or the listener's
 * own. Its cause is what the listener threw. Thread-safe.
 */
public final class TestPage implements AutoCloseable {
  private final DefaultHubServer hub;
  private final FailureCauses causes;
  private final String session;
  private final @Nullable String user;
  private final BlockingQueue<Patch> patches = new LinkedBlockingQueue<>();
  private final BlockingQueue<Received> events = new LinkedBlockingQueue<>();
  private final PageClient link;
  private final String connection;
  private volatile URI url = URI.create("http://localhost/");

  private TestPage(
      DefaultHubServer hub, FailureCauses causes, String session, @Nullable String user) {
    this.hub = hub;
    this.causes = causes;
    this.session = session;
    this.user = user;
    UpgradeRequest.LoginCheck login =
        auth -> CompletableFuture.completedFuture(new LoginResult(user, null));
    this.link = new PageClient(hub, new UpgradeRequest(session, true, true, login), this::receive);
    this.connection = link.connect();
  }

  static TestPage open(
      DefaultHubServer hub, FailureCauses causes, String session, @Nullable String user) {
    var arrivals = new Heard();
    try (Subscription last = hub.onConnected(arrivals::add)) {
      var page = new TestPage(hub, causes, session, user);
      arrivals.await(page.connection);
      return page;
    }
  }

  /** Opens another page in the same session, as a second tab of one browser is. */
  public TestPage openTab() {
    return open(hub, causes, session, user);
  }

  /** Sets the address that later events report, at first {@code http://localhost/}. */
  public TestPage at(String pathOrUrl) {
    url = url.resolve(pathOrUrl);
    return this;
  }

  /** Returns the connection's id, as listeners see it. */
  public String connection() {
    return connection;
  }

  /** Returns the session key, as listeners see it. */
  public String session() {
    return session;
  }

  /** Asks to be drawn, as a page does when it has loaded. */
  public Reply domReady() {
    return request(Names.DOM_READY, Map.of("url", url.toString()));
  }

  /** Clicks an element of this type. */
  public Reply click(String elementType) {
    return fire("do", elementType, Map.of());
  }

  /** Clicks an element that has these {@code data-*} attributes, named as in its dataset. */
  public Reply click(String elementType, Map<String, String> dataset) {
    return fire("do", elementType, Map.of("data", dataset));
  }

  /** Clicks a button that has this {@code value}. */
  public Reply click(String elementType, String value) {
    return fire("do", elementType, Map.of("value", value));
  }

  /** Clicks a button that has this {@code value} and these {@code data-*} attributes. */
  public Reply click(String elementType, String value, Map<String, String> dataset) {
    return fire("do", elementType, Map.of("value", value, "data", dataset));
  }

  /**
   * Submits a form. As from a browser, each field is a String or a List of them, a ticked box is
   * {@code "on"}, and an unticked one is left out. The fields of a {@code LinkedHashMap} keep their
   * order; others are sorted by name.
   */
  public Reply submit(String elementType, Map<String, ?> fields) {
    return fire("do", elementType, Map.of("type", "submit", "form", FieldOrder.of(fields)));
  }

  /** Types in a field, which then holds this value. */
  public Reply input(String elementType, String value) {
    return fire("input", elementType, Map.of("value", value));
  }

  /**
   * Types in one field of a marked form, which then holds these fields, given as for {@link
   * #submit}. Leave passwords out, as a browser does.
   */
  public Reply input(String elementType, String changedField, Map<String, ?> fields) {
    return fire("input", elementType, Map.of("field", changedField, "form", FieldOrder.of(fields)));
  }

  /** Like {@link #input(String, String, Map)}, for the form's {@code change}. */
  public Reply change(String elementType, String changedField, Map<String, ?> fields) {
    return fire(
        "change", elementType, Map.of("field", changedField, "form", FieldOrder.of(fields)));
  }

  /**
   * Fires any kind of DOM event.
   *
   * @param data the relay's keys, such as {@code value}, {@code checked}, {@code id}, {@code key}
   *     and {@code data}; {@code type} and {@code url} are filled in if absent
   */
  public Reply fire(String kind, String elementType, Map<String, ?> data) {
    Map<String, Object> payload = new HashMap<>(data);
    payload.putIfAbsent("url", url.toString());
    payload.putIfAbsent(
        "type",
        switch (kind) {
          case "do" -> "click";
          case "start-hover" -> "mouseover";
          case "end-hover" -> "mouseout";
          default -> kind;
        });
    return request(Names.DOM_PREFIX + kind + ":" + elementType, payload);
  }

  /** Sends a request, as the page's own script would. */
  public Reply request(String name, @Nullable Object data) {
    causes.forget(connection, name);
    try {
      return new Reply(link.request(name, JsonBinding.write(data)));
    } catch (HubException failure) {
      throw causes.withCause(failure, connection, name);
    }
  }

  /** Keeps, for {@link #takeEvents}, the events that fit this pattern and that a page may hear. */
  public TestPage listen(String pattern) {
    link.subscribe(pattern);
    return this;
  }

  /** Returns the patches sent to this page since they were last taken, oldest first. */
  public List<Patch> takePatches() {
    return take(patches);
  }

  /** Returns the events that it {@linkplain #listen listened} for, since they were last taken. */
  public List<Received> takeEvents() {
    return take(events);
  }

  /**
   * Takes patches up to the first that fits, and returns that one: for work that goes on after its
   * listener has answered.
   *
   * @throws AssertionError if none comes within ten seconds
   */
  public Patch awaitPatch(Predicate<Patch> wanted) {
    List<Patch> passedOver = new ArrayList<>();
    long deadline = System.nanoTime() + PageClient.PATIENCE.toNanos();
    try {
      while (true) {
        Patch patch = patches.poll(deadline - System.nanoTime(), NANOSECONDS);
        if (patch == null) {
          throw new AssertionError("No such patch came, only " + passedOver);
        }
        if (wanted.test(patch)) {
          return patch;
        }
        passedOver.add(patch);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while waiting for a patch", e);
    }
  }

  /** Tells whether it is still connected: neither closed nor kicked. */
  public boolean isOpen() {
    return link.isOpen();
  }

  /** Leaves, and returns once the {@link Hub#onDisconnected} listeners have run. */
  @Override
  public void close() {
    if (isOpen()) {
      var departures = new Heard();
      try (Subscription last = hub.onDisconnected(departures::add)) {
        link.close();
        departures.await(connection);
      }
    }
  }

  private <T> List<T> take(BlockingQueue<T> queue) {
    link.settle();
    List<T> taken = new ArrayList<>();
    queue.drainTo(taken);
    return taken;
  }

  private void receive(JsonObject event) {
    String name = Objects.requireNonNull(event.text("event"));
    if (name.equals(Names.PATCH)) {
      patches.addAll(List.of(JsonBinding.read(event.json("data"), Patch[].class)));
    } else {
      events.add(new Received(name, event.json("data")));
    }
  }

  /** Listeners run in the order added, so when the newest has heard of a page, all have. */
  private static final class Heard {
    private final Map<String, CompletableFuture<Presence>> pages = new ConcurrentHashMap<>();

    void add(Presence who) {
      of(who.connection()).complete(who);
    }

    void await(String connection) {
      PageClient.await(of(connection));
    }

    private CompletableFuture<Presence> of(String connection) {
      return pages.computeIfAbsent(connection, id -> new CompletableFuture<>());
    }
  }
}
