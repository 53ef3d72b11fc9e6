package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.HubClient;
import dombridge.hub.View;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A view that is made again, after a restart or in a newer module. */
class RecoveryIT {
  @RegisterExtension final Site site = new Site();
  @RegisterExtension final Hubs hubs = new Hubs();
  private final Heard<String> heard = new Heard<>();

  record Note(String title, String body, boolean urgent, String kind) {}

  /** Draws its draft, so a new object draws an empty form. */
  private static View.Factory editor(String label, Consumer<String> log) {
    return tab -> {
      Note[] draft = {new Note("", "", false, "a")};
      int[] clicks = {0};
      boolean[] more = {false};
      tab.dom("note").on("input", event -> draft[0] = event.form(Note.class));
      tab.dom("note").on("change", event -> {});
      tab.dom("note")
          .on(
              "do",
              event -> {
                log.accept(tab.user() + " saved " + draft[0]);
                draft[0] = new Note("", "", false, "a");
                event.page().reset("form");
              });
      tab.dom("add").on("do", event -> log.accept(label + ++clicks[0]));
      tab.dom("more").on("do", event -> more[0] = true);
      tab.dom("extra").on("input", event -> log.accept("extra " + event.value()));
      tab.dom("in").on("do", event -> event.page().signIn("ada", "/"));
      return () ->
          Layout.page(
              label,
              """
              <h1>{} {} {}</h1><output>{}</output><a href='?q=2'>Two</a>
              <form rel='dombridge note'><input name=title value='{}'><textarea name=body>{}</textarea>
              <input type=checkbox name=urgent checked='{}'><select name=kind><option>a<option selected='{}'>b</select>
              <button id=save>Save</button></form>
              <button id=add rel='dombridge add'>Add</button><button id=in rel='dombridge in'>In</button>
              <button id=more rel='dombridge more'>More</button>{}""",
              label,
              tab.user(),
              tab.query("q"),
              draft[0],
              draft[0].title(),
              draft[0].body(),
              draft[0].urgent(),
              "b".equals(draft[0].kind()),
              more[0] ? Html.of("<input id=extra rel='dombridge extra'>") : null);
    };
  }

  private Page open() {
    return Layout.open(site.newPage(), site.url("/"));
  }

  private void fillIn(Page page) {
    page.fill("[name=title]", "Title");
    page.check("[name=urgent]");
    page.selectOption("select", "b");
    page.fill("textarea", "Half");
    assertThat(page.locator("output")).hasText(new Note("Title", "Half", true, "b").toString());
  }

  @Test
  void aRestartInTheMiddleOfAnEditLosesNoTextClickOrLogin() {
    site.hub().view("/", editor("before", heard::add));
    Page page = open();
    page.click("#in");
    assertThat(page.locator("h1")).hasText("before ada");
    Layout.open(page, site.url("/")).click("a");
    fillIn(page);
    site.hub().close();
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "reconnecting");
    page.keyboard().type(" and more");
    page.click("#save");
    page.click("#add");
    site.restartHub().view("/", editor("after", heard::add));
    assertThat(heard.next(2))
        .containsExactly("ada saved " + new Note("Title", "Half and more", true, "b"), "after1");
    assertThat(page.locator("h1")).hasText("after ada 2");
    assertThat(page.locator("textarea")).hasValue("");
    assertThat(page.locator("[name=title]")).hasValue("");
    assertThat(page.locator("[data-dombridge-error],dombridge-notice")).hasCount(0);
    Layout.assertNotReloaded(page);
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void plainListenersDrawTheirPartAgainOnANewView() {
    site.hub().dom().on("dom-ready", event -> event.page().text("a", "Drawn"));
    site.hub().view("/", editor("old", heard::add));
    Page page = open();
    assertThat(page.locator("a")).hasText("Drawn");
    site.hub().view("/", editor("new", heard::add));
    assertThat(page).hasTitle("new");
    assertThat(page.locator("a")).hasText("Drawn");
  }

  @Test
  void aReconnectKeepsTheObject() throws IOException {
    site.hub().view("/", editor("a", heard::add));
    try (var network = new CuttingProxy(site.hub().port())) {
      Page page = Layout.open(site.newPage(), network.uri().toString());
      page.click("#add");
      assertThat(heard.next()).isEqualTo("a1");
      network.stall();
      page.click("#add");
      network.goOffline();
      page.click("#add");
      network.goOnline();
      assertThat(heard.next(2)).containsExactly("a2", "a3");
    }
  }

