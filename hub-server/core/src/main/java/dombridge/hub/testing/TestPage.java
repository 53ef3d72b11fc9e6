package dombridge.hub.testing;

import dombridge.hub.FormFile;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Page;
import dombridge.hub.Subscription;
import dombridge.hub.Upload;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.util.Waits;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A browser tab: it sends what bridge.js would, and keeps what it is sent.
 *
 * <p>A page from {@link TestHub#visit} has its view's markup. Each action then takes the first
 * enabled element that fits its arguments, and throws AssertionError if there is none. A form sends
 * the values in its markup for the fields that are not given; an empty list unticks a box. Any
 * other page has no document, and sends what it is told to.
 *
 * <p>Each action returns when its listener has answered, and by then every page can see that
 * listener's patches. An action that fails throws the {@link HubException} that a browser would be
 * told of: NO_LISTENER, BAD_DATA, LISTENER_FAILED, TIMEOUT after ten seconds, or the listener's
 * own. Its cause is what the listener threw. Thread-safe.
 */
public final class TestPage implements AutoCloseable {
  private static final URI HOME = URI.create("http://localhost/");

  /** How many events in a row, each set off by the one before, a view's markup waits for. */
  private static final int MAX_CHAINED_EVENTS = 3;

  private final DefaultHubServer hub;
  private final FailureCauses causes;
  private final String session;
  private final @Nullable String user;
  private final PageInbox inbox = new PageInbox();
  private final PageClient link;
  private final String connection;
  private volatile URI url = HOME;
  private volatile @Nullable TestView view;

  private TestPage(
      DefaultHubServer hub, FailureCauses causes, String session, @Nullable String user) {
    this.hub = hub;
    this.causes = causes;
    this.session = session;
    this.user = user;
    var login = new TestLogin(user, hub.testRequestOf(user));
    this.link =
        new PageClient(
            hub,
            new UpgradeRequest(session, true, true, login),
            event -> inbox.receive(event, view));
    this.connection = link.connect();
  }

  static TestPage open(
      DefaultHubServer hub, FailureCauses causes, String session, @Nullable String user) {
    var arrivals = new PresenceWaiter();
    try (Subscription last = hub.onConnected(arrivals)) {
      var page = new TestPage(hub, causes, session, user);
      arrivals.await(page.connection);
      return page;
    }
  }

  static TestPage visit(
      DefaultHubServer hub,
      FailureCauses causes,
      String session,
      @Nullable String user,
      String path) {
    TestView view = TestView.load(hub, causes, TestView.resolve(HOME, path), session, user);
    TestPage page = open(hub, causes, session, user);
    page.view = view;
    page.currentView();
    return page;
  }

  /**
   * Returns the view's present markup, once the hub's listeners and views have come to rest.
   *
   * @throws IllegalStateException if the page is not from {@link TestHub#visit}, as do {@link
   *     #text}, {@link #texts}, {@link #address} and {@link #follow}
   */
  public String markup() {
    return currentView().markup();
  }

  /**
   * Returns the text of the view's first element that fits a CSS selector.
   *
   * @throws AssertionError if there is none
   */
  public String text(String selector) {
    return texts(selector).stream()
        .findFirst()
        .orElseThrow(() -> new AssertionError("Nothing fits " + selector + " in:\n" + markup()));
  }

  /** Returns the text of each of the view's elements that fit a CSS selector. */
  public List<String> texts(String selector) {
    return document().texts(selector);
  }

  /** Returns the path and query of the view's present address. */
  public String address() {
    return currentView().url().toString().replaceFirst("^" + HOME, "/");
  }

  /**
   * Follows the view's first link with this text. Returns this page if only the query changes, and
   * otherwise closes it and returns the new one.
   *
   * @throws AssertionError if there is no such link
   */
  public TestPage follow(String linkText) {
    TestView present = currentView();
    URI next = TestView.resolve(present.url(), document().link(linkText));
    if (next.getRawPath().equals(present.url().getRawPath())) {
      present.navigate(next);
      request(Names.VIEW_ADDRESS, present.address());
      return this;
    }
    close();
    return visit(hub, causes, session, user, next.toString());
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
   * order; others are sorted by name. Give a small file as a {@link FormFile}, for an {@link
   * Upload} too.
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
    TestView drawn = view;
    Map<String, Object> payload =
        drawn == null ? new HashMap<>(data) : document().eventData(kind, elementType, data);
    payload.putIfAbsent("url", (drawn == null ? url : drawn.url()).toString());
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
    boolean wasSignedOut = inbox.isSignedOut();
    try {
      return new Reply(link.request(name, JsonBinding.write(data)));
    } catch (HubException failure) {
      // Signing out ends the connection before the listener has answered.
      if (inbox.isSignedOut() && failure.code().equals(Codes.UNAUTHORIZED) && !wasSignedOut) {
        return new Reply(null);
      }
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
    return take(inbox.patches);
  }

  /** Returns the events that it {@linkplain #listen listened} for, since they were last taken. */
  public List<Received> takeEvents() {
    return take(inbox.events);
  }

  /**
   * Takes patches up to the first that fits, and returns that one: for work that goes on after its
   * listener has answered.
   *
   * @throws AssertionError if none comes within ten seconds
   */
  public Patch awaitPatch(Predicate<Patch> wanted) {
    return inbox.awaitPatch(wanted);
  }

  /**
   * Takes patches up to the first {@link Page#download}, and returns that file.
   *
   * @throws AssertionError if none comes within ten seconds
   * @throws HubException LISTENER_FAILED if its writer throws
   */
  public FormFile awaitDownload() {
    Patch download = awaitPatch(patch -> patch.action().equals("download"));
    return TestDownload.fetch(hub.context(), String.valueOf(download.value()), session);
  }

  /** Tells whether it is still connected: neither closed nor kicked. */
  public boolean isOpen() {
    return link.isOpen();
  }

  /** Leaves, and returns once the {@link Hub#onDisconnected} listeners have run. */
  @Override
  public void close() {
    if (isOpen()) {
      var departures = new PresenceWaiter();
      try (Subscription last = hub.onDisconnected(departures)) {
        link.close();
        departures.await(connection);
      }
    }
  }

  private TestDocument document() {
    return currentView().document();
  }

  private TestView currentView() {
    TestView present = view;
    if (present == null) {
      throw new IllegalStateException("This page has no view; open it with TestHub.visit.");
    }
    for (int i = 0;
        i < MAX_CHAINED_EVENTS && Waits.atMost(PageClient.PATIENCE, hub.whenIdle());
        i++) {
      link.settle();
    }
    if (present.takeNeedToOpen()) {
      request(Names.OPEN_VIEW, present.address());
    }
    return present;
  }

  private <T> List<T> take(BlockingQueue<T> queue) {
    link.settle();
    List<T> taken = new ArrayList<>();
    queue.drainTo(taken);
    return taken;
  }
}
