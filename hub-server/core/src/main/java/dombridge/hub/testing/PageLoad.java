package dombridge.hub.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.events.NamePattern;
import dombridge.hub.HubException;
import dombridge.hub.Subscription;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.connection.UpgradeRequest;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One page of a tab, from its load until it is left: its connection and its view. Thread-safe. */
final class PageLoad {
  final String session;
  final @Nullable String user;
  final @Nullable TestView view;
  final PageClient link;
  final String connection;

  private final DefaultHubServer hub;
  private final FailureCauses causes;
  private final PageInbox inbox;
  private volatile List<String> heardByPlainListeners = List.of();
  private volatile List<String> heardByView = List.of();
  private volatile @Nullable Patch departure;

  private PageLoad(
      DefaultHubServer hub,
      FailureCauses causes,
      PageInbox inbox,
      String session,
      @Nullable String user,
      @Nullable TestView view) {
    this.hub = hub;
    this.causes = causes;
    this.inbox = inbox;
    this.session = session;
    this.user = user;
    this.view = view;
    var login = new TestLogin(user, hub.testRequestOf(user));
    this.link = new PageClient(hub, new UpgradeRequest(session, true, true, login), this::receive);
    this.connection = link.connect();
  }

  /** Connects, and returns once the onConnected listeners have run. */
  static PageLoad open(
      DefaultHubServer hub,
      FailureCauses causes,
      PageInbox inbox,
      String session,
      @Nullable String user,
      @Nullable TestView view) {
    var arrivals = new PresenceWaiter();
    try (Subscription last = hub.onConnected(arrivals)) {
      var page = new PageLoad(hub, causes, inbox, session, user, view);
      arrivals.await(page.connection);
      return page;
    }
  }

  /** Returns the {@code navigate}, {@code signIn} or {@code signOut} that sends it elsewhere. */
  @Nullable Patch departure() {
    return departure;
  }

  void stay() {
    departure = null;
  }

  boolean isForView(String event) {
    return hears(heardByView, event);
  }

  /** Tells whether some listener has asked for an event, without which a browser sends none. */
  boolean isWanted(String event) {
    return isForView(event) || hears(heardByPlainListeners, event);
  }

  /** Opens the view if it needs that, and tells it of an address that an update has set. */
  void reportToView(TestView present) {
    if (present.takeNeedToOpen()) {
      JsonNode opened = request(Names.OPEN_VIEW, present.address()).data(JsonNode.class);
      heardByView = opened == null ? List.of() : patterns(opened.path("listens").toString());
    }
    if (present.takeNewAddress()) {
      request(Names.VIEW_ADDRESS, present.address());
    }
  }

  Reply request(String name, @Nullable Object data) {
    causes.forget(connection, name);
    boolean wasSignedOut = isSignedOut();
    try {
      return new Reply(link.request(name, JsonBinding.write(data)));
    } catch (HubException failure) {
      // Signing out ends the connection before the listener has answered.
      if (isSignedOut() && failure.code().equals(Codes.UNAUTHORIZED) && !wasSignedOut) {
        return new Reply(null);
      }
      throw causes.withCause(failure, connection, name);
    }
  }

  /** Leaves, and returns once the onDisconnected listeners have run. */
  void close() {
    if (link.isOpen()) {
      var departures = new PresenceWaiter();
      try (Subscription last = hub.onDisconnected(departures)) {
        link.close();
        departures.await(connection);
      }
    }
  }

  private boolean isSignedOut() {
    Patch last = departure;
    return last != null && last.action().equals("signOut");
  }

  private void receive(JsonObject event) {
    String name = Objects.requireNonNull(event.text("event"));
    String data = event.json("data");
    if (name.equals(Names.INTEREST)) {
      heardByPlainListeners = patterns(data);
    } else if (name.equals(Names.PATCH)) {
      for (JsonNode each : Objects.requireNonNull(JsonBinding.read(data, JsonNode[].class))) {
        receivePatch(each.toString());
      }
      inbox.noteArrival();
    } else {
      inbox.events.add(new Received(name, data));
    }
  }

  private void receivePatch(String json) {
    if (view != null && view.applyOwn(Objects.requireNonNull(JsonObject.parseOrNull(json)))) {
      return;
    }
    Patch patch = Objects.requireNonNull(JsonBinding.read(json, Patch.class));
    Patch earlier = departure;
    switch (patch.action()) {
      case "signIn", "signOut" -> departure = patch;
      // A browser changes its cookie first, so a sign-in's address has the last word.
      case "navigate" ->
          departure = earlier == null || earlier.action().equals("navigate") ? patch : earlier;
      default -> {
        if (view != null) {
          view.applyUpdate(patch);
        }
      }
    }
    inbox.add(patch);
  }

  private static List<String> patterns(@Nullable String json) {
    String[] read = json == null || json.isEmpty() ? null : JsonBinding.read(json, String[].class);
    return read == null ? List.of() : Stream.of(read).toList();
  }

  private static boolean hears(List<String> patterns, String event) {
    return patterns.stream().anyMatch(each -> Names.hears(NamePattern.ofEvent(each), event));
  }
}
