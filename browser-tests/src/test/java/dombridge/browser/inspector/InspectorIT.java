package dombridge.browser.inspector;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** {@code /inspect} in Chromium. Anything that its content security policy blocks fails a test. */
class InspectorIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @RegisterExtension final Site site = new Site();
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final List<String> urls = new ArrayList<>();
  private final List<String> blocked = new ArrayList<>();
  private Page page;

  @AfterEach
  void nothingWasBlocked() {
    assertThat(blocked).isEmpty();
  }

  private void visit(String url) {
    page = site.newPage();
    page.onRequest(request -> urls.add(request.url()));
    page.onWebSocket(socket -> urls.add(socket.url()));
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            blocked.add(message.text());
          }
        });
    assertThat(page.navigate(url).headerValue("content-security-policy"))
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe");
  }

  private void enter(String secret) {
    page.fill("#secret", secret);
    page.press("#secret", "Enter");
  }

  private void open(String url) {
    visit(url);
    enter(Hubs.SECRET);
    assertThat(page.locator("#listeners")).containsText("monitor");
  }

  private Locator item(String list, String text) {
    return page.locator(list + " > *", new Page.LocatorOptions().setHasText(text));
  }

  @Test
  void theSecretOutlastsARestartButIsInNoUrlStorageOrDocument() {
    visit(site.url("/inspect"));
    enter("not-the-right-secret");
    assertThat(page.locator("#login-error")).containsText("not this hub's secret");
    assertThat(page.locator("main")).isHidden();

    enter(Hubs.SECRET);
    assertThat(page.locator("#clients")).containsText("inspector");
    assertThat(urls)
        .anyMatch(url -> url.startsWith("ws:"))
        .noneMatch(url -> url.contains("secret"));
    assertThat(
            page.content()
                + page.context().storageState()
                + page.evaluate("JSON.stringify(sessionStorage)"))
        .doesNotContain(Hubs.SECRET);

    site.hub().close();
    assertThat(page.locator("#health")).hasText("unreachable");
    site.restartHub();
    assertThat(page.locator("#health")).hasText("ok");
    page.locator("#listeners td:text-is('monitor')").waitFor();
    site.hub().emit("back", 1);
    assertThat(item("#feed", "back")).isVisible();

    page.reload();
    assertThat(page.locator("#secret")).isEmpty();
  }

  @Test
  void itListsAWarningUnaskedAndAsText() {
    site.hub().dom("#<b>save</b>").on("do", event -> {});

    open(site.url("/inspect"));

    assertThat(item("#findings", "Likely mistake"))
        .containsText("\"#<b>save</b>\", which looks like a CSS selector");
  }

  @Test
  void itShowsOpenViewsAndWhyAViewRefusedAClick() {
    site.hub()
        .view(
            "/tickets/{id}",
            tab -> {
              tab.dom("delete").on("do", event -> {});
              return () ->
                  Html.raw(
                      "<script src=/bridge.js data-bridge></script><button rel='dombridge delete' disabled>Delete</button>");
            });
    Page app = site.newPage();
    app.navigate(site.url("/tickets/7"));
    open(site.url("/inspect"));
    assertThat(item("#views", "/tickets/{}")).containsText("/tickets/7");
    app.evaluate("document.querySelector('button').disabled = false");
    app.click("button");
    assertThat(item("#findings", "dombridge:do:delete"))
        .containsText("FORBIDDEN: The view has drawn this element disabled.");
  }

  @Test
  void itSaysWhyEachClickDidNothingAndAsksPagesForNothing() {
    site.configure(config -> config.internalEvents("dombridge:do:wipe"));
    site.serve(
        "/index.html",
        """
        <style>p { color: red }</style><script>alert(1)</script><a rel=noopener>x</a>
        <button rel="DOMBridge svae" style="color: red"></button><form data-dombridge=pay></form>
        <button rel="dombridge wipe"></button><input rel="dombridge search">
        <p data-dombridge-ignore><button rel="dombridge ignored"></button>
        """);
    HubServer hub = site.hub();
    hub.dom("save").on("do", event -> {});
    hub.dom("wipe").on("do", event -> {});
    hub.dom("search").on("input", event -> {});
    hub.dom("pay")
        .on(
            "do",
            event -> {
              throw new IllegalStateException("card 4111");
            });
    hub.handle(
        "user:add",
        Object.class,
        (data, event) -> {
          throw new HubException("TAKEN", "ann@example.com is taken.");
        });
    RawClient visitor = hubs.page(hub);
    visitor.event("eventClient:interest");
    visitor.request("dombridge:do:pay", "{'type':'submit'}");
    visitor.request("dombridge:do:wipe", "{'type':'click'}");
    visitor.request("user:add", "1");
    visitor.request("cart:ad", "1");
    hubs.socket(hub, "Origin: https://shop.example");

    open(site.url("/inspect"));
    assertThat(item("#verdicts", "svae"))
        .hasText(Pattern.compile("Never sent.*Modules listen for: save, "));
    assertThat(item("#verdicts", "Has a listener")).containsText("pay");
    assertThat(item("#verdicts", "Will be refused")).containsText("wipe");
    assertThat(item("#verdicts", "Not for clicks")).containsText("search");
    assertThat(page.locator("#verdicts li")).hasCount(4);
    assertThat(item("#findings", "dombridge:do:pay")).containsText("Listener failed");
    assertThat(item("#findings", "dombridge:do:wipe")).containsText("--internal");
    assertThat(item("#findings", "cart:ad")).hasText(Pattern.compile("Nobody heard.*1×"));
    assertThat(item("#findings", "https://shop.example")).containsText("--allow-origin");
    assertThat(visitor.sync().takeEventNames()).doesNotContain("eventClient:interest");

    assertThat(page.content()).doesNotContain("ann@example.com", "4111");
    item("#findings", "TAKEN").locator("button").click();
    assertThat(item("#findings", "TAKEN")).containsText("ann@example.com");

    visitor.request("dombridge:do:save", "{'type':'click'}");
    visitor.emit("cart:ad", "1");
    assertThat(item("#feed", "dombridge:do:save")).containsText("heard by 1");
    photograph();
    page.fill("#subject", "save");
    page.press("#subject", "Enter");
    assertThat(page.locator("#verdicts")).hasText(Pattern.compile("^Has a listener.*save"));
  }

  /** Leaves pictures in target/inspector, and checks that a phone need not scroll sideways. */
  private void photograph() {
    for (ColorScheme scheme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
      page.setViewportSize(scheme == ColorScheme.LIGHT ? 1280 : 360, 800);
      page.screenshot(
          new Page.ScreenshotOptions()
              .setFullPage(true)
              .setPath(Path.of("target/inspector", scheme + ".png")));
      assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
    }
  }

  @Test
  void usersTextStaysTextAndDataIsHiddenUntilAskedFor() {
    open(site.url("/inspect"));
    assertThat(page.locator("#findings")).containsText("No page connected");
    RawClient visitor = hubs.socket(site.hub()).hello(",'name':'" + MARKUP + "'").on(MARKUP);
    visitor.emit(MARKUP, "{'password':'hunter2" + MARKUP + "'}");
    for (String list : List.of("#feed", "#findings", "#listeners", "#clients")) {
      assertThat(item(list, MARKUP)).hasCount(1);
    }
    assertThat(item("#feed", MARKUP)).containsText("unheard");
    assertThat(page.content()).doesNotContain("hunter2");

    item("#feed", MARKUP).locator("summary").click();
    assertThat(page.locator("#feed pre")).hasText("{ \"password\": \"hunter2" + MARKUP + "\" }");
    assertThat(page.locator("img")).hasCount(0);
    assertThat(page.locator("#listeners")).not().containsText("monitor");
  }

  @Test
  void theFormEmitsAndRequestsUnderAPath() throws Exception {
    HubServer hub = hubs.create(config -> {});
    URI jetty = hubs.serve(hub.handler(), "/live/events");
    var heard = new Heard<BigDecimal>();
    hub.handle(
        "double",
        BigDecimal.class,
        (number, event) -> {
          heard.add(number);
          return number.add(number);
        });
    open(jetty.resolve("/live/events/inspect/").toString());

    send("double", "12345678901234567891", "emit");
    assertThat(heard.next()).isEqualTo("12345678901234567891");
    send("double", "21", "request");
    assertThat(page.locator("#outcome")).hasText("42");
    send("double", "{oops", "emit");
    assertThat(page.locator("#outcome")).containsText("Not valid JSON");
    send("a:*", "", "emit");
    assertThat(page.locator("#outcome")).containsText("BAD_NAME");
  }

  private void send(String name, String json, String button) {
    page.fill("#send-name", name);
    page.fill("#send-data", json);
    page.click("#send button[value=" + button + "]");
  }

  @Test
  void inAFloodItShowsASampleCountsEverythingAndStillTakesInput() throws Exception {
    open(site.url("/inspect"));
    var sent = new AtomicInteger();
    var source = Executors.newSingleThreadScheduledExecutor();
    hubs.<AutoCloseable>closeLater(source::shutdownNow);
    HubServer hub = site.hub();
    var unused =
        source.scheduleAtFixedRate(
            () -> {
              for (int i = 0; i < 100; i++) {
                hub.emit("flood", sent.incrementAndGet());
              }
            },
            0,
            10,
            TimeUnit.MILLISECONDS);

    assertThat(page.locator("#feed-note")).containsText("sample");
    await().atMost(Duration.ofSeconds(60)).until(() -> sent.get() >= 30_000);
    assertThat(page.locator("#feed li")).hasCount(100);
    assertThat(page.locator("#peak")).hasText(Pattern.compile("^peak [1-9]"));
    // The line reaches the top of the chart at its peak.
    assertThat(page.locator("#routed-line")).hasAttribute("points", Pattern.compile(",0( |$)"));
    page.fill("#pattern", "rare");
    page.press("#pattern", "Enter");
    send("rare", "", "emit");
    assertThat(page.locator("#feed li")).hasText(Pattern.compile("rare"));

    source.shutdown();
    assertThat(source.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
    Object total = page.evaluate("count => count.toLocaleString()", sent.get() + 1);
    assertThat(item("#tiles", "unheard")).hasText(total + "unheard");
  }
}
