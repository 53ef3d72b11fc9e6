package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a visited page does as a browser would. KitParityIT compares it with a real one. */
class VisitedPageTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final TestHub test = TestHub.start();
  private final Hub hub = test.hub();
  private final Heard<String> heard = new Heard<>();

  private TestPage visit(String markup) {
    hub.view("/", tab -> () -> Html.raw(markup));
    return test.visit("/");
  }

  @Test
  void anUpdateLeavesTheRestOfTheMarkupAsItWasWrittenAndIsStillAPatch() {
    TestPage page = visit("<!doctype html><p class='a'>It&#39;s<br></p><p id='out'>old</p>");
    hub.pages().text("#out", "<new>").attr("#out", "title", "t");

    assertThat(page.markup())
        .contains("<p class='a'>It&#39;s<br></p><p id=\"out\" title=\"t\">&lt;new&gt;</p>");
    assertThat(page.takePatches()).hasSize(2).startsWith(Patch.text("#out", "<new>"));
  }

  @Test
  void anUpdateThatCannotBeAppliedWarnsAndStopsNoOther() {
    TestPage page = visit("<p></p>");
    hub.pages().text("p:hover", "a").text("#absent", "b").text("p", "c");

    assertThat(page.text("p")).isEqualTo("c");
    assertThat(log.text()).contains("cannot read the selector p:hover", "fits #absent");
  }

  @Test
  void anUpdateWithdrawsAnElementOrAddsOneThatOnlyAPlainListenerHears() {
    hub.dom("plain").on("do", event -> event.page().text(event.selector(), "clicked"));
    hub.view(
        "/",
        tab -> {
          tab.dom("own").on("do", event -> {});
          return () -> Html.of("<button rel='dombridge own'></button><p></p>");
        });
    TestPage page = test.visit("/");
    hub.pages().attr("button", "disabled", "");
    assertThatThrownBy(() -> page.click("own")).isInstanceOf(AssertionError.class);

    hub.pages().append("p", Html.of("<b rel='dombridge own' id=new></b><i rel='dombridge plain'>"));
    assertThatThrownBy(() -> page.click("own")).isInstanceOf(HubException.class);
    page.click("plain");
    assertThat(page.text("i")).isEqualTo("clicked");
  }

  @Test
  void aFormSendsWhatItHoldsButEachMapOfFieldsReplacesTheLast() {
    hub.dom("f").on("do", event -> heard.add(event.fields().toString()));
    hub.dom("f").on("input", event -> {});
    TestPage page = visit("<form rel='dombridge f'><input name=a value=0><input name=b></form>");

    page.submit("f", Map.of("a", "1"));
    page.submit("f");
    page.input("f", "b", Map.of("b", "2"));
    page.submit("f");
    page.submit("f", Map.of());
    assertThat(heard.rest()).containsExactly("{a=1, b=}", "{a=1, b=}", "{a=0, b=2}", "{a=0, b=}");
  }

  @Test
  void aFieldsInputAlsoReachesItsFormIfThatIsListenedTo() {
    hub.dom("field").on("input", event -> heard.add("field " + event.value()));
    TestPage page =
        visit(
            "<form id=f rel='dombridge f'><input name=a rel='dombridge field'>"
                + "</form><input name=b form=f rel='dombridge unheard'>");
    page.input("field", "1");
    hub.dom("f").on("input", event -> heard.add(event.changedField() + event.fields()));
    page.input("field", "2");
    page.input("unheard", "3");

    assertThat(heard.rest()).containsExactly("field 1", "field 2", "a{a=2, b=}", "b{a=2, b=3}");
  }

  @Test
  void anotherRecordsFormIsReset() {
    hub.dom("f").on("input", event -> {});
    hub.view(
        "/",
        tab ->
            () ->
                Html.of(
                    """
                    <form rel='dombridge f'><input type=hidden name=id value='{}'><input name=a></form>
                    <p>{}</p><a href='?id=1&sort=up'>Sort</a><a href='?id=2'>Next</a>""",
                    tab.query("id"),
                    tab.query("sort")));
    TestPage page = test.visit("/?id=1");
    page.input("f", "a", Map.of("a", "typed"));

    assertThat(page.follow("Sort").value("[name=a]")).isEqualTo("typed");
    assertThat(page.follow("Next").value("[name=a]")).isEmpty();
  }

  private static View doors(Tab tab) {
    tab.dom("stay").on("do", event -> event.page().notice("Earlier"));
    tab.dom("go").on("input", event -> event.page().notice("Saved").navigate(event.value()));
    tab.dom("set").on("input", event -> event.page().setAddress(event.value()));
    tab.dom("in").on("do", event -> event.page().signIn("ada", "/home"));
    tab.dom("out").on("do", event -> event.page().signOut("/bye"));
    return () ->
        Html.of(
            """
            <h1>{} {}</h1><input rel='dombridge go set'><b rel='dombridge stay in out'></b>""",
            tab.address(),
            tab.user());
  }

  @Test
  void navigateLoadsANewViewAndTakesItsListenersNoticeAlong() {
    hub.view("/{name}", VisitedPageTest::doors);
    hub.view("/old/name", tab -> View.redirect("/b?c"));
    hub.onDisconnected(who -> heard.add(who.connection()));
    TestPage page = test.visit("/a");
    String first = page.connection();
    String session = page.session();
    page.click("stay");
    assertThat(page.notices()).containsExactly("Earlier");

    page.input("go", "/old/name");
    assertThat(page.notices()).containsExactly("Saved");
    assertThat(page.text("h1")).isEqualTo("/b?c");
    assertThat(page.value("input")).isEmpty();
    assertThat(heard.rest()).containsExactly(first);
    assertThat(page.session()).isEqualTo(session);

    page.input("go", "#end");
    assertThat(page.value("input")).isEqualTo("#end");
    page.input("set", "?d|e");
    page.input("set", "/another");
    assertThat(page.text("h1")).isEqualTo(page.address()).isEqualTo("/b?d%7Ce");

    page.input("go", "https://example.com/a");
    assertThat(page.address()).isEqualTo("https://example.com/a");
    assertThat(page.markup()).isEmpty();
  }

  @Test
  void aNextPageThatFailsThrowsWhenItIsRead() {
    hub.view("/a", VisitedPageTest::doors);
    hub.view("/t/{id}", tab -> () -> Html.of("{}", tab.param("id", int.class)));
    TestPage page = test.visit("/a");
    page.input("go", "/t/x");

    assertThatThrownBy(page::markup)
        .isInstanceOfSatisfying(
            HubException.class, e -> assertThat(e.code()).isEqualTo("NOT_FOUND"));
  }

  @Test
  void signingInAndOutChangeTheUserAndTheSession() {
    hub.view("/{name}", VisitedPageTest::doors);
    TestPage page = test.visit("/a");
    String anonymous = page.session();

    page.click("in");
    assertThat(page.text("h1")).isEqualTo("/home ada");
    assertThat(page.session()).isNotEqualTo(anonymous);

    TestPage second = page.openTab();
    page.click("out");
    assertThat(page.text("h1")).isEqualTo("/bye");
    assertThat(List.of(page.isOpen(), second.isOpen())).containsExactly(true, false);
  }

  @Test
  void aKeyIsSentOnlyWhereABrowserWouldSendIt() {
    hub.dom().on("keydown", event -> heard.add(event.key() + event.modifiers()));
    TestPage page =
        visit(
            """
            <input rel='dombridge some' data-dombridge-keydown='arrowdown Space Mod+Enter ?'>
            <div rel='dombridge any'><input id=inner></div><p rel='dombridge none'></p>""");

    Stream.of("ArrowDown", "Space", "Meta+Enter", "Shift+?").forEach(k -> page.press("some", k));
    page.press("any", "Ctrl++");
    assertThat(heard.rest())
        .containsExactly("ArrowDown[]", " []", "Enter[meta]", "?[shift]", "+[ctrl]");
    assertThat(page.texts("#inner:focus")).hasSize(1);

    for (String key : List.of("Enter", "Shift+ArrowDown", "a")) {
      assertThatThrownBy(() -> page.press("some", key)).hasMessageContaining("has only arrowdown");
    }
    assertThatThrownBy(() -> page.press("none", "a")).hasMessageContaining("take the focus");
    assertThatThrownBy(() -> page.press("any", "Strg+K")).hasMessageContaining("Write a key");
  }

  @Test
  void aKeyGoesToTheNearestElementThatListsItAndAClickInItsListLeavesTheFocus() {
    hub.dom().on("keydown", event -> heard.add(event.elementType()));
    hub.dom("pick").on("do", event -> {});
    TestPage page =
        visit(
            """
            <div rel='dombridge outer' data-dombridge-keydown='Enter Escape'>
              <p rel='dombridge inner' data-dombridge-keydown=Enter><input aria-controls=list></p>
              <ul id=list role=listbox><li rel='dombridge pick'></ul></div>""");

    page.press("outer", "Escape");
    page.press("inner", "Enter");
    assertThat(heard.rest()).containsExactly("outer", "inner");
    assertThatThrownBy(() -> page.press("outer", "Enter")).hasMessageContaining("nearer");
    page.click("pick");
    assertThat(page.texts("input:focus")).hasSize(1);
  }

  @Test
  void aFileFieldThatAnUpdateHasClearedSendsNothing() {
    hub.dom("f").on("do", event -> heard.add(event.fields().toString()));
    TestPage page = visit("<form rel='dombridge f'><input type=file name=a></form>");
    hub.pages().value("input", "");
    page.submit("f");

    assertThat(heard.rest()).containsExactly("{}");
  }

  private static View counter(Tab tab) {
    var count = new AtomicInteger();
    tab.dom("add").on("do", event -> count.incrementAndGet());
    return () -> Html.of("<li><button rel='dombridge add'>{}</button></li>", count);
  }

  @Test
  void withinActsInOneComponent() {
    hub.view(
        "/",
        tab ->
            () ->
                Html.of(
                    "<h1>All</h1><ul>{}</ul>",
                    Stream.of(1, 2, 3).map(key -> tab.component(key, VisitedPageTest::counter))));
    TestPage page = test.visit("/");
    TestPage second = page.within("ul").within("li:nth-child(2)");

    second.click("add");
    second.click("add");
    assertThat(page.texts("button")).containsExactly("0", "2", "0");
    assertThat(second.texts("button, h1")).containsExactly("2");
    assertThat(second.markup()).startsWith("<li").doesNotContain(">0<");
    assertThatThrownBy(() -> page.within("h1").click("add")).hasMessageEndingWith("<h1>All</h1>");
    assertThatThrownBy(() -> page.within("table").click("add")).hasMessageContaining("fits table");
    assertThatThrownBy(() -> test.openPage().within("li"))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void awaitTextWaitsForATimerAndForItsScope() {
    hub.view(
        "/",
        tab -> {
          var ticks = new AtomicInteger();
          tab.every(Duration.ofMillis(20), ticks::incrementAndGet);
          return () -> Html.of(ticks.get() < 5 ? "<p>Done soon</p>" : "<main><p>Done</p></main>");
        });
    TestPage page = test.visit("/");

    assertThat(page.within("main").awaitText("p", "Done").text("p")).isEqualTo("Done");
  }
}
