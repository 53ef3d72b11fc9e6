package dombridge.demo.desk;

import static java.util.stream.Collectors.joining;

import dombridge.demo.desk.Reports.Count;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;

/** Three slow reports. The page shows at once, and each fills in when it is ready. */
record DashboardView(Tab tab, Staff me, Reports reports) implements View {
  static final String PATH = "/desk/dashboard";

  private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);

  @Override
  public Html render() {
    Html main =
        Html.of(
            """
            <div class="heading"><h1>Dashboard</h1></div>
            <div class="panels">{}{}{}</div>
            """,
            panel(
                "Unsolved, by priority",
                reports::unsolvedByPriority,
                all -> meters(all, Formats::label)),
            panel(
                "Most unsolved tickets",
                reports::busiestPeople,
                all -> meters(all, Person::fullName)),
            panel("Solved each day", () -> reports.solvedByDay(tab.zone()), DashboardView::chart));
    return DeskLayout.page("Dashboard", PATH, me, main);
  }

  private <T> Html panel(String title, Callable<T> query, Function<T, Html> drawing) {
    return tab.component(title, own -> new Panel<>(own, title, query, drawing));
  }

  private static <T> Html meters(List<Count<T>> counts, Function<T, String> label) {
    long most = counts.stream().mapToLong(Count::tickets).max().orElse(0);
    return Html.of(
        "<ul class='meters'>{}</ul>",
        counts.stream()
            .map(
                count ->
                    Html.of(
                        "<li>{} <meter value='{}' max='{}' aria-hidden='true'></meter> <b>{}</b></li>",
                        label.apply(count.of()),
                        count.tickets(),
                        most,
                        count.tickets())));
  }

  /** dashboard.js turns the element into a chart, and follows its attribute. */
  private static Html chart(List<Count<LocalDate>> days) {
    String points =
        days.stream()
            .map(day -> DAY.format(day.of()) + ": " + day.tickets())
            .collect(joining(", "));
    return Html.of(
        "<bar-chart role='img' aria-label='{}' data-points='{}'></bar-chart>", points, points);
  }
}