  @Test
  void openTabsMoveToANewerModuleWithTheirTextAndCaret() {
    HubClient old = hubs.module(site.hub());
    old.view("/", editor("old", heard::add));
    Page idle = open();
    Page page = open();
    fillIn(page);
    page.keyboard().press("ArrowLeft");
    hubs.module(site.hub()).view("/", editor("new", heard::add));
    assertThat(idle).hasTitle("new");
    assertThat(page).hasTitle("new");
    page.keyboard().type("-");
    assertThat(page.locator("output")).hasText(new Note("Title", "Hal-f", true, "b").toString());
    Layout.assertNotReloaded(page);
    Layout.assertNotReloaded(idle);
  }

  @Test
  void textInAFieldThatTheNewViewDoesNotDrawComesBackWithTheField() {
    site.hub().view("/", editor("old", heard::add));
    Page page = open();
    page.click("#more");
    page.fill("#extra", "kept");
    assertThat(heard.next()).isEqualTo("extra kept");
    site.hub().view("/", editor("new", heard::add));
    assertThat(page.locator("#extra")).hasCount(0);
    page.click("#more");
    assertThat(page.locator("#extra")).hasValue("kept");
    assertThat(heard.next()).isEqualTo("extra kept");
  }

  private View.Factory rows(int... ids) {
    return tab -> {
      tab.dom("qty").on("change", event -> heard.add(event.dataset() + event.value()));
      return () ->
          Layout.page(
              String.valueOf(ids.length),
              "{}",
              IntStream.of(ids)
                  .mapToObj(
                      id -> Html.of("<input name=qty rel='dombridge qty' data-row='{}'>", id)));
    };
  }

  @Test
  void aDraftNeverGoesToAnotherRecordsField() {
    site.hub().view("/", rows(7, 8));
    Page page = open();
    page.fill("[data-row='7']", "99");
    site.hub().view("/", rows(8));
    assertThat(page).hasTitle("1");
    site.hub().view("/", rows(6, 7, 8));
    assertThat(heard.next()).isEqualTo("{row=7}99");
  }

  @Test
  void aDraftDoesNotFollowALinkToAnotherRecordWhileTheViewIsMadeAgain() {
    View.Factory record =
        tab ->
            () ->
                Layout.page(
                    tab.query("id"),
                    "<a href='?id=2'>Two</a><form><input type=hidden name=id value='{}'><textarea></textarea></form>",
                    tab.query("id"));
    HubClient old = hubs.module(site.hub());
    old.view("/", record);
    Page page = open();
    page.fill("textarea", "for the first");
    old.close();
    page.click("a");
    hubs.module(site.hub()).view("/", record);
    assertThat(page).hasTitle("2");
    assertThat(page.locator("textarea")).hasValue("");
    Layout.assertNotReloaded(page);
  }

  /** A module in a process of its own. */
  public static final class Module {
    public static void main(String[] arguments) {
      HubClient.connect(arguments[0], Hubs.SECRET).view("/", editor("killed", line -> {}));
      System.out.println("serving");
    }

    private Module() {}
  }

  @Test
  void clicksWaitForTheSuccessorOfAModuleThatWasKilled() {
    try (var module = ChildProcess.java(Module.class, site.url("/"))) {
      module.awaitLine("serving");
      Page page = open();
      fillIn(page);
      int connections = Hubs.liveConnections(site.hub()).size();
      module.kill();
      await().until(() -> Hubs.liveConnections(site.hub()).size() < connections);
      page.click("#add");
      page.click("#save");
      page.click("#add");
      hubs.module(site.hub()).view("/", editor("new", heard::add));
      assertThat(heard.next(3))
          .containsExactly("new1", "null saved " + new Note("Title", "Half", true, "b"), "new2");
      Layout.assertNotReloaded(page);
    }
  }

  @Test
  void aPageWhoseUserHasChangedReloadsUnlessThatWouldLoseText() {
    site.hub().view("/", editor("a", heard::add));
    Page idle = open();
    Page editing = open();
    fillIn(editing);
    open().click("#in");
    assertThat(idle.locator("h1")).hasText("a ada");
    assertThat(editing.locator("dombridge-notice")).containsText("Reload");
    assertThat(editing.locator("textarea")).hasValue("Half");
  }
}
