package dombridge.spring;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.FilePayload;
import com.microsoft.playwright.options.RequestOptions;
import dombridge.browser.harness.Chromium;
import dombridge.example.ShopApplication;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubClient;
import dombridge.hub.View;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.SpringBootVersion;

/** The example in Chromium: on Tomcat, below a context path, behind Spring Security's defaults. */
class ExampleIT {
  private static final String BLOCK_WEB_SOCKETS =
      "window.WebSocket = class { constructor() { setTimeout(() => this.onerror?.()); } close() {} }";
  private static final int TIMEOUT_SECONDS = 3;

  enum Transport {
    WEB_SOCKET,
    FALLBACK
  }

  private static RunningApp shop;
  private final List<BrowserContext> browsers = new ArrayList<>();

  @BeforeAll
  static void start() {
    var browser = CompletableFuture.runAsync(Chromium::browser);
    shop =
        new RunningApp(List.of(ShopApplication.class, SessionTimeouts.class, PlainPasswords.class));
    browser.join();
    PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
  }

  @AfterAll
  static void stop() {
    shop.close();
  }

  @AfterEach
  void closeBrowsers() {
    browsers.forEach(BrowserContext::close);
  }

  @Test
  void thisIsTheBootVersionThatTheModuleIsFor() {
    assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
  }

  @Test
  void aMissingOrderAndAnUnknownAddressGetTheShopsErrorPage() {
    RunningApp.Device ada = shop.logIn("ada", "Accept: text/html", "Accept-Language: de");

    for (var each :
        Map.of("orders/999", "There is no such order.", "nowhere", "Diese Seite gibt es nicht.")
            .entrySet()) {
      Http page = ada.get(each.getKey());
      assertThat(page.status()).isEqualTo(404);
      assertThat(page.text()).contains("<h1>Fehler 404</h1>", each.getValue(), "/shop/style.css");
    }
  }

  @Test
  void aClerksOrderIsValidatedAndPlacedInHerName() {
    Page page = logIn("ada", Transport.WEB_SOCKET);

    page.click("text=Place order");
    assertThat(page.locator("[data-dombridge-message=customer]")).hasText("darf nicht leer sein");

    page.selectOption("[name=item]", "Cocoa");
    order(page, "Greedy", 6);
    assertThat(page.locator("[data-dombridge-message=quantity]"))
        .hasText("We have fewer in stock.");

    order(page, "<Eve>", 1);
    assertThat(page.locator("dombridge-notice")).hasText("Thank you, ada.");
    assertThat(page.locator("#orders li").first()).hasText("<Eve> 1 × Cocoa, taken by ada");
    assertThat(page.locator("#orders")).not().containsText("Greedy");
  }

  @ParameterizedTest
  @EnumSource
  void aFileLargerThanAMessageGoesUpAndComesBack(Transport transport) throws IOException {
    Page page = logIn("ada", transport);
    byte[] prices = (transport + ",3.20\n").repeat(50_000).getBytes(UTF_8);

    page.setInputFiles("[name=file]", new FilePayload("new.csv", "text/csv", prices));
    page.click("button:text('Upload')");
    assertThat(page.locator("dombridge-notice")).hasText("Saved new.csv.");
    Download saved = page.waitForDownload(() -> page.click("button:text('Download')"));

    assertThat(Files.readAllBytes(saved.path())).isEqualTo(prices);
    assertThat(usesFallback(page)).isEqualTo(transport == Transport.FALLBACK);
  }

  @Test
  void aGuestIsDenied() {
    Page page = logIn("bob", Transport.WEB_SOCKET);

    order(page, "Bob's friend", 1);

    assertThat(page.locator("#order")).hasAttribute("data-dombridge-error", "FORBIDDEN");
    assertThat(page.locator("dombridge-notice")).hasText("You are not allowed to do that.");
    assertThat(page.request().get(shop.uri.toString()).text())
        .contains("Price list")
        .doesNotContain("friend");
  }

