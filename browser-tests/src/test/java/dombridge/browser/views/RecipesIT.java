package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.browser.libraries.Library;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.View;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import gg.jte.resolve.DirectoryCodeResolver;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the samples of docs/recipes.md: in a browser where one matters, or else in the test kit. */
class RecipesIT {
  private static final String[] PARTS =
      Manual.page("docs/recipes.md").text().split("## The edit-and-see loop", 2);
  private static final Manual RECIPES = new Manual(PARTS[0]);
  private static final Manual EDIT_AND_SEE = new Manual(PARTS[1]);

  private static final String STAND_IN_WIDGET =
      """
      function Stars(container, onPick) {
        for (const count of [1, 2, 3]) {
          const star = container.appendChild(document.createElement("button"));
          star.type = "button";
          star.textContent = count + " stars";
          star.onclick = () => ((container.className = "rated"), onPick(count));
        }
      }
      """;

  @RegisterExtension final Site site = new Site();
  @AutoClose private final TestHub test = TestHub.start();
  private final Accounts accounts = new Accounts();
  @TempDir Path folder;

  private static final class Accounts {
    volatile String manager = "manager";

    boolean passwordMatches(String name, String password) {
      return name.equals("customer") && password.equals("secret");
    }

    boolean isManager(String user) {
      return manager.equals(user);
    }
  }

  private static final class Orders {
    final List<Integer> refunded = new CopyOnWriteArrayList<>();

    boolean belongsTo(int id, String user) {
      return id == 7 && "customer".equals(user);
    }

    void refund(int id) {
      refunded.add(id);
    }
  }

  record Login(String name, String password) {}

  record Booking(@NotBlank @Email String email, @Min(1) @Max(8) int seats) {}

  record Rename(String name) {}

  record Review(int stars) {}

  static Html page(String body, Object... arguments) {
    return Html.of(
        "<!doctype html><title>Shop</title><script src='/bridge.js' data-bridge></script>{}",
        Html.of(body, arguments));
  }

  @Test
  void theSamplesAreTheseTests() {
    RECIPES.assertJavaSamplesAreIn(RecipesIT.class);
  }

  @Test
  void login() {
    Hub hub = site.hub();
    hub.view(
        "/login",
        tab -> {
          tab.dom("login")
              .on(
                  "do",
                  event -> {
                    Login login = event.form(Login.class);
                    if (!accounts.passwordMatches(login.name(), login.password())) {
                      throw HubException.invalid(
                          Map.of("password", "The name or the password is wrong."));
                    }
                    event.page().signIn(login.name(), "/");
                  });
          return () ->
              page(
                  """
          <form rel="dombridge login">
            <label>Name <input name="name" autocomplete="username"></label>
            <label>Password <input name="password" type="password"></label>
            <p data-dombridge-message="password" role="alert"></p>
            <button>Sign in</button>
          </form>
          """);
        });

    hub.view(
        "/",
        tab -> {
          if (tab.user() == null) {
            return View.redirect("/login");
          }
          tab.dom("logout").on("do", event -> event.page().signOut("/login"));
          return () ->
              page(
                  "<h1>Hello, {}</h1><button rel='dombridge logout'>Sign out</button>", tab.user());
        });

    Page page = open("/");
    assertThat(page).hasURL(site.url("/login"));
    page.fill("[name=name]", "customer");
    page.fill("[name=password]", "guess");
    page.click("button");
    assertThat(page.locator("p")).hasText("The name or the password is wrong.");
    page.fill("[name=password]", "secret");
    page.click("button");
    assertThat(page.locator("h1")).hasText("Hello, customer");
    page.click("button");
    assertThat(page).hasURL(site.url("/login"));
    assertThat(open("/")).hasURL(site.url("/login"));
  }

  @Test
  void accessRules() {
    Hub hub = test.hub();
    var orders = new Orders();
    hub.view(
        "/orders/{id}",
        tab -> {
          int id = tab.param("id", int.class);
          tab.dom("refund")
              .require(event -> accounts.isManager(event.user()))
              .on("do", event -> orders.refund(id));
          return () -> {
            boolean manager = accounts.isManager(tab.user());
            if (!manager && !orders.belongsTo(id, tab.user())) {
              throw HubException.forbidden("This is not your order.");
            }
            Html refund = Html.of("<button rel='dombridge refund'>Refund</button>");
            return page("<h1>Order {}</h1>{}", id, manager ? refund : null);
          };
        });

    assertThat(refusal(() -> test.visit("/orders/7")).code()).isEqualTo("FORBIDDEN");
    assertThat(refusal(() -> test.visitAs("customer", "/orders/8")).code()).isEqualTo("FORBIDDEN");
    TestPage customer = test.visitAs("customer", "/orders/7");
    assertThatThrownBy(() -> customer.request("dombridge:do:refund", Map.of()))
        .hasMessageContaining("no element of this type");

    TestPage manager = test.visitAs("manager", "/orders/7");
    manager.click("refund");
    accounts.manager = "successor";
    assertThat(refusal(() -> manager.click("refund")).code()).isEqualTo("FORBIDDEN");
    assertThat(orders.refunded).containsExactly(7);
  }

