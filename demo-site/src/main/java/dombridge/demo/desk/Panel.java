package dombridge.demo.desk;

import dombridge.hub.Html;
import dombridge.hub.Loading;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.concurrent.Callable;
import java.util.function.Function;

/** A component that loads a report by itself, and again whenever a ticket changes. */
final class Panel<T> implements View {
  private final String title;
  private final String headingId;
  private final Loading<T> report;
  private final Function<T, Html> drawing;

  Panel(Tab tab, String title, Callable<T> query, Function<T, Html> drawing) {
    this.title = title;
    this.headingId = tab.id("heading");
    this.drawing = drawing;
    tab.on(TicketStore.ANY_CHANGE, event -> reload());
    report = tab.load(query);
  }

  private void reload() {
    report.reload();
  }

  @Override
  public Html render() {
    return Html.of(
        "<section class='card panel' aria-labelledby='{}' aria-busy='{}'><h2 id='{}'>{}</h2>{}</section>",
        headingId,
        report.state() == Loading.State.LOADING,
        headingId,
        title,
        report.render(Html.of("<p class='placeholder'>Counting…</p>"), drawing));
  }
}
