package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dombridge.browser.harness.Site;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Listener;
import dombridge.hub.Upload;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts and races get nobody refused, and a user whose element was withdrawn is told so. */
class HonestUsersIT {
  private static final String CHANGED = "This page has changed. Check it, and try again.";
  private static final String PAY = "<button rel='dombridge a'>Pay</button>";
  private static final String UPLOAD =
      "<form rel='dombridge a'><input type=hidden name=rev value=%d><input type=file name=file><button>Go</button></form>";

  record Attachment(int rev, Upload file) {}

  @RegisterExtension final Site site = new Site();
  @RegisterExtension final Hubs hubs = new Hubs();
  private final Heard<String> heard = new Heard<>();
  private final Sketch sketch = new Sketch(site);
  private final Semaphore answers = new Semaphore(0);

  private void hear(DomEvent event) {
    JsonNode data = event.data(JsonNode.class);
    heard.add(
        (event.value() + event.dataset() + event.href() + data.path("form")).replace('"', '\''));
  }

  /** Returns a listener that redraws once the test lets it. */
  private Listener<DomEvent> slowly(String redrawn) {
    return event -> {
      answers.acquire();
      sketch.set(redrawn);
    };
  }

  private Page open(String body) {
    return sketch.with(tab -> tab.dom("a").on("do", this::hear)).open(body);
  }

  private static void assertNoNotice(Page page) {
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    assertThat(page.locator("dombridge-notice").count()).isZero();
  }

  @Test
  void whatAScriptOrAnUpdateChangedIsSentAsItWasDrawn() {
    Page page =
        open(
            """
            <button id=b rel='dombridge a' value=1 data-row=1 data-gone=x>Go</button><a rel='dombridge a' href='#top'>Up</a>
            <form rel='dombridge a'><input type=hidden name=id value=7><fieldset><input readonly name=o value=ada></fieldset></form>""");
    site.hub().pages().attr("#b", "data-hint", "updated");
    page.waitForFunction("b.dataset.hint");
    page.evaluate(
        """
        b.value = b.dataset.row = 2; delete b.dataset.gone; b.click();
        $('a').href = '#tracked'; $('a').click();
        $('[name=id]').value = 8; $('fieldset').disabled = true;
        $('form').insertAdjacentHTML('beforeend', '<input type=hidden name=extension value=1>');
        $('form').requestSubmit();""");

    assertThat(heard.next(3))
        .containsExactly("1{row=1, gone=x}", "{}" + site.url("/#top"), "{}{'id':'7','o':'ada'}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<p rel='dombridge a' data-dombridge-keep data-rev=%d>Go</p>",
        "<div id=k data-dombridge-keep><p id=p rel='dombridge a' data-rev=%d>Go</p></div>"
      })
  void aKeptElementHasTheDataThatIsDrawnNow(String body) {
    Page page = open(body.formatted(1));
    sketch.redraw(body.formatted(2));
    page.click("p");
    assertThat(heard.next()).contains("rev=2");
  }

  @Test
  void aClickBeforeThePageConnectsIsKnownByTheFirstPaint() {
    Page page =
        open(
            "<b rel='dombridge a' data-row=1></b><script>$('b').id = $('b').dataset.tip = 'x'; $('b').click()</script>");
    assertThat(heard.next()).isEqualTo("{row=1}");
    assertNoNotice(page);
  }

