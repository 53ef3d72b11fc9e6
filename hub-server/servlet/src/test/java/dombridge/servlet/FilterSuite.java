package dombridge.servlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Session;
import dombridge.hub.View;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.LoopKiller;
import dombridge.hub.support.RawClient;
import dombridge.hub.support.WebSocketBytes;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What the filter does in any container. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FilterSuite implements StreamingSuite {
  @RegisterExtension final Hubs hubs = new Hubs();

  private final Container.Starter starter;
  private Container container;
  private HubServer hub;

  FilterSuite(Container.Starter starter) {
    this.starter = starter;
  }

  @BeforeAll
  void deploy(@TempDir Path files) throws Exception {
    Files.writeString(files.resolve("index.html"), "the welcome file");
    Files.writeString(files.resolve("style.css"), "the file");
    hub =
        HubServer.create(
            config ->
                config
                    .secret(Hubs.SECRET)
                    .maxRate(0)
                    .errorPage(
                        error ->
                            Html.of(
                                "{} {} {}",
                                error.message(),
                                error.user(),
                                error.url(error.address())))
                    .authenticate(
                        who ->
                            who.user() == null ? Admission.anonymous() : Admission.as(who.user())));
    container = starter.start(files, (classes, context) -> addServletsAndFilters(context));
    hub.handle("who", Void.class, (none, event) -> String.valueOf(event.user()));
    hub.handle("session", Void.class, (none, event) -> event.session());
    hub.handle("echo", Object.class, (data, event) -> data);
    hub.view("/", tab -> () -> Html.of("home"));
    hub.view("/status", tab -> View.redirect("/login"));
    hub.view(
        "/{name}",
        tab -> () -> Html.of("{} {} {}", tab.param("name"), tab.user(), tab.url(tab.address())));
  }

  @AfterAll
  void undeploy() throws Exception {
    container.close();
    assertThat(hub.closed()).isDone();
  }

  @Test
  void servesTheScriptAndTheInspectorBelowItsPath() {
    Http script = get("dombridge/bridge.js");

    assertThat(script.text()).contains("dombridge");
    assertThat(get("dombridge/bridge.js", "If-None-Match: " + script.header("ETag")).status())
        .isEqualTo(304);
    assertThat(get("dombridge/inspect").text()).contains("<html");
    assertThat(get("dombridge/inspect/state").status()).isEqualTo(401);
    assertThat(get("dombridge/inspect/state?type=a", "Authorization: Bearer " + Hubs.SECRET).text())
        .contains("\"type\":\"a\"");
    assertThat(get("dombridge/hub").status()).isEqualTo(426);
    assertThat(get("dombridge/other").status()).isEqualTo(404);
  }

  @Test
  void aViewsErrorGetsTheErrorPageAndAnUnknownAddressTheContainers() {
    hub.view("/orders/{id}", tab -> () -> Html.of("{}", tab.param("id", int.class)));

    Http missing = get("orders/J%C3%BC?a", "Accept: text/html", logIn("ada"));
    Http unknown = get("no/such/page", "Accept: text/html");

    assertThat(missing.status()).isEqualTo(404);
    assertThat(missing.header("Content-Type")).startsWith("text/html");
    assertThat(missing.text()).isEqualTo("There is no such page. ada /app/orders/J%C3%BC?a");
    assertThat(get("orders/x").text()).isEqualTo("There is no such page.\n");
    assertThat(unknown.status()).isEqualTo(404);
    assertThat(unknown.text()).doesNotContain("There is no such page.");
  }

  @Test
  void aPageThatAsksForTheScriptAtTheRootIsToldWhereItIs() {
    get("bridge.js");

    await()
        .untilAsserted(
            () ->
                assertThat(
                        get("dombridge/inspect/state", "Authorization: Bearer " + Hubs.SECRET)
                            .text())
                    .contains(
                        "A page asked for /bridge.js",
                        "Write <script src=\\\"/app/dombridge/bridge.js"));
  }

  @Test
  void healthFailsOnceTheLoopHasDied(@TempDir Path files) throws Exception {
    HubServer doomed = hubs.create(config -> {});
    try (Container other =
        starter.start(files, (classes, context) -> new HubFilter(doomed).register(context))) {
      LoopKiller.kill(doomed);

      Http health = Http.get(other.uri(), "/app/dombridge/health");
      assertThat(health.status()).isEqualTo(503);
      assertThat(health.text()).contains("failed");
    }
  }

  @Test
  void aFirstPaintIsCountedOnlyUntilItIsSent() {
    var paints = ((DefaultHubServer) hub).context().memory().quota(MemoryBudget.Use.PAINTS);

    assertThat(get("").text()).contains("home");
    assertThat(get("status").status()).isEqualTo(303);
    await().until(() -> paints.used() == 0);
  }

  @Test
  void theUpgradeChecksTheOriginSetsTheCookieAndRefusesCompression() {
    RawClient own =
        socket(
            "Origin: http://" + container.uri().getAuthority(),
            "Sec-WebSocket-Extensions: permessage-deflate");

    assertThat(own.status()).isEqualTo(101);
    assertThat(own.header("Sec-WebSocket-Extensions")).isNull();
    assertThat(own.header("Set-Cookie")).startsWith("dombridge_session=").contains("Path=/app;");
    assertThat(socket("Origin: http://other.example").status()).isEqualTo(403);
    assertThat(
            socket("Host: shop.example", "X-Forwarded-Proto: https", "Origin: https://shop.example")
                .status())
        .isEqualTo(101);
  }

  @Test
  void messagesMayBeAsLargeAsTheHubAllows() {
    String text = "aé€😀".repeat(20_000);

    assertThat(page().request("echo", "'" + text + "'").get("data").asText()).isEqualTo(text);
    assertThat(page().emit("echo", "'" + text.repeat(3) + "'").closeCode()).isEqualTo("TOO_LARGE");
    assertThat(page().sendFrame(2, true, new byte[1]).closeCode()).isEqualTo("BAD_FRAME");
  }

  @Test
  void aBurstArrivesInOrderBothWays() {
    RawClient page = page();
    String padding = "x".repeat(2000);

    List<Long> ids =
        IntStream.range(0, 500)
            .mapToObj(n -> page.start("'op':'emit','event':'echo','data':'" + n + padding + "'"))
            .toList();

    assertThat(ids.stream().map(id -> page.next("reply").get("id").asLong())).isEqualTo(ids);
  }

  @Test
  void whatIsSentJustBeforeTheEndArrives() {
    for (int i = 0; i < 20; i++) {
      RawClient page = page();
      Session session = hub.session(sessionOf(page));

      session.text("p", "one").text("p", "two").text("p", "last");
      session.kick();

      assertThat(page.closeCode()).isEqualTo("UNAUTHORIZED");
      assertThat(page.messages).anyMatch(message -> message.contains("last"));
    }
  }

  @Test
  void aCutSocketIsResumed() {
    RawClient first = page();
    first.close();
    await().until(() -> !Hubs.liveConnections(hub).contains(first.connection()));

    RawClient second = resume(first, first.cookieHeader());

    assertThat(second.next("welcome").get("resumed").asBoolean()).isTrue();
  }

  @Test
  void aPageThatFallsBehindIsDropped() {
    var gone = new Heard<String>();
    try (var departures = hub.onDisconnected(who -> gone.add(who.connection()))) {
      RawClient page = page();

      IntStream.range(0, 50)
          .forEach(n -> hub.page(page.connection()).text("p", "x".repeat(100_000)));

      assertThat(page.closeCode()).isEqualTo("SLOW_CONSUMER");
      await().until(() -> gone.next().equals(page.connection()));
    }
  }

  @Test
  void aSocketThatIsNeverReadHoldsUpNobody() throws IOException {
    var arrived = new Heard<String>();
    try (var arrivals = hub.onConnected(who -> arrived.add(who.connection()));
        var deaf = new Socket()) {
      deaf.setReceiveBufferSize(4096);
      deaf.connect(new InetSocketAddress(hubUri().getHost(), hubUri().getPort()));
      deaf.getOutputStream().write(WebSocketBytes.upgradeRequest(hubUri()));
      var upgrade = new BufferedReader(new InputStreamReader(deaf.getInputStream(), UTF_8));
      assertThat(upgrade.readLine()).contains("101");
      deaf.getOutputStream()
          .write(WebSocketBytes.frame(1, true, "{\"op\":\"hello\",\"v\":1}".getBytes(UTF_8)));
      String connection = arrived.next();
      RawClient other = page();

      for (int i = 0; i < 50; i++) {
        hub.page(connection).text("p", "x".repeat(100_000));
        assertThat(userOf(other)).isEqualTo("null");
      }

      assertThat(Hubs.liveConnections(hub)).doesNotContain(connection);
    }
  }

  @Test
  void viewsAreAtTheApplicationsPathsAndRankBelowItsOwn() {
    assertThat(get("").text()).endsWith("home");
    assertThat(get("a%20%C3%A9;p=1?q=1", logIn("ada")).text())
        .endsWith("a é ada /app/a%20%C3%A9?q=1");
    assertThat(get("status").header("Location")).isEqualTo("/app/login");
    assertThat(get("style.css").text()).isEqualTo("the file");
    assertThat(get("account").text()).startsWith("null");
    assertThatThrownBy(() -> hub.view("/dombridge/inspect", tab -> null))
        .hasMessageContaining("hub's own");
  }

  @Test
  void aParameterAndItsAddressAreAsOnTheHubsOwnServer() {
    assertThat(get("J%c3%bcrgen").text()).endsWith(">Jürgen  /app/J%C3%BCrgen");
    assertThat(get("a%40b+c").text()).endsWith(">a@b+c  /app/a@b+c");
    assertThat(get("AC%2fDC;p=1").text()).endsWith(">AC/DC  /app/AC%2FDC");
    assertThat(get("CORP%5Cada").text()).endsWith(">CORP\\ada  /app/CORP%5Cada");
    assertThat(get("5%25+a%252F").text()).endsWith(">5%+a%2F  /app/5%25+a%252F");
    assertThat(get("a%2F..%2F..%2Fb").text()).doesNotContain("dombridge-view");
  }

  @Test
  void aFirstPaintIsCompressedOnceUnlessAFilterTakesItsBody() {
    String rows = "<p>row".repeat(1000);
    try (var view = hub.view("/rows/all", tab -> () -> Html.raw(rows))) {
      Http paint = get("rows/all", "Accept-Encoding: gzip");
      assertThat(paint.header("Content-Encoding")).isEqualTo("gzip");
      assertThat(paint.gunzipped()).endsWith(rows);

      Http filtered = get("rows/all?shout", "Accept-Encoding: gzip");
      // The container may compress what the filter has made.
      assertThat(
              filtered.header("Content-Encoding") == null ? filtered.text() : filtered.gunzipped())
          .endsWith("<P>ROW");
    }
  }

  @Test
  void theUserIsThePrincipal() {
    assertThat(userOf(page(logIn("ada")))).isEqualTo("ada");
    assertThat(userOf(page())).isEqualTo("null");
  }

  @Test
  void theEndOfALoginEndsItsPagesAndNoOthers() {
    for (String ending : List.of("invalidate", "logout", "login=bob")) {
      String login = logIn("ada");
      List<RawClient> tabs = List.of(page(login), page(login));
      RawClient otherDevice = page(logIn("ada"));

      get("account?" + ending, login);

      for (RawClient tab : tabs) {
        assertThat(tab.closeCode()).isEqualTo("UNAUTHORIZED");
      }
      assertThat(userOf(otherDevice)).isEqualTo("ada");
    }
  }

  @Test
  void signingOutEndsTheHttpSessionToo() {
    String login = logIn("ada");
    RawClient page = page(login);

    hub.page(page.connection()).signOut("bye");

    assertThat(page.event("eventHub:patch").toString()).contains("signOut", "bye");
    assertThat(page.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(get("account", login).text()).startsWith("null");
  }

  @Test
  void aTabFromBeforeALoginIsAskedToConnectAgain() {
    RawClient early = page();

    page(logIn("ada"), early.cookieHeader());

    assertThat(early.closeCode()).isEqualTo("DISCONNECTED");
  }

  @Test
  void aTabThatWasAwayDoesNotComeBackAsNobodyOrAsTheNextUser() {
    String login = logIn("ada");
    RawClient away = page(login);
    away.close();
    get("account?invalidate", login);

    assertThat(resume(away, login).closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(resume(away, logIn("bob")).closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void theNextUserOfABrowserGetsAnotherHubSession() {
    String login = logIn("ada");
    RawClient ada = page(login);

    assertThat(sessionOf(page(login, ada.cookieHeader()))).isEqualTo(sessionOf(ada));
    assertThat(sessionOf(page(logIn("bob"), ada.cookieHeader()))).isNotEqualTo(sessionOf(ada));
    assertThat(sessionOf(page(ada.cookieHeader()))).isNotEqualTo(sessionOf(ada));
  }

  @Test
  void aPageOfNobodysOutlivesItsSession() {
    String session = "Cookie: " + get("account?timeout=60").header("Set-Cookie").split(";", 2)[0];
    RawClient page = page(session);

    get("account?invalidate", session);

    assertThat(userOf(page)).isEqualTo("null");
  }

  @Test
  void clicksKeepTheSessionAliveAndTheHubsOwnRequestsDoNot() {
    String clicking = logIn("ada&timeout=2");
    String idle = logIn("ada&timeout=2");
    RawClient clickingPage = page(clicking);
    RawClient idlePage = page(idle);

    await()
        .during(Duration.ofSeconds(3))
        .pollInterval(Duration.ofMillis(200))
        .until(
            () -> {
              get("dombridge/bridge.d.ts", idle);
              return userOf(clickingPage).equals("ada");
            });

    assertThat(get("account", clicking).text()).isEqualTo("ada 2");
    assertThat(idlePage.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(get("account", idle).text()).startsWith("null");
  }

  @Test
  void aSessionWithNoPageIsNotKeptAliveByPollsAndOneIsByWhatAnEarlierFilterAnswers() {
    String polling = logIn("ada&timeout=2");
    String browsing = logIn("ada&timeout=2");
    RawClient browsingPage = page(browsing);

    await()
        .during(Duration.ofSeconds(3))
        .pollInterval(Duration.ofMillis(200))
        .until(
            () -> {
              Http.post(container.uri(), "/app/dombridge/hub/polling/receive", "a 1", polling);
              return get("framework", browsing).status() == 200;
            });

    assertThat(get("account", polling).text()).startsWith("null");
    assertThat(userOf(browsingPage)).isEqualTo("ada");
  }

  private void addServletsAndFilters(ServletContext context) {
    Filter framework = (request, response, chain) -> ((HttpServletRequest) request).getSession();
    context.addFilter("framework", framework).addMappingForUrlPatterns(null, true, "/framework");
    context.addServlet("account", new Account()).addMapping("/account");
    var login = context.addFilter("login", new SessionLoginFilter());
    login.setAsyncSupported(true);
    login.addMappingForUrlPatterns(null, true, "/*");
    var shouting = context.addFilter("shouting", new ShoutingFilter());
    shouting.addMappingForUrlPatterns(null, true, "/rows/*");
    new HubFilter(hub).register(context);
  }

  @Override
  public HubServer hub() {
    return hub;
  }

  @Override
  public String logIn(String user) {
    return "Cookie: " + get("account?login=" + user).header("Set-Cookie").split(";", 2)[0];
  }

  @Override
  public Http get(String path, String... headers) {
    return Http.get(container.uri(), "/app/" + path, headers);
  }

  @Override
  public URI hubUri() {
    return container.uri().resolve("dombridge/");
  }

  private RawClient socket(String... headers) {
    return hubs.closeLater(new RawClient(hubUri(), headers));
  }

  @Override
  public RawClient page(String... headers) {
    return socket(headers).hello("");
  }

  private RawClient resume(RawClient old, String... headers) {
    return socket(headers)
        .send("{'op':'hello','v':1,'n':0,'resume':" + old.welcome().get("resume") + "}");
  }

  private static String userOf(RawClient page) {
    return page.request("who", "null").path("data").asText();
  }

  private static String sessionOf(RawClient page) {
    return page.request("session", "null").get("data").asText();
  }

  private static final class Account extends HttpServlet {
    @Override
    protected void doGet(HttpServletRequest request, HttpServletResponse response)
        throws IOException, ServletException {
      if (request.getParameter("login") != null) {
        request.login(request.getParameter("login"), "");
      }
      if (request.getParameter("timeout") != null) {
        request
            .getSession()
            .setMaxInactiveInterval(Integer.parseInt(request.getParameter("timeout")));
      }
      if (request.getParameter("logout") != null) {
        request.logout();
      } else if (request.getParameter("invalidate") != null) {
        request.getSession().invalidate();
      } else {
        var session = request.getSession();
        response
            .getWriter()
            .print(session.getAttribute("user") + " " + session.getMaxInactiveInterval());
      }
    }
  }
}