  @Test
  void aViewIsBehindTheLoginFollowsChangesAndCanLogOut() {
    Page ada = logIn("ada", Transport.WEB_SOCKET);
    order(ada, "Zoe", 2);
    ada.click("#orders a:text('Zoe')");
    assertThat(ada.locator("#state")).hasText("Not shipped yet");
    Page bob = newBrowser(Transport.WEB_SOCKET).newPage();
    bob.navigate(ada.url());
    submitLogin(bob, "bob");

    bob.click("button:text('Ship')");
    assertThat(bob.locator("dombridge-notice")).hasText("You are not allowed to do that.");
    ada.click("button:text('Ship')");

    assertThat(bob.locator("#state")).hasText("Shipped");
    assertThat(bob.locator("nav a")).hasText("Bestellungen");
    assertThat(bob.locator("nav a")).hasAttribute("href", "/shop/");
    bob.click("text=Log out");
    assertThat(bob).hasURL(shop.uri + "login?logout");
  }

  @Test
  void aLinkToAnotherViewLoadsNoPageAndPassesTheLogin() {
    View.Factory steps =
        tab -> {
          int step = tab.param("step", int.class);
          String next = tab.url("/steps/" + (step + 1));
          tab.dom("next").on("do", event -> event.page().navigate(next));
          return () ->
              Html.of(
                  """
                  <!doctype html><script src='/bridge.js' data-bridge data-navigate></script>
                  <main><h1>{} {}</h1><a href='{}'>Next</a><button rel='dombridge next'>Next</button></main>""",
                  tab.user(),
                  step,
                  next);
        };
    shop.context.getBean(Hub.class).view("/steps/{step}", steps);
    Page page = logIn("bob", Transport.WEB_SOCKET);
    page.navigate(shop.uri + "steps/1");
    assertState(page, "open");
    page.evaluate("window.notLoaded = true");

    page.click("a");
    assertThat(page.locator("h1")).hasText("bob 2");
    page.click("button");
    assertThat(page.locator("h1")).hasText("bob 3");
    assertThat(page.evaluate("window.notLoaded")).isEqualTo(true);

    page.context().clearCookies();
    page.click("a");
    submitLogin(page, "ada");
    assertThat(page.locator("h1")).hasText("ada 4");
  }

  @Test
  void aViewThatWasWrittenForAHubAtTheRootRunsUnchanged() {
    View.Factory counter =
        tab -> {
          var count = new AtomicInteger();
          tab.dom("add").on("do", event -> count.incrementAndGet());
          return () ->
              Html.of(
                  "<!doctype html><button rel='dombridge add'>{}</button><script src='/bridge.js' data-bridge></script>",
                  count);
        };
    shop.context.getBean(Hub.class).view("/status", counter);
    Page page = logIn("bob", Transport.WEB_SOCKET);

    page.navigate(shop.uri + "status");
    assertState(page, "open");
    page.click("button");

    assertThat(page.locator("button")).hasText("1");
  }

  @ParameterizedTest
  @EnumSource
  void aLogoutStopsTheOtherTabsAndNoOtherDevice(Transport transport) {
    RawClient otherDevice = shop.logIn("ada").page();
    Page first = logIn("ada", transport);
    Page second = first.context().newPage();
    second.navigate(shop.uri.toString());
    assertState(second, "open");

    first.click("text=Log out");

    assertHasStopped(second);
    assertThat(otherDevice.request("dombridge:do:get-price-list", "{}").has("error")).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void aTabThatReconnectsWithNoLoginStopsAndIsNotWhereTheNextLoginLeads(Transport transport) {
    Page page = logIn("ada", transport);
    page.context().clearCookies();

    page.evaluate("dispatchEvent(new Event('pagehide'))");
    page.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', {persisted: true}))");

    assertHasStopped(page);
    page.navigate(shop.uri + "login");
    submitLogin(page, "ada");
    assertThat(page).hasURL(shop.uri.toString());
  }

  @Test
  void aSessionExpiresOnlyWhenNobodyClicks() {
    List<Page> pages = Stream.of(Transport.values()).map(each -> logIn("ada", each)).toList();
    pages.forEach(page -> page.request().get(shop.uri + "timeout?seconds=" + TIMEOUT_SECONDS));

    await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(200))
        .during(Duration.ofSeconds(TIMEOUT_SECONDS + 1))
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> {
              pages.forEach(page -> page.locator("#order").dispatchEvent("submit"));
              return pages.stream()
                  .allMatch(
                      page -> page.getAttribute("html", "data-dombridge-state").equals("open"));
            });
    assertThat(pages).allMatch(ExampleIT::isLoggedIn);

