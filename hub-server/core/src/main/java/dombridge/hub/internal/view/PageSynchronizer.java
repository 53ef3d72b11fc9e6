package dombridge.hub.internal.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.HubException;
import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.util.FairQueue;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.view.protocol.QueryString;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.JsonText;
import dombridge.wire.Protocol;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a page's document and address in step with its view. Any thread may use the query and the
 * zone; the rest is for the one that has the view's turn.
 */
final class PageSynchronizer {
  private static final int ID_BYTES = 6;

  // The diff's text, as JSON, as a patch and as a frame.
  private static final int DIFF_BYTES_PER_CHAR = 8;

  private final AbstractHub hub;
  private final FairQueue drawing;
  private final String ip;

  /** Tells the page this object's drawings from those of an earlier one. */
  private final String id = RandomTokens.random(ID_BYTES);

  private volatile String query;
  private volatile @Nullable String connection;
  private volatile ZoneId zone = ZoneId.systemDefault();
  private String queryInPage;
  private long navigation;
  private int drawings;
  private boolean stale;

  PageSynchronizer(ViewDispatcher views, String ip, String query) {
    this.hub = views.hub;
    this.drawing = views.drawing;
    this.ip = ip;
    this.query = bounded(query);
    this.queryInPage = query;
  }

  /** Returns the page's connection, or null until it has taken the view over. */
  @Nullable String connection() {
    return connection;
  }

  String query() {
    return query;
  }

  /** Returns the query that the page has, which a redraw brings up to date. */
  String queryInPage() {
    return queryInPage;
  }

  /** Returns how often the user has changed the address. */
  long navigation() {
    return navigation;
  }

  ZoneId zone() {
    return zone;
  }

  /** Takes the browser's word for its time zone, unless this JVM knows no such zone. */
  void setZone(@Nullable String name) {
    try {
      zone = name == null ? zone : ZoneId.of(name);
    } catch (DateTimeException unknown) {
      // Anybody can send any name, so it is not worth a line in the log.
    }
  }

  synchronized void setQuery(String name, @Nullable String value) {
    query = bounded(QueryString.with(query, name, value == null ? List.of() : List.of(value)));
  }

  /** Notes the page and its address. A query that the view has set meanwhile stands. */
  void connect(String page, String pageQuery, long pageNavigation) {
    // What a page has counted before it first comes may have been in other views.
    if (connection == null) {
      navigation = pageNavigation;
    }
    connection = page;
    if (pageNavigation > navigation || !pageQuery.equals(queryInPage)) {
      navigated(pageQuery, pageNavigation);
    }
  }

  synchronized void navigated(String pageQuery, long pageNavigation) {
    query = bounded(pageQuery);
    queryInPage = pageQuery;
    navigation = pageNavigation;
  }

  /** Throws unless the whole document fits in a message, as it must whenever a page connects. */
  void checkSize(String markup, RoutePattern route) {
    int room = hub.client().maxMessage() - Protocol.ENVELOPE_BYTES;
    // JSON takes six bytes for a character at most, so most documents need no counting.
    if (markup.length() > room / 6 && JsonText.quotedLength(markup) > room) {
      throw new IllegalStateException(
          "A view of %s has drawn more than the %d bytes of a message. Draw less at a time, or raise the hub's --max-message."
              .formatted(route, room));
    }
  }

  /** Returns a checksum by which a view that is made again knows its page's first paint. */
  static String digest(String markup) {
    var checksum = new CRC32C();
    checksum.update(markup.getBytes(UTF_8));
    return Long.toHexString((long) markup.length() << Integer.SIZE | checksum.getValue());
  }

  /** Sends the drawing that the page starts from. */
  void drawWhole(String markup, boolean isFirstPaint) {
    sendAddress();
    drawings = 0;
    sendDrawing("", markup, isFirstPaint);
  }

  /** Sends whatever has changed, after a render that succeeded. Returns the diff, if any. */
  List<Object> draw(String before, String after) {
    sendAddress();
    List<Object> diff = after.equals(before) ? List.of() : sendDrawing(before, after, false);
    setStale(false);
    return diff;
  }

  /** Tells whether the page shows a drawing that the view has since failed to renew. */
  boolean isStale() {
    return stale;
  }

  void setStale(boolean now) {
    if (stale != now) {
      stale = now;
      send("stale", fields -> fields.flag("value", now));
    }
  }

  private void sendAddress() {
    String wanted = query;
    if (!wanted.equals(queryInPage)) {
      queryInPage = wanted;
      // The page ignores this if the user has followed a link since.
      send("address", fields -> fields.number("navigation", navigation).text("value", wanted));
    }
  }

  private List<Object> sendDrawing(String before, String after, boolean isFirstPaint) {
    long bytes = (long) DIFF_BYTES_PER_CHAR * Math.max(before.length(), after.length());
    // Sending is part of it, since a large diff may have to wait there.
    return drawing.call(
        ip,
        bytes,
        () -> {
          List<Object> diff = MarkupDiff.between(before, after);
          sendDiff(JsonBinding.write(diff), isFirstPaint);
          return diff;
        });
  }

  private void sendDiff(@Nullable String diff, boolean isFirstPaint) {
    int earlier = drawings++;
    send(
        "view",
        fields -> {
          fields.text("name", id).number("after", earlier);
          if (navigation > 0) {
            fields.number("navigation", navigation);
          }
          return (isFirstPaint ? fields.flag("firstPaint", true) : fields).json("value", diff);
        });
  }

  /** Tells the page what the view listens for. An older bridge.js opens its view again instead. */
  void sendPatterns(List<String> patterns) {
    send("view", fields -> fields.text("name", id).json("listens", JsonBinding.write(patterns)));
  }

  /** Gives the page the saved state, if there is news of it. */
  void sendSaved(@Nullable String sealed) {
    if (sealed != null) {
      send("saved", fields -> fields.text("name", id).text("value", sealed));
    }
  }

  /** Has the page open its view again, to get a new one. */
  void askToReconnect() {
    send("view", fields -> fields.text("name", id));
  }

  private void send(String action, UnaryOperator<JsonBuilder> fields) {
    String to = connection;
    if (to != null) {
      hub.client()
          .sendPatches(
              List.of(PagePatch.of(action, fields)), new Address(Address.Kind.CONNECTION, to));
    }
  }

  private static String bounded(String query) {
    if (query.length() > QueryString.MAX_LENGTH) {
      throw new HubException(Codes.TOO_LARGE, "That is too long for an address.");
    }
    return query;
  }
}
