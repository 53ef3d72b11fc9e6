package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.KeyboardModifier;
import com.microsoft.playwright.options.SelectOption;
import com.microsoft.playwright.options.WaitUntilState;
import dombridge.browser.harness.Site;
import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DrawingIT {
  @RegisterExtension final Site site = new Site();
  private final Heard<String> heard = new Heard<>();
  private final AtomicInteger made = new AtomicInteger();

  private Page open(String path) {
    return Layout.open(site.newPage(), site.url(path));
  }

  @Test
  void aRedrawMorphsTheBodyAndTheTitleAndLeavesTypingAlone() {
    site.hub()
        .view(
            "/",
            tab -> {
              int[] news = {0};
              tab.on("news", event -> news[0]++);
              return () ->
                  Layout.page(
                      "<" + news[0] + "> 😀",
                      "<body class='n{}'><p>{}</p><textarea>\n\nx</textarea><input><svg><title>Icon</title></svg>",
                      news[0],
                      "😀".repeat(news[0]));
            });
    Page page = open("/");
    page.locator("input").pressSequentially("typed");
    site.hub().emit("news");
    site.hub().emit("news");
    assertThat(page).hasTitle("<2> 😀");
    assertThat(page.locator("body")).hasClass("n2");
    assertThat(page.locator("p")).hasText("😀😀");
    assertThat(page.locator("textarea")).hasValue("\nx");
    page.keyboard().type("!");
    assertThat(page.locator("input")).hasValue("typed!");
  }

  @Test
  void whatIsTypedBeforeASlowScriptLoadsReachesTheObjectThatDrewThePage() {
    site.hub()
        .view(
            "/",
            tab -> {
              made.incrementAndGet();
              tab.dom("name").on("input", event -> heard.add(event.value()));
              return () ->
                  Html.raw(
                      "<!doctype html><script src=/bridge.js data-bridge async></script><input rel='dombridge name'>");
            });
    Page page = site.newPage();
    List<Route> held = new ArrayList<>();
    page.route("**/bridge.js", held::add);
    page.navigate(
        site.url("/"), new Page.NavigateOptions().setWaitUntil(WaitUntilState.DOMCONTENTLOADED));
    page.fill("input", "early");
    page.waitForCondition(() -> !held.isEmpty());
    held.get(0).resume();
    assertThat(heard.next()).isEqualTo("early");
    assertThat(made).hasValue(1);
  }

  @Test
  void theAddressFollowsLinksHistoryAndTheView() {
    site.hub()
        .view(
            "/{list}",
            tab -> {
              made.incrementAndGet();
              if (tab.query("page").isEmpty()) {
                tab.setQuery("page", "1");
              }
              tab.dom("q").on("input", event -> tab.setQuery("q", event.value()));
              return () ->
                  Layout.page(
                      "",
                      "<p>{} {} {}</p><input rel='dombridge q' value='{}'><a id=next href='?page=2'><b>Next</b></a> <a id=other href=/b>Other</a>",
                      tab.param("list"),
                      tab.query("page"),
                      tab.query("q"),
                      tab.query("q"));
            });
    Page page = open("/a#top");
    assertThat(page).hasURL(site.url("/a?page=1#top"));
    Object entries = page.evaluate("history.length");
    page.fill("input", "x&ü");
    assertThat(page).hasURL(site.url("/a?page=1&q=x%26%C3%BC#top"));
    assertThat(page.evaluate("history.length")).isEqualTo(entries);
    page.click("#next b");
    assertThat(page.locator("p")).hasText("a 2");
    assertThat(page.locator("input")).hasValue("");
    page.fill("input", "focused");
    assertThat(page).hasURL(site.url("/a?page=2&q=focused"));
    page.goBack();
    assertThat(page.locator("p")).hasText("a 1 x&ü");
    assertThat(page.locator("input")).hasValue("x&ü");
    page.goForward();
    assertThat(page.locator("p")).hasText("a 2 focused");
    Layout.assertNotReloaded(page);
    assertThat(made).hasValue(1);

    page.goBack();
    Page tab =
        page.context()
            .waitForPage(
                () ->
                    page.click(
                        "#next",
                        new Page.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROL))));
    assertThat(tab.locator("p")).hasText("a 2");
    page.reload();
    assertThat(page.locator("p")).hasText("a 1 x&ü");
    Layout.open(page, site.url("/a?page=1")).click("#other");
    assertThat(page.locator("p")).hasText("b 1");
    assertThat(page.evaluate("window.notReloaded")).isNull();
    page.evaluate("history.back()");
    assertThat(page.locator("p")).hasText("a 1");
    page.fill("input", "alive");
    assertThat(page.locator("p")).hasText("a 1 alive");
  }

  @Test
  void aLinkThatIsClickedTheMomentThePageIsOpenRedraws() {
    site.serve(
        "/click.js",
        """
        window.loadedAt = location.search;
        new MutationObserver(() => {
          if (document.documentElement.dataset.dombridgeState == "open") document.querySelector("a").click();
        }).observe(document.documentElement, { attributes: true });
        EventHub.connect()""");
    site.hub()
        .view(
            "/",
            tab ->
                () ->
                    Html.of(
                        "<script src=/bridge.js></script><a href='{}'>Next</a><p>{}</p><script src=/click.js></script>",
                        tab.query("page").isEmpty() ? "?page=2" : "#",
                        tab.query("page")));
    Page page = site.newPage();
    page.navigate(site.url("/"));
    assertThat(page.locator("p")).hasText("2");
    assertThat(page.evaluate("loadedAt")).isEqualTo("");
  }

  @Test
  void aForgedEventRunsNoListenerAndAnHonestOneMayRaceARedraw() throws IOException {
    site.hub()
        .view(
            "/",
            tab -> {
              List<String> rows = new ArrayList<>(List.of("1", "2"));
              tab.dom("pick delete")
                  .on("do", event -> heard.add(event.elementType() + event.value()));
              tab.on("shift", event -> event.reply(rows.remove(0)));
              return () ->
                  Layout.page(
                      "",
                      "{}",
                      rows.stream()
                          .map(
                              row ->
                                  Html.of(
                                      "<button rel='dombridge pick' value='{}' data-row-id='{}'>Pick</button>",
                                      row,
                                      row)));
            });
    try (var network = new CuttingProxy(site.hub().port())) {
      Page page = Layout.open(site.newPage(), network.uri().toString());
      page.evaluate(
          "document.body.insertAdjacentHTML('beforeend', `<a rel='dombridge delete'>Delete</a><button id=x rel='dombridge pick' value=3>3</button>`)");
      for (String forged : List.of("a", "#x")) {
        page.click(forged);
        assertThat(page.locator(forged)).hasAttribute("data-dombridge-error", "FORBIDDEN");
      }
      assertThat(page.locator("dombridge-notice")).containsText("Something went wrong");

      network.goOffline();
      Heard.result(site.hub().request("shift", null, String.class));
      page.click("[value='1']");
      page.click("[value='2']");
      network.goOnline();
      assertThat(heard.next()).isEqualTo("pick2");
      assertThat(heard.rest()).isEmpty();
    }
  }

  @Test
  void aDrawnModalOpensTakesAFocusUpdateAndGivesTheFocusBack() {
    site.hub()
        .view(
            "/",
            tab -> {
              boolean[] editing = {false};
              tab.dom("edit")
                  .on(
                      "do",
                      event -> {
                        editing[0] = true;
                        event.page().focus("#second");
                      });
              tab.dom("editor").on("close", event -> editing[0] = false);
              tab.dom("save").on("do", event -> editing[0] = false);
              return () ->
                  Layout.page(
                      "",
                      "<button rel='dombridge edit'>Edit</button>{}",
                      editing[0]
                          ? Html.of(
                              "<dialog rel='dombridge editor' data-dombridge-modal><form rel='dombridge save'><input name=a><input id=second name=b><button>Save</button></form></dialog>")
                          : null);
            });
    Page page = open("/");
    for (String key : List.of("Escape", "Enter", "Escape")) {
      page.click("body > button");
      assertThat(page.locator("dialog:modal #second")).isFocused();
      page.keyboard().press(key);
      assertThat(page.locator("dialog")).hasCount(0);
      assertThat(page.locator("body > button")).isFocused();
    }
    assertThat(page.locator("dombridge-notice")).hasCount(0);
  }

  @Test
  void everyKindOfControlPassesAsABrowserSendsIt() {
    site.hub()
        .view(
            "/",
            tab -> {
              tab.dom("c").on("change", event -> heard.add(String.valueOf(event.values())));
              tab.dom("f link")
                  .on(
                      "do",
                      event -> heard.add(event.href() + event.data(JsonNode.class).path("form")));
              return () ->
                  Layout.page(
                      "",
                      """
                      <select rel='dombridge c'><option>a<option> b&nbsp;c
                        d </select><input type=radio rel='dombridge c' data-text='{}'>
                      <table><tr><td><a rel='dombridge link' href='#x'>Link</a></table>
                      <form rel='dombridge f'><input type=hidden name=h value='{}'><textarea name=t readonly>
                      x
                      y</textarea><input type=checkbox name=k checked><button name=b value=1>Go</button></form>""",
                      "a\r\nb",
                      "<\"é\n>");
            });
    Page page = open("/");
    page.locator("select").selectOption(new SelectOption().setIndex(1));
    page.click("[type=radio]");
    page.click("a");
    page.click("button");
    assertThat(heard.next(4))
        .containsExactly(
            "[b\u00a0c d]",
            "[on]",
            site.url("/#x"),
            "{\"h\":\"<\\\"é\\n>\",\"t\":\"x\\ny\",\"k\":\"on\",\"b\":\"1\"}");
  }

  @Test
  void untouchedControlsSayNothingAndAScriptsAttributesDoNotBlockAClick() {
    site.hub()
        .view(
            "/",
            tab -> {
              boolean[] gone = {false};
              tab.dom("c").on("change", event -> heard.add("change"));
              tab.dom("b")
                  .on(
                      "do",
                      event -> {
                        heard.add(event.dataset().toString());
                        gone[0] = true;
                      });
              return () ->
                  Layout.page(
                      "",
                      "<input type=range rel='dombridge c'><input type=color value=#FFAA00 rel='dombridge c'>{}",
                      gone[0]
                          ? null
                          : Html.of("<button rel='dombridge b' data-row-id=1>Go</button>"));
            });
    Page page = open("/");
    page.evaluate(
        """
        window.errors = 0;
        addEventListener('dombridge:error', () => errors++);
        const button = document.querySelector('button');
        Object.assign(button, {id: 'tip-1'}).dataset.managerId = 'x';
        button.click();
        button.click();""");
    page.waitForFunction("errors == 1");
    assertThat(heard.rest()).containsExactly("{rowId=1}");
    assertThat(page.locator("dombridge-notice")).hasCount(0);
  }

  @Test
  void noForgedTokenOrAddressReachesAnotherUsersView() {
    site.configure(
        config -> config.authenticate(handshake -> Admission.as(handshake.cookie("user"))));
    site.hub()
        .view(
            "/{owner}",
            tab -> {
              if (!tab.param("owner").equals(tab.user())) {
                throw new HubException("FORBIDDEN", "Not yours.");
              }
              tab.dom("b").on("do", event -> heard.add(tab.user() + tab.address()));
              return () ->
                  Layout.page("", "<button rel='dombridge b'>{}</button>", tab.param("owner"));
            });
    Page page = site.newPage();
    page.context().addCookies(List.of(new Cookie("user", "ada").setUrl(site.url("/"))));
    Layout.open(page, site.url("/ada"));
    String adas = page.getAttribute("meta[name=dombridge-view]", "content");
    page.context().addCookies(List.of(new Cookie("user", "eve").setUrl(site.url("/"))));
    assertThat(page.navigate(site.url("/ada")).status()).isEqualTo(403);

    Layout.open(page, site.url("/eve"));
    String eves = page.getAttribute("meta[name=dombridge-view]", "content");
    String spliced = adas.substring(0, adas.indexOf('.')) + eves.substring(eves.indexOf('.'));
    for (String token : List.of(adas, spliced)) {
      assertThat(
              page.evaluate(
                  "token => EventHub.connect().request('dombridge:open-view', {token}).catch(error => error.code)",
                  token))
          .isEqualTo("FORBIDDEN");
    }
    page.evaluate(
        "EventHub.connect().request('dombridge:view-address', {path: '/ada', query: 'owner=ada'})");
    page.click("button");
    assertThat(heard.next()).isEqualTo("eve/eve?owner=ada");
    assertThat(page.locator("button")).hasText("eve");
  }

  @Test
  void aListenerThatDeletesItsRecordStillGoesToASlowList() {
    var exists = new AtomicBoolean(true);
    site.hub()
        .view(
            "/",
            tab -> {
              made.incrementAndGet();
              tab.dom("delete")
                  .on(
                      "do",
                      event -> {
                        exists.set(false);
                        event.page().navigate("/list");
                      });
              return () -> {
                if (!exists.get()) {
                  throw new HubException("NOT_FOUND", "That ticket is gone.");
                }
                return Layout.page("", "<button rel='dombridge delete'>Delete</button>");
              };
            });
    site.hub()
        .view(
            "/list",
            tab -> {
              // Until the page has twice been refused its view.
              await().until(() -> made.get() >= 3);
              return () -> Layout.page("", "<p>List");
            });
    Page page = open("/");
    page.click("button");
    assertThat(page.locator("p")).hasText("List");
  }

  @Test
  void aViewThatRefusesLaterReloadsToItsError() {
    var exists = new AtomicBoolean(true);
    site.hub()
        .view(
            "/",
            tab -> {
              tab.on("deleted", event -> {});
              return () -> {
                if (!exists.get()) {
                  throw new HubException("NOT_FOUND", "That ticket is gone.");
                }
                return Layout.page("", "<p>Ticket");
              };
            });
    Page page = open("/");
    exists.set(false);
    site.hub().emit("deleted");
    assertThat(page.locator("body")).containsText("That ticket is gone.");
  }
}
