package dombridge.hub.internal.client;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.view.MarkupDiff;
import dombridge.hub.internal.view.QueryString;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a page's document and address in step with its view. Any thread may use the query; the rest
 * is for the one that has the view's turn.
 */
final class ViewPage {
  private static final int ID_BYTES = 6;

  private final AbstractHub hub;

  /** Tells the page this object's drawings from those of an earlier one. */
  private final String id = RandomTokens.random(ID_BYTES);

  private final AtomicReference<String> query;
  private volatile @Nullable String connection;
  private String queryInPage;
  private long navigation;
  private int drawings;

  ViewPage(AbstractHub hub, String query) {
    this.hub = hub;
    this.query = new AtomicReference<>(query);
    this.queryInPage = query;
  }

  /** Returns the page's connection, or null until it has taken the view over. */
  @Nullable String connection() {
    return connection;
  }

  String query() {
    return query.get();
  }

  void setQuery(String name, @Nullable String value) {
    query.updateAndGet(before -> QueryString.with(before, name, value));
  }

  /** Starts again from an empty document. A query that the view has set meanwhile stands. */
  void connect(String page, String pageQuery, long pageNavigation) {
    connection = page;
    drawings = 0;
    if (pageNavigation > navigation || !pageQuery.equals(queryInPage)) {
      navigated(pageQuery, pageNavigation);
    }
  }

  void navigated(String pageQuery, long pageNavigation) {
    query.set(pageQuery);
    queryInPage = pageQuery;
    navigation = pageNavigation;
  }

  /** Sends whatever has changed. */
  void draw(String before, String after) {
    String wanted = query.get();
    if (!wanted.equals(queryInPage)) {
      queryInPage = wanted;
      // The page ignores this if the user has followed a link since.
      send(patch("address").number("navigation", navigation).text("value", wanted));
    }
    if (drawings == 0 || !after.equals(before)) {
      send(
          patch("view")
              .text("name", id)
              .number("after", drawings++)
              .json("value", JsonBinding.write(MarkupDiff.between(before, after))));
    }
  }

  /** Has the page open its view again, to get a new one or this one's new listeners. */
  void askToReconnect() {
    send(patch("view").text("name", id));
  }

  private void send(JsonBuilder patch) {
    String to = connection;
    if (to != null) {
      hub.client()
          .emitJson(Names.PATCH, "[" + patch.end() + "]", new Address(Address.Kind.CONNECTION, to));
    }
  }

  private static JsonBuilder patch(String action) {
    return new JsonBuilder().text("do", action);
  }
}