  @Test
  void aWaitingClickIsNotTakenForTheRecordThatItsElementHasBecome() {
    String body = "<form rel='dombridge f'><input></form><b rel='dombridge a' %s>Delete</b>";
    Page page =
        sketch
            .with(
                tab -> {
                  tab.dom("f").on("do", slowly(body.formatted("")));
                  tab.dom("a").on("do", this::hear);
                })
            .open(body.formatted("data-row=1"));
    page.press("input", "Enter");
    page.fill("input", "more");
    page.press("input", "Enter");
    page.click("b");
    answers.release(2);

    assertThat(page.locator("b")).hasAttribute("data-dombridge-error", "FORBIDDEN");
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void aSubmitMayRaceTheAnswerToItsOwnTyping() {
    String body =
        "<form rel='dombridge a'><input name=q><input type=hidden name=rev value=%d><select name=s><option>%s</select></form>";
    Page page =
        sketch
            .with(
                tab -> {
                  tab.dom("a").on("input", slowly(body.formatted(2, "Bergen")));
                  tab.dom("a").on("do", this::hear);
                })
            .open(body.formatted(1, "Aalen"));
    page.fill("[name=q]", "B");
    page.press("[name=q]", "Enter");
    answers.release();

    assertThat(heard.next()).isEqualTo("{}{'q':'B','rev':'1','s':'Aalen'}");
    assertNoNotice(page);
  }

  @Test
  void aDoubleClickOnAButtonThatIsThenDisabledPaysOnceAndSaysNothing() {
    Page page =
        sketch
            .with(
                tab -> {
                  tab.dom("a").on("do", this::hear);
                  tab.dom("a").on("do", slowly(PAY.replace(">Pay", " disabled>Pay")));
                })
            .open(PAY);
    page.dblclick("button");
    answers.release();

    assertThat(page.locator("button")).hasAttribute("data-dombridge-error", "FORBIDDEN");
    assertThat(heard.rest()).hasSize(1);
    assertNoNotice(page);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Neu"})
  void aClickOnWhatSomethingElseWithdrewSaysThatThePageHasChanged(String text) {
    String head =
        "<!doctype html>"
            + Sketch.HEAD.replace("data-bridge", "data-bridge data-text-changed='" + text + "'");
    Listener<DomEvent> withdraw = slowly(head);
    Page page =
        sketch
            .with(
                tab -> {
                  tab.dom("a").on("do", this::hear);
                  tab.on("sold", event -> withdraw.on(null));
                })
            .open(head + PAY);
    site.hub().emit("sold");
    await().until(answers::hasQueuedThreads);
    page.click("button");
    answers.release();

    assertThat(page.locator("dombridge-notice")).hasText(text.isEmpty() ? CHANGED : text);
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void aClickOnTheRecordThatTheUserIsLeavingDoesNotReachTheNext() {
    hubs.module(site.hub().uri())
        .view(
            "/",
            tab -> {
              tab.dom("a").on("do", event -> heard.add(event.url()));
              return () ->
                  Html.raw(Sketch.HEAD + PAY + "<a href='?id=2'>Next</a><p>" + tab.query("id"));
            });
    Page page = Layout.open(site.newPage(), site.url("/?id=1"));

    page.evaluate("$('a').click(); $('button').click()");
    assertThat(page.locator("dombridge-notice")).hasText(CHANGED);
    page.click("button");

    assertThat(heard.next()).isEqualTo(site.url("/?id=2"));
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void aLinksAddressIsTheViewsWhateverThePageSays() {
    Page page = open("<a rel='dombridge a' href='?do=close'></a>");
    page.evaluate(
        "EventHub.connect().request('dombridge:do:a', {href: '?do=close', url: 'https://elsewhere.example/x'})");
    assertThat(heard.next()).isEqualTo("{}" + site.url("/?do=close"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anUploadOutlastsAChangeOfItsFormButNotItsRemoval(boolean stays) {
    var guarded = new AtomicInteger();
    sketch
        .with(
            tab ->
                tab.dom("a")
                    .uploads(1 << 20)
                    .require(event -> guarded.incrementAndGet() > 0)
                    .on("do", event -> heard.add("rev " + event.form(Attachment.class).rev())))
        .serve(UPLOAD.formatted(1));
    CuttingProxy network = hubs.closeLater(new CuttingProxy(site.hub().port()));
    Page page = Layout.open(site.newPage(), network.uri().toString());
    page.setInputFiles("[type=file]", new FilePayload("a", "text/plain", new byte[900_000]));
    network.limitUplink(20_000);
    page.click("button");
    page.waitForCondition(() -> guarded.get() > 0);

    sketch.set(stays ? UPLOAD.formatted(2) : "");
    site.hub().emit("redraw");
    assertThat(page.locator("[value='1']")).hasCount(0);
    network.limitUplink(0);

    if (stays) {
      assertThat(heard.next()).isEqualTo("rev 1");
    } else {
      assertThat(page.locator("dombridge-notice")).hasText(CHANGED);
      assertThat(heard.rest()).isEmpty();
    }
  }

  @Test
  void aFormsChangeGoesWithoutAFileThatOnlyItsUploadCanCarry() {
    Page page =
        sketch
            .with(
                tab -> {
                  tab.dom("a").on("change", this::hear);
                  tab.dom("a")
                      .uploads(1 << 20)
                      .on(
                          "do",
                          event -> heard.add("" + event.form(Attachment.class).file().size()));
                })
            .open(UPLOAD.formatted(1));

    page.setInputFiles("[type=file]", new FilePayload("a", "text/plain", new byte[600_000]));
    page.click("button");

    assertThat(heard.next(2)).containsExactly("{}{'rev':'1'}", "600000");
    assertNoNotice(page);
  }
}