    // What the hub sends has a page on the fallback make requests, with her cookie.
    var hub = shop.context.getBean(Hub.class);
    await()
        .pollInSameThread()
        .atMost(Duration.ofSeconds(30))
        .until(
            () -> {
              hub.pages().text("h1", "Anybody there?");
              return pages.stream()
                  .allMatch(
                      page -> page.getAttribute("html", "data-dombridge-state").equals("closed"));
            });
    for (Page page : pages) {
      assertHasStopped(page);
      assertThat(isLoggedIn(page)).isFalse();
    }
  }

  @Test
  void theApplicationsOwnRoutesKeepTheirProtection() {
    RunningApp.Device nobody = shop.newDevice("Accept: text/html");

    assertThat(nobody.socket().send("{'op':'hello','v':1}").closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(nobody.cookies).doesNotContainKey("JSESSIONID");
    assertThat(nobody.get("orders/1").header("Location")).contains("/shop/login");
    assertThat(shop.logIn("ada").send("POST", "logout").status()).isEqualTo(403);
    assertThat(shop.logIn("ada").socket("Origin: http://other.example").status()).isEqualTo(403);
  }

  @Test
  void aDownloadWhoseWriterFailsIsCutDespiteBootsErrorPage() throws Exception {
    RunningApp.Device ada = shop.logIn("ada");
    RawClient page = ada.page();
    var begun = new CountDownLatch(1);
    shop.context
        .getBean(Hub.class)
        .page(page.connection())
        .download(
            "a.bin",
            "application/octet-stream",
            out -> {
              out.write(new byte[200_000]);
              begun.await();
              throw new IOException("The disk failed, as this test intends.");
            });
    String path = page.event("eventHub:patch").at("/data/0/value").asText();
    var request =
        HttpRequest.newBuilder(shop.uri.resolve("dombridge/hub/download/" + path))
            .header("Cookie", String.join("; ", ada.cookies.values()));
    InputStream body =
        HttpClient.newHttpClient().send(request.build(), BodyHandlers.ofInputStream()).body();

    begun.countDown();

    assertThatThrownBy(body::readAllBytes).isInstanceOf(IOException.class);
  }

  @Test
  void aModuleWithTheSecretNeedsNoLogin() {
    try (HubClient module = HubClient.connect(shop.uri + "dombridge", Hubs.SECRET)) {
      assertThat(module.room("none").members()).succeedsWithin(Duration.ofSeconds(30));
    }
  }

  private BrowserContext newBrowser(Transport transport) {
    BrowserContext browser =
        Chromium.browser().newContext(new Browser.NewContextOptions().setLocale("de"));
    browsers.add(browser);
    if (transport != Transport.WEB_SOCKET) {
      browser.addInitScript(BLOCK_WEB_SOCKETS);
    }
    return browser;
  }

  private Page logIn(String user, Transport transport) {
    Page page = newBrowser(transport).newPage();
    // Without the login page, which saves a page load.
    String[] session = shop.logIn(user).cookies.get("JSESSIONID").split("=", 2);
    page.context()
        .addCookies(
            List.of(
                new Cookie(session[0], session[1]).setDomain(shop.uri.getHost()).setPath("/shop")));
    page.navigate(shop.uri.toString());
    assertState(page, "open");
    return page;
  }

  private static void submitLogin(Page page, String user) {
    page.fill("[name=username]", user);
    page.fill("[name=password]", "password");
    page.press("[name=password]", "Enter");
    assertState(page, "open");
  }

  private static void order(Page page, String customer, int quantity) {
    page.fill("[name=customer]", customer);
    page.fill("[name=quantity]", String.valueOf(quantity));
    page.click("text=Place order");
  }

  private static boolean usesFallback(Page page) {
    return (boolean)
        page.evaluate(
            "performance.getEntriesByType('resource').some((each) => each.name.includes('/polling/'))");
  }

  private static boolean isLoggedIn(Page page) {
    return page.request().get(shop.uri.toString(), RequestOptions.create().setMaxRedirects(0)).ok();
  }

  private static void assertHasStopped(Page page) {
    assertState(page, "closed");
    assertThat(page.locator("dombridge-notice").last())
        .hasText("This page is no longer connected. Reload it.");
  }

  private static void assertState(Page page, String state) {
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", state);
  }
}
