package dombridge.demo.desk;

import dombridge.demo.desk.ActivityLog.Entry;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * The activity log, through a window that moves as either end of it comes into view. Its place is
 * in the address, so it outlasts a restart. With none, it follows the newest entry.
 */
final class FeedView implements View {
  static final String PATH = "/desk/feed";
  static final int WINDOW = 120;
  static final int STEP = 40;

  private final Tab tab;
  private final Staff me;
  private final ActivityLog log;

  FeedView(Tab tab, Staff me, ActivityLog log) {
    this.tab = tab;
    this.me = me;
    this.log = log;
    tab.on(ActivityLog.ADDED, event -> {});
    tab.every(ActivityLog.PAUSE, () -> log.keepBusy(Instant.now()));
    tab.dom("edge").on("visible", this::moveWindow);
  }

  private void moveWindow(DomEvent event) {
    tab.setQuery("from", event.value(int.class) < log.newest() ? event.value() : null);
  }

  @Override
  public Html render() {
    int newest = log.newest();
    int last = log.oldest() + WINDOW - 1;
    int from = Math.max(last, Math.min(newest, tab.query("from", int.class, newest)));
    List<Entry> entries = log.from(from, WINDOW);
    Html main =
        Html.of(
            """
            <div class="heading">
              <h1>Feed</h1>
              <p class="note">Times are in {}. <a href="{}#end">Go to the oldest</a></p>
            </div>
            {}
            <div id="feed">
              {}
              <ol aria-label="Activity, newest first">{}</ol>
              {}
            </div>
            """,
            tab.zone().getId(),
            tab.link("from", 1),
            from < newest ? backToNewest(newest - from) : null,
            from < newest ? edge("newer", from + STEP) : null,
            entries.stream().map(this::row),
            from > last
                ? edge("older", from - STEP)
                : Html.of("<p id='end' class='note'>Nothing is older.</p>"));
    return DeskLayout.page("Feed", PATH, me, main);
  }

  /**
   * The style sheet lays it over the outermost rows, so the next are there before they are needed.
   */
  private static Html edge(String id, int from) {
    return Html.of("<div id='{}' rel='dombridge edge' value='{}'></div>", id, from);
  }

  private static Html backToNewest(int count) {
    return Html.of(
        "<a id='newest' href='{}'>↑ {} newer</a>",
        PATH,
        String.format(Locale.ENGLISH, "%,d", count));
  }

  private Html row(Entry entry) {
    return Html.of(
        "<li id='entry-{}'><p><b>{}</b> {} <a href='{}'>#{} {}</a></p>{}</li>",
        entry.id(),
        entry.who(),
        entry.deed(),
        TicketView.address(entry.ticket()),
        entry.ticket(),
        entry.subject(),
        Formats.time(entry.time(), tab.zone()));
  }
}