  @Test
  void validation() {
    Hub hub = test.hub();
    Map<String, Booking> bookings = new ConcurrentHashMap<>();
    hub.view(
        "/book",
        tab -> {
          tab.dom("book").on("input", event -> event.form(Booking.class));
          tab.dom("book")
              .on(
                  "do",
                  event -> {
                    Booking booking = event.form(Booking.class);
                    if (bookings.putIfAbsent(booking.email(), booking) != null) {
                      throw HubException.invalid(
                          Map.of("email", "This address has booked already."));
                    }
                    event.page().reset("#book").notice("Your seats are booked.");
                  });
          return () ->
              page(
                  """
          <form id="book" rel="dombridge book" novalidate>
            <label>Email <input name="email"></label> <small data-dombridge-message="email"></small>
            <label>Seats <input name="seats" value="2"></label> <small data-dombridge-message="seats"></small>
            <button>Book</button>
          </form>
          """);
        });

    TestPage page = test.visit("/book");
    assertThat(refusal(() -> page.input("book", "seats", Map.of("seats", "9"))).fields())
        .containsOnlyKeys("email", "seats");
    Map<String, String> form = Map.of("email", "guest@example.com");
    page.submit("book", form);
    assertThat(page.takePatches()).contains(Patch.notice("Your seats are booked."));
    assertThat(bookings.values()).containsExactly(new Booking("guest@example.com", 2));
    assertThat(refusal(() -> page.submit("book", form)).fields())
        .isEqualTo(Map.of("email", "This address has booked already."));
  }

  @Test
  void lists() {
    Hub hub = test.hub();
    List<String> parts = new CopyOnWriteArrayList<>();
    IntStream.rangeClosed(1, 21).forEach(size -> parts.add("nut & bolt " + size));
    hub.view(
        "/parts",
        tab -> {
          tab.on("parts:changed", event -> {});
          tab.dom("search")
              .on(
                  "input",
                  event -> {
                    tab.setQuery("q", event.value());
                    tab.setQuery("page", null);
                  });
          return () -> {
            String search = tab.query("q");
            int number = Math.max(1, tab.query("page", int.class, 1));
            List<String> found = parts.stream().filter(part -> part.contains(search)).toList();
            Stream<Html> rows =
                found.stream()
                    .skip((number - 1) * 20L)
                    .limit(20)
                    .map(part -> Html.of("<li data-key='{}'>{}</li>", part, part));
            Html next = Html.of("<a href='{}'>Next</a>", tab.link("page", number + 1));
            return page(
                "<input rel='dombridge search' aria-label='Search' value='{}'><ul>{}</ul>{}",
                search,
                rows,
                found.size() > number * 20L ? next : null);
          };
        });

    TestPage page = test.visit("/parts?page=2");
    page.input("search", "t & b");
    assertThat(page.texts("li")).hasSize(20);
    assertThat(page.follow("Next").texts("li")).containsExactly("nut & bolt 21");
    assertThat(page.texts("a")).isEmpty();

    parts.addAll(List.of("nut only", "nut & bolt 22"));
    hub.emit("parts:changed");
    assertThat(page.texts("li")).containsExactly("nut & bolt 21", "nut & bolt 22");
  }

  @Test
  void dialogs() {
    Hub hub = site.hub();
    var shopName = new AtomicReference<>("Old");
    hub.view(
        "/shop",
        tab -> {
          tab.dom("rename").on("do", event -> tab.setQuery("dialog", "rename"));
          tab.dom("dialog").on("close", event -> tab.setQuery("dialog", null));
          tab.dom("save")
              .on(
                  "do",
                  event -> {
                    shopName.set(event.form(Rename.class).name());
                    tab.setQuery("dialog", null);
                  });
          return () -> {
            Html dialog =
                Html.of(
                    """
            <dialog rel="dombridge dialog" data-dombridge-modal aria-label="Rename the shop">
              <form rel="dombridge save">
                <label>Name <input name="name" value="{}"></label>
                <button>Save</button> <button formmethod="dialog">Cancel</button>
              </form>
            </dialog>
            """,
                    shopName.get());
            return page(
                "<h1>{}</h1><button rel='dombridge rename'>Rename</button>{}",
                shopName.get(),
                tab.query("dialog").equals("rename") ? dialog : null);
          };
        });

    Page page = open("/shop");
    List<Runnable> waysToCancel =
        List.of(() -> page.keyboard().press("Escape"), () -> page.click("text=Cancel"));
    for (Runnable cancel : waysToCancel) {
      page.click("text=Rename");
      page.fill("dialog:modal input", "Unsaved");
      cancel.run();
      assertThat(page.locator("dialog")).hasCount(0);
      assertThat(page.locator("h1")).hasText("Old");
    }
    page.click("text=Rename");
    page.fill("dialog:modal input", "New");
    page.keyboard().press("Enter");
    assertThat(page.locator("h1")).hasText("New");
    assertThat(page.locator("dialog, dombridge-notice")).hasCount(0);
  }

