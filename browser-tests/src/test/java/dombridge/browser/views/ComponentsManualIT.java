package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Loading;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.Manual;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import gg.jte.resolve.DirectoryCodeResolver;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the samples of docs/components.md and of the dashboard's recipe. */
@SuppressWarnings("ClassCanBeStatic") // The samples show top-level classes.
class ComponentsManualIT {
  private static final Manual RECIPE = Manual.page("docs/recipes/dashboard.md");

  @RegisterExtension final Site site = new Site();
  private final Reports reports = new Reports();

  /** Its slow reports answer when the test gives them a figure. */
  private static final class Reports {
    final BlockingQueue<Integer> totals = new LinkedBlockingQueue<>();
    volatile int orders = 3;

    int orders() {
      return orders;
    }

    int total() throws InterruptedException {
      return totals.take();
    }

    int revenue() throws InterruptedException {
      return total();
    }

    Map<String, Integer> ordersByDay() {
      return Map.of("Mon", orders);
    }
  }

  record Card(int id, String title, String details) {}

  final class Counter implements View {
    private int count;

    Counter(Tab tab) {
      tab.dom("add").on("do", event -> count++);
    }

    @Override
    public Html render() {
      return Html.of("<p><button rel='dombridge add'>{}</button></p>", count);
    }
  }

  final class CardRow {
    private boolean open;

    CardRow(Tab tab, Runnable onRemove) {
      tab.dom("more").on("do", event -> open = !open);
      tab.dom("remove").on("do", event -> onRemove.run());
    }

    Html render(Card card) {
      return Html.of(
          """
        <li>{} <button rel="dombridge more">More</button> <button rel="dombridge remove">Remove</button>
          <p hidden="{}">{}</p></li>""",
          card.title(),
          !open,
          card.details());
    }
  }

  static View panel(Tab tab, String title, Callable<Object> report) {
    Loading<Object> result = tab.load(report);
    tab.on("orders:changed", event -> result.reload());
    return () ->
        Html.of(
            "<section aria-busy='{}'><h2>{}</h2><p>{}</p></section>",
            result.state() == Loading.State.LOADING,
            title,
            result.render(Html.of("Counting…"), value -> Html.of("{}", value)));
  }

  private static Html page(Html body) {
    return page("{}", body);
  }

  private static Html page(String body, Object... arguments) {
    return RecipesIT.page(body, arguments);
  }

  private Page visit(String path) {
    Page page = site.newPage();
    page.navigate(site.url(path));
    return page;
  }

  @Test
  void theSamplesAreTheseTests() {
    Manual.page("docs/components.md").assertJavaSamplesAreIn(ComponentsManualIT.class);
    RECIPE.assertJavaSamplesAreIn(ComponentsManualIT.class);
  }

  @Test
  void countersAndCards() {
    Map<Integer, Card> cards =
        new TreeMap<>(Map.of(1, new Card(1, "One", "first"), 2, new Card(2, "Two", "second")));
    site.hub()
        .view(
            "/",
            tab ->
                () ->
                    page(
                        "<div>{}</div>{}",
                        Html.of(
                            "{}{}",
                            tab.component("left", Counter::new),
                            tab.component("right", Counter::new)),
                        Html.of(
                            "<ul>{}</ul>",
                            cards.values().stream()
                                .map(
                                    card ->
                                        tab.component(
                                            card.id(),
                                            own -> new CardRow(own, () -> cards.remove(card.id())),
                                            row -> row.render(card))))));
    Page page = visit("/");

    page.dblclick("div p:last-child button");
    page.click("li:last-child >> text=More");
    page.click("li:first-child >> text=Remove");

    assertThat(page.locator("div button")).hasText(new String[] {"0", "2"});
    assertThat(page.locator("li")).hasCount(1);
    assertThat(page.getByText("second")).isVisible();
  }

  @Test
  void aTemplateEngineDrawsAComponentAndItsView(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("page.jte"),
        "@param dombridge.hub.Html counter\n<main>$unsafe{counter.markup()}</main>");
    Files.writeString(
        folder.resolve("counter.jte"),
        "@param int count\n\n<button rel=\"dombridge add\">${count}</button>\n");
    TemplateEngine engine =
        TemplateEngine.create(new DirectoryCodeResolver(folder), folder, ContentType.Html);
    BiFunction<String, Object, Html> template =
        (name, model) -> {
          var output = new StringOutput();
          engine.render(name, model, output);
          return Html.raw(output.toString());
        };
    site.hub()
        .view(
            "/",
            tab ->
                () ->
                    page(
                        template.apply(
                            "page.jte",
                            tab.component(
                                "a",
                                Counter::new,
                                counter -> template.apply("counter.jte", counter.count)))));
    Page page = visit("/");

    page.click("button");

    assertThat(page.locator("main button")).hasText("1");
  }

  @Test
  void loading() {
    Reports store = reports;
    site.hub()
        .view(
            "/",
            tab -> {
              Loading<Integer> total = tab.load(store::total);
              tab.dom("refresh").on("do", event -> total.reload());
              return () ->
                  page(total.render(Html.of("<p>Counting…</p>"), n -> Html.of("<p>{}</p>", n)));
            });
    Page page = visit("/");

    assertThat(page.locator("p")).hasText("Counting…");
    store.totals.add(7);
    assertThat(page.locator("p")).hasText("7");
  }

  @Test
  void panels() {
    Hub hub = site.hub();
    hub.view(
        "/dashboard",
        tab ->
            () ->
                page(
                    "{}{}",
                    tab.component("orders", own -> panel(own, "Orders", reports::orders)),
                    tab.component("revenue", own -> panel(own, "Revenue", reports::revenue))));

    Page page = visit("/dashboard");

    assertThat(page.locator("p")).hasText(new String[] {"3", "Counting…"});
    reports.totals.add(70);
    assertThat(page.locator("p")).hasText(new String[] {"3", "70"});
    reports.orders = 4;
    hub.emit("orders:changed");
    assertThat(page.locator("p")).hasText(new String[] {"4", "70"});
    assertThat(page.locator("[aria-busy=true] p")).hasText("70");
  }

  @Test
  void aChart() throws IOException {
    try (InputStream library = getClass().getResourceAsStream("/site/chart.umd.js")) {
      site.serve("/chart.umd.js", new String(library.readAllBytes(), UTF_8));
    }
    site.serve("/bar-chart.js", RECIPE.samples("js").get(0));
    Hub hub = site.hub();
    var json = new ObjectMapper();
    hub.view(
        "/sales",
        tab -> {
          tab.on("orders:changed", event -> {});
          return () ->
              page(
                  """
      <bar-chart role="img" aria-label="Orders by day" data-values="{}"></bar-chart>
      <script src="/chart.umd.js"></script>
      <script src="/bar-chart.js"></script>""",
                  json.writeValueAsString(reports.ordersByDay()));
        });

    Page page = visit("/sales");
    String bar = "Chart.getChart(canvas).getDatasetMeta(0).controller.getParsed(0).y";

    assertThat(page.evaluate("window.canvas = document.querySelector('canvas'), " + bar))
        .isEqualTo(3);
    reports.orders = 9;
    hub.emit("orders:changed");
    page.waitForFunction("canvas.isConnected && " + bar + " == 9");
  }
}
