package dombridge.spring;

import static dombridge.hub.support.RawClient.code;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.support.Http;
import dombridge.hub.support.RawClient;
import dombridge.spring.RunningApp.Device;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.core.session.SessionRegistry;
import org.springframework.session.SessionRepository;
import org.springframework.session.jdbc.config.annotation.web.http.EnableJdbcHttpSession;

/** Spring Session, JDK proxies, lazy beans, Actuator and other paths, over real sockets. */
class BackofficeIT {
  private static final String ENGLISH = "Accept-Language: en";
  private static final String GERMAN = "Accept-Language: de";
  private static final String HELLO = "{'op':'hello','v':1}";

  @Configuration(proxyBeanMethods = false)
  @EnableJdbcHttpSession
  static class Sessions {}

  private static RunningApp app;

  @BeforeAll
  static void start() {
    app =
        new RunningApp(
            List.of(Backoffice.class, Sessions.class),
            "server.servlet.context-path=/back/office",
            "dombridge.path=/live/events",
            "spring.aop.proxy-target-class=false",
            "spring.main.lazy-initialization=true",
            "spring.messages.fallback-to-system-locale=false",
            "management.endpoint.health.show-details=always");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void aListenerHasItsUsersSecurityContextAndTheApplicationsLocale() {
    Device ada = app.logIn("ada", GERMAN);
    assertThat(who(ada.page())).isEqualTo("ada ada de");

    ada.cookies.put("language", "language=fr");
    assertThat(who(ada.page())).isEqualTo("ada ada fr");
    assertThat(who(app.newDevice(ENGLISH).page())).isEqualTo("null anonymousUser en");
  }

  @Test
  void aListenerIsCalledThroughItsProxy() {
    RawClient ada = app.logIn("ada").page();

    assertThat(AopUtils.isJdkDynamicProxy(app.context.getBean(Backoffice.Desk.class))).isTrue();
    assertThat(file(ada, "Eve").path("data").asText()).isEqualTo("Eve true");
    assertThat(code(file(ada, "nobody"))).isEqualTo("FORBIDDEN");
    assertThat(code(file(app.logIn("bob").page(), "Eve"))).isEqualTo("FORBIDDEN");
    assertThat(code(file(app.newDevice().page(), "Eve"))).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void aDenialThatComesLaterIsOneToo() {
    assertThat(code(app.logIn("bob").page().request("dombridge:do:denied-later", "{}")))
        .isEqualTo("FORBIDDEN");
  }

  @Test
  void aRoleThatAFilterWithholdsIsGoneForListenersAndForAViewThatWasServedWithIt() {
    Device ada = app.logIn("ada");
    String token =
        Jsoup.parse(ada.get("items/7").text()).select("meta[name=dombridge-view]").attr("content");
    String open = "{'token':'" + token + "','query':'','navigation':0}";

    RawClient demoted = ada.socket("X-No-Roles: yes").hello("");

    assertThat(code(file(demoted, "Eve"))).isEqualTo("FORBIDDEN");
    assertThat(code(demoted.request("dombridge:open-view", open))).isEqualTo("FORBIDDEN");
    assertThat(ada.page().request("dombridge:open-view", open).has("data")).isTrue();
  }

  @Test
  void methodSecurityRefusesAnUploadBeforeItsFirstByte() {
    String offer =
        "'op':'emit','event':'dombridge:upload-for:do:upload','data':{'form':{'name':'%s','file':{'name':'a','type':'','size':5,'upload':1}}}";
    RawClient ada = app.logIn("ada").page();

    assertThat(code(app.logIn("bob").page().call(offer.formatted("Eve")))).isEqualTo("FORBIDDEN");
    assertThat(code(app.newDevice().page().call(offer.formatted("Eve")))).isEqualTo("UNAUTHORIZED");
    assertThat(code(ada.call(offer.formatted("nobody")))).isEqualTo("FORBIDDEN");
    assertThat(ada.takeEventNames()).isEmpty();
    ada.start(offer.formatted("Eve"));
    ada.event("eventHub:read-file");
  }

  @Test
  void aDownloadIsWrittenAsItsUser() {
    Device bob = app.logIn("bob", GERMAN);
    RawClient page = bob.page();

    page.request("dombridge:do:export", "{}");

    String path = page.event("eventHub:patch").at("/data/0/value").asText();
    assertThat(bob.get("live/events/hub/download/" + path).text()).isEqualTo("bob de");
  }

  @Test
  void aListenerMayHaveSeveralKindsOrAnswerLater() {
    RawClient page = app.newDevice().page();

    assertThat(page.request("dombridge:dom-ready", "{}").path("data").asText()).startsWith("null");
    assertThat(page.request("dombridge:do:later", "{}").path("data").asText()).isEqualTo("done");
  }

  @Test
  void templatesAreTheSameInAListenerAViewAndAController() {
    Device ada = app.logIn("ada", GERMAN);

    for (String markup :
        List.of(
            ada.page().request("dombridge:do:draw", "{}").path("data").asText(),
            ada.get("items/7").text(),
            ada.get("items/new").text())) {
      Document drawn = Jsoup.parse(markup);
      assertThat(drawn.select("a").attr("href")).isEqualTo("/back/office/items/%3Ca%20b%3E");
      assertThat(drawn.select("a, #outside, #message, #number, #bean, #user, #clerk").eachText())
          .containsExactly("<a b>", "Bestellungen", "1,5", "hello", "ada", "clerk");
      assertThat(drawn.select("[name=name]").val()).isEqualTo("Eve");
      String token = drawn.select("[name=_csrf]").val();
      assertThat(ada.send("POST", "timeout?_csrf=" + token).status()).isEqualTo(405);
    }
    assertThat(ada.send("POST", "timeout").status()).isEqualTo(403);
  }

  @Test
  void savedStateComesBackOnlyToItsUserAndAFirstPaintHasTheZone() {
    Device ada = app.logIn("ada");
    ada.cookies.put("dombridge_zone", "dombridge_zone=Asia/Tokyo");
    assertThat(ada.get("draft").text()).contains("Asia/Tokyo");
    RawClient page = openDraft(ada, "");
    page.takeEvents();
    page.request("dombridge:do:due", "{}");
    String saved = page.event("eventHub:patch").at("/data/0/value").asText();

    assertThat(openDraft(ada, saved).takeEvents().toString()).contains("1970-01-01");
    assertThat(openDraft(app.logIn("bob"), saved).takeEvents().toString())
        .contains("dombridge due")
        .doesNotContain("1970-01-01");
  }

  private static RawClient openDraft(Device device, String saved) {
    Document paint = Jsoup.parse(device.get("draft").text());
    String token = paint.select("meta[name=dombridge-view]").attr("content");
    RawClient page = device.page();
    page.request("dombridge:open-view", "{'token':'" + token + "','saved':'" + saved + "'}");
    return page;
  }

  @Test
  void aViewRunsAsItsOwnUserWhoeverSetsItOff() {
    Device bob = app.logIn("bob", GERMAN);
    Document paint = Jsoup.parse(bob.get("items/7").text());
    RawClient tab = bob.page();
    String token = paint.select("meta[name=dombridge-view]").attr("content");
    tab.request("dombridge:open-view", "{'token':'" + token + "','query':'','navigation':0}");
    tab.takeEvents();

    app.logIn("ada", ENGLISH).page().emit("changed", "null");

    assertThat(paint.select("#drawn").text()).isEqualTo("bob de de");
    assertThat(tab.event("eventHub:patch").toString()).contains("bob de").doesNotContain("ada en");
  }

  @Test
  void aDeniedFirstPaintIsAnsweredAsAControllersWouldBe() {
    Device visitor = app.newDevice("Accept: text/html");

    assertThat(visitor.get("secret").header("Location")).endsWith("/back/office/login");
    assertThat(visitor.logIn("ada").header("Location")).contains("/back/office/secret");
    assertThat(visitor.get("secret").text()).contains("for clerks");
    assertThat(app.logIn("bob").get("secret").status()).isEqualTo(403);
  }

  @Test
  void aViewPassesEveryFilterAndRanksBelowTheApplicationsFiles() {
    Http paint = app.newDevice().get("items/7");

    assertThat(paint.header("X-Frame-Options")).isEqualTo("DENY");
    assertThat(app.newDevice().get("items/7", "X-Turn-Away: 402").status()).isEqualTo(402);
    assertThat(app.newDevice().get("items/list.txt").text()).isEqualTo("the file");
    assertThat(app.newDevice().get("items/other.txt").text()).contains("dombridge-view");
  }

  @Test
  void aViewIsCompressedBehindSpringSecurityUnlessAnotherSiteAskedForIt() {
    Device ada = app.logIn("ada", "Accept-Encoding: gzip");
    String path = "items/" + "7".repeat(500);

    assertThat(ada.get(path, "Sec-Fetch-Site: same-origin").gunzipped()).contains("_csrf");
    assertThat(ada.get(path, "Sec-Fetch-Site: cross-site").text()).contains("_csrf");
  }

  @Test
  void anyFilterMayRefuseAPageForGoodOrForNow() {
    assertThat(app.newDevice().socket("X-Turn-Away: 403").send(HELLO).closeCode())
        .isEqualTo("UNAUTHORIZED");
    assertThat(app.newDevice().socket("X-Turn-Away: 503").status()).isEqualTo(503);
  }

  @Test
  void theHubsUrlsAreNeverSavedAsThePlaceToGoAfterALogin() {
    Device visitor = app.newDevice("X-Members-Only: yes", "Accept: text/html");
    visitor.get("items/7");

    assertThat(visitor.socket().send(HELLO).closeCode()).isEqualTo("UNAUTHORIZED");
    for (String own :
        List.of(
            "bridge.js", "inspect", "hub", "hub/session", "hub/polling/open", "hub/download/a")) {
      visitor.get("live/events/" + own);
      visitor.send("POST", "live/events/" + own);
    }

    assertThat(visitor.logIn("ada").header("Location")).contains("/back/office/items/7");
  }

  @Test
  void aLogoutThatKeepsTheSessionEndsItsPagesAndNoOthers() {
    Device ada = app.logIn("ada");
    RawClient tab = ada.page();
    RawClient otherDevice = app.logIn("ada").page();

    ada.logOut();

    assertThat(tab.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(who(otherDevice)).startsWith("ada");
  }

  @Test
  void noListenerRunsOnceAnotherServerHasEndedTheSession() {
    Device ada = app.logIn("ada");
    RawClient clicking = ada.page();
    RawClient idle = ada.page();

    app.context.getBean(SessionRepository.class).deleteById(sessionIdOf(ada));
    clicking.start("'op':'emit','event':'dombridge:do:who','data':{}");

    assertThat(clicking.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(clicking.messages).noneMatch(message -> message.contains("ada"));
    assertThat(idle.closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void aSessionThatTheRegistryHasExpiredEndsItsPages() {
    Device ada = app.logIn("ada");
    RawClient tab = ada.page();

    app.context.getBean(SessionRegistry.class).getSessionInformation(sessionIdOf(ada)).expireNow();

    assertThat(tab.closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void clicksKeepAStoredSessionAliveAndHeartbeatsDoNot() {
    Device clicking = app.logIn("ada");
    Device idle = app.logIn("ada");
    RawClient clickingPage = clicking.page();
    RawClient idlePage = idle.page();
    idle.get("timeout?seconds=2");
    clicking.get("timeout?seconds=2");

    await()
        .during(Duration.ofSeconds(3))
        .pollInterval(Duration.ofMillis(200))
        .until(
            () -> {
              idle.send("POST", "live/events/hub/polling/receive");
              return who(clickingPage).startsWith("ada");
            });

    assertThat(clicking.get("secret").status()).isEqualTo(200);
    assertThat(idle.get("secret").status()).isEqualTo(302);
    assertThat(idlePage.closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void actuatorHasTheHubsHealthAndMetrics() {
    MeterRegistry meters = app.context.getBean(MeterRegistry.class);
    who(app.newDevice().page());

    assertThat(
            RawClient.json(app.newDevice().get("actuator/health").text())
                .at("/components/dombridge"))
        .isEqualTo(RawClient.json("{'status':'UP','details':{'state':'ok'}}"));
    await().until(() -> meters.get("dombridge.events").functionCounter().count() > 0);
    await()
        .until(() -> meters.get("dombridge.connections").tag("kind", "page").gauge().value() > 0);
  }

  private static String who(RawClient page) {
    return page.request("dombridge:do:who", "{}").path("data").asText();
  }

  private static JsonNode file(RawClient page, String name) {
    return page.request("dombridge:do:file", "{'form':{'name':'" + name + "'}}");
  }

  private static String sessionIdOf(Device device) {
    String cookie = device.cookies.get("SESSION").split("=", 2)[1];
    return new String(Base64.getDecoder().decode(cookie), StandardCharsets.UTF_8);
  }
}