  @Test
  void aDatePicker() {
    Hub hub = site.hub();
    Library.FLATPICKR.serve(site::serve);
    site.serve("/delivery.js", RECIPES.samples("js").get(0));
    hub.view(
        "/delivery",
        tab -> {
          tab.dom("day").on("change", event -> tab.setQuery("day", event.value()));
          return () ->
              page(
                  """
      <link rel="stylesheet" href="/flatpickr/dist/flatpickr.min.css">
      <label>Day <input class="day" rel="dombridge day" value="{}"></label>
      <p>We deliver on {}.</p>
      <script src="/flatpickr/dist/flatpickr.min.js"></script>
      <script src="/delivery.js"></script>
      """,
                  tab.query("day"),
                  tab.query("day"));
        });

    Page page = open("/delivery?day=2030-05-01");
    for (int day : List.of(14, 20)) {
      page.click(".day");
      page.click("[aria-label='May " + day + ", 2030']");
      assertThat(page.locator("p")).hasText("We deliver on 2030-05-" + day + ".");
    }
    assertThat(page.locator(".flatpickr-calendar")).hasCount(1);
  }

  @Test
  void aWidgetInAKeptContainer() {
    Hub hub = site.hub();
    site.serve("/stars.js", STAND_IN_WIDGET);
    site.serve("/review.js", RECIPES.samples("js").get(1));
    hub.view(
        "/review",
        tab -> {
          tab.dom("review")
              .on("change", event -> tab.setQuery("stars", "" + event.form(Review.class).stars()));
          return () ->
              page(
                  """
          <form rel="dombridge review">
            <div id="stars" data-dombridge-keep><input type="hidden" name="stars"></div>
          </form>
          <p>Your rating: {}</p>
          <script src="/stars.js"></script>
          <script src="/review.js"></script>
          """,
                  tab.query("stars"));
        });

    Page page = open("/review");
    for (int count : List.of(3, 1)) {
      page.click("text=" + count + " stars");
      assertThat(page.locator("p")).hasText("Your rating: " + count);
      assertThat(page.locator("#stars.rated button")).hasCount(3);
    }
  }

  @Test
  void aTemplateEngine() throws IOException {
    Hub hub = test.hub();
    Path templates = folder;
    Path classes = folder.resolve("classes");
    Files.writeString(templates.resolve("basket.jte"), RECIPES.samples("html").get(0));
    String markup = "\"><b>nut</b>";
    List<String> parts = List.of("bolt", markup);
    TemplateEngine engine =
        TemplateEngine.create(new DirectoryCodeResolver(templates), classes, ContentType.Html);

    hub.view(
        "/basket",
        tab -> {
          List<String> basket = new ArrayList<>();
          tab.dom("add").on("do", event -> basket.add(event.value()));
          return () -> {
            var output = new StringOutput();
            engine.render("basket.jte", Map.of("parts", parts, "basket", basket), output);
            return Html.raw(output.toString());
          };
        });

    TestPage page = test.visit("/basket");
    page.click("add", markup);
    page.click("add", "bolt");
    assertThat(page.text("p")).isEqualTo("In your basket: " + markup + ", bolt");
    assertThat(page.texts("b")).isEmpty();
  }

  @Test
  void theEditAndSeeLoop() throws IOException {
    String source =
        EDIT_AND_SEE.samples("java").get(0).replace("http://127.0.0.1:5883/", site.url("/"));
    try (var first = runModule(source)) {
      Page page = site.newPage();
      await()
          .pollInSameThread()
          .atMost(Duration.ofSeconds(60))
          .until(() -> page.request().get(site.url("/")).ok());
      Layout.open(page, site.url("/")).fill("textarea", "Half a thought");

      try (var second = runModule(source.replace("First draft", "Second draft"))) {
        assertThat(first.awaitExit()).isZero();
        assertThat(page.locator("h1")).hasText("Second draft");
        assertThat(page.locator("textarea")).hasValue("Half a thought");
        Layout.assertNotReloaded(page);
        assertThat(second.isAlive()).isTrue();
      }
    }
  }

  private ChildProcess runModule(String source) throws IOException {
    Path file = Files.writeString(folder.resolve("Pages.java"), source);
    Path jar = Manual.ROOT.resolve("hub-server/target/dombridge-hub.jar");
    return new ChildProcess(
        ChildProcess.javaCommand("-cp", jar.toString(), file.toString()),
        Map.of("DOMBRIDGE_SECRET", Hubs.SECRET));
  }

  private Page open(String path) {
    return Layout.open(site.newPage(), site.url(path));
  }

  private static HubException refusal(Runnable action) {
    return catchThrowableOfType(HubException.class, action::run);
  }
}
