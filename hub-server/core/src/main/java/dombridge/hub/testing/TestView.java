package dombridge.hub.testing;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.view.protocol.DiffReader;
import java.net.URI;
import java.time.ZoneId;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What bridge.js keeps of a view: its token, its address and its document. Thread-safe. */
final class TestView {
  /** Null if the page is no view. */
  final @Nullable String token;

  private final DocumentChanges changes = new DocumentChanges();
  private final TestDocument document = new TestDocument();

  private URI url;
  private String markup = "";
  private long navigation;
  private String saved = "";
  private ZoneId zone;
  private boolean hasNewAddress;
  private boolean connected;

  TestView(URI url, @Nullable String token, ZoneId zone) {
    this.zone = zone;
    this.url = url;
    this.token = token;
    this.connected = token == null;
  }

  synchronized URI url() {
    return url;
  }

  synchronized ZoneId zone() {
    return zone;
  }

  /** A browser tells its zone when it opens the view. */
  synchronized void setZone(ZoneId next) {
    zone = next;
    reopen();
  }

  /** Has the view opened again. */
  synchronized void reopen() {
    connected = token == null;
  }

  /** Brings the document up to date, and lends it to a reader. */
  <T> T read(Function<TestDocument, T> reader) {
    synchronized (document) {
      changes.applyTo(document, false);
      return reader.apply(document);
    }
  }

  /** Follows a link to another query, which {@code report} tells the view of. */
  void followLink(URI next, Runnable report) {
    synchronized (document) {
      document.focus.moveTo(null);
      navigate(next);
      report.run();
      changes.applyTo(document, true);
    }
  }

  /** Tells, once, that an update has changed the query. */
  synchronized boolean takeNewAddress() {
    boolean isNew = hasNewAddress;
    hasNewAddress = false;
    return isNew;
  }

  /** Tells, once, that the view has to be opened, at first or again. */
  synchronized boolean takeNeedToOpen() {
    boolean needed = !connected;
    connected = true;
    return needed;
  }

  /** Returns the data of the events that open the view and report its address. */
  synchronized Map<String, Object> address() {
    return Map.of(
        "token",
        String.valueOf(token),
        "query",
        Addresses.queryOf(url),
        "navigation",
        navigation,
        "zone",
        zone.getId(),
        "saved",
        saved);
  }

  private synchronized void navigate(URI next) {
    url = next;
    navigation++;
  }

  /** Applies a patch if it is one of a view's own, and tells whether it was. */
  synchronized boolean applyOwn(JsonObject patch) {
    String action = patch.text("do");
    if ("address".equals(action)) {
      String query = patch.text("value");
      url = Addresses.resolve(url, url.getRawPath() + ("".equals(query) ? "" : "?" + query));
    } else if ("view".equals(action)) {
      String diff = patch.json("value");
      connected = diff != null && (connected || patch.number("after") == 0);
      if (diff != null) {
        markup = DiffReader.apply(markup, diff);
        changes.addDrawing(markup);
      }
    } else if ("saved".equals(action)) {
      saved = String.valueOf(patch.text("value"));
    } else {
      return "stale".equals(action);
    }
    return true;
  }

  /** Applies a page update. */
  synchronized void applyUpdate(Patch update) {
    if (update.action().equals("setAddress")) {
      URI next = Addresses.resolve(url, String.valueOf(update.value()));
      if (token != null && Addresses.haveSamePath(url, next)) {
        hasNewAddress |= !Addresses.queryOf(url).equals(Addresses.queryOf(next));
        url = next;
      }
    } else if (token != null && update.selector() != null) {
      changes.addUpdate(update);
    }
  }
}
