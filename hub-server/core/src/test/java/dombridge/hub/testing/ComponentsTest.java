package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Tab;
import dombridge.hub.TabFunction;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A component's life, its markup and its ids. */
class ComponentsTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final TestHub test = TestHub.start();
  private final Hub hub = test.hub();
  private final Heard<String> heard = new Heard<>();
  private volatile TabFunction<Tab, Html> body = tab -> Html.raw("");

  private TestPage visit() {
    hub.view(
        "/",
        tab -> {
          tab.dom("redraw").on("do", event -> {});
          return () -> Html.of("<button rel='dombridge redraw'></button>{}", body.apply(tab));
        });
    return test.visit("/?q=1");
  }

  private Reply redraw(TestPage page, TabFunction<Tab, Html> next) {
    body = next;
    return page.request("dombridge:do:redraw", Map.of());
  }

  private Throwable failureOf(TabFunction<Tab, Html> drawing) {
    var thrown = new AtomicReference<Throwable>();
    body =
        tab -> {
          try {
            return drawing.apply(tab);
          } catch (RuntimeException e) {
            thrown.set(e);
            return Html.raw("");
          }
        };
    visit();
    return thrown.get();
  }

  private View.Factory telling(String name, TabFunction<Tab, Html> content) {
    return tab -> {
      heard.add("made " + name);
      tab.onClose(() -> heard.add("closed " + name));
      return () -> Html.of("<div>{}</div>", content.apply(tab));
    };
  }

  private View.Factory telling(String name) {
    return telling(name, tab -> Html.raw(""));
  }

  @Test
  void itLivesFromTheFirstDrawingThatAsksForItToTheFirstThatDoesNot() {
    TabFunction<Tab, Html> nested =
        tab -> tab.component("a", telling("outer", own -> own.component("a", telling("inner"))));
    TestPage page = visit();

    redraw(page, nested);
    redraw(page, nested);
    assertThat(heard.next(2)).containsExactly("made outer", "made inner");
    redraw(page, tab -> Html.raw(""));
    assertThat(heard.next(2)).containsExactly("closed inner", "closed outer");
    redraw(page, nested);
    page.close();
    assertThat(heard.next(4))
        .containsExactly("made outer", "made inner", "closed inner", "closed outer");
  }

  @Test
  void aDrawingThatFailsEndsNoComponentAndOneThatCannotBeMadeIsClosed() {
    body = tab -> tab.component("a", telling("a"));
    TestPage page = visit();
    View.Factory broken =
        tab -> {
          tab.onClose(() -> heard.add("closed b"));
          throw new IOException("No disk");
        };

    assertThatThrownBy(() -> redraw(page, tab -> tab.component("b", broken)))
        .hasRootCauseMessage("No disk");
    redraw(page, tab -> tab.component("a", telling("a")));

    assertThat(heard.next(2)).containsExactly("made a", "closed b");
    assertThat(heard.rest()).isEmpty();
  }

  @ParameterizedTest(name = "the view draws the failure: {0}")
  @ValueSource(booleans = {false, true})
  void whatAFailedFactoryHasStartedSetsOffNoFurtherTry(boolean isCaught) {
    var tries = new AtomicInteger();
    View.Factory broken =
        tab -> {
          // Bounded, so that the fault would fail this test and not hang it.
          if (tries.incrementAndGet() < 10) {
            tab.update(() -> heard.add("as a quick load does"));
            tab.onClose(() -> {});
          }
          throw new IllegalStateException("No disk");
        };
    TestPage page = visit();

    Throwable answer =
        catchThrowable(
            () ->
                redraw(
                    page,
                    tab -> {
                      try {
                        return tab.component("a", broken);
                      } catch (IllegalStateException failure) {
                        if (isCaught) {
                          return Html.raw("Sorry");
                        }
                        throw failure;
                      }
                    }));

    assertThat(answer == null).isEqualTo(isCaught);
    assertThat(page.markup().contains("Sorry")).isEqualTo(isCaught);
    assertThat(tries).hasValue(1);
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void aComponentThatFindsNothingIsTheViews404() {
    body =
        tab ->
            tab.component(
                "a",
                own -> {
                  throw new HubException("NOT_FOUND", "No such card.");
                });

    assertThatThrownBy(this::visit).hasMessageContaining("No such card.");
  }

  @Test
  void nothingHoldsAnEndedComponentOrRunsItsCode() {
    List<WeakReference<Object>> states = new ArrayList<>();
    var ended = new AtomicReference<Tab>();
    var never = new CountDownLatch(1);
    View.Factory busy =
        tab -> {
          List<String> state = new ArrayList<>();
          states.add(new WeakReference<>(state));
          ended.set(tab);
          tab.dom("go").on("do", event -> state.add("click"));
          tab.on("news", event -> heard.add("news " + state));
          tab.every(Duration.ofHours(1), state::clear);
          tab.load(
              () -> {
                never.await();
                return state;
              });
          return () -> Html.of("<p>{}</p>", state);
        };
    TestPage page = visit();
    for (int i = 0; i < 50; i++) {
      int key = i;
      redraw(page, tab -> tab.component(key, busy));
    }
    redraw(page, tab -> Html.raw(""));

    ended.getAndSet(null).update(() -> heard.add("update"));
    hub.emit("news");
    redraw(page, tab -> Html.raw("done"));

    await()
        .untilAsserted(
            () -> {
              System.gc();
              assertThat(states).hasSize(50).allMatch(state -> state.refersTo(null));
            });
    assertThat(heard.rest()).isEmpty();
    assertThat(log.linesWith("ERROR")).isEmpty();
  }

  @Test
  void itHasTheViewsAddressAndUserAndGetsValuesForEachDrawing() {
    hub.view(
        "/{id}",
        tab ->
            () ->
                tab.component(
                    1,
                    own -> own,
                    own ->
                        Html.of(
                            "<p>{} {} {} {}</p><!-- end -->",
                            own.param("id"),
                            own.address(),
                            own.user(),
                            own.session().equals(tab.session()))));

    assertThat(test.visitAs("ada", "/7?q=1").text("p")).isEqualTo("7 /7?q=1 ada true");
  }

  @Test
  void aKeyIsUniqueWithinItsParent() {
    assertThat(
            failureOf(
                tab ->
                    Html.of(
                        "{}{}", tab.component(1, telling("a")), tab.component("1", telling("b")))))
        .hasMessageContainingAll("\"1\" is drawn twice", "a key of its own");
  }

  @Test
  void aKeyNeedsATextThatLasts() {
    assertThat(failureOf(tab -> tab.component(new int[] {1}, telling("a"))))
        .hasMessageContaining("int[] has no toString()");
  }

  @Test
  void aComponentIsDrawnOnlyInRender() {
    hub.view("/", tab -> constant(tab.component("a", telling("a"))));

    assertThatThrownBy(() -> test.visit("/"))
        .rootCause()
        .hasMessageContaining("Call component() from render()");
  }

  private static View constant(Html html) {
    return () -> html;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <p>a</p><p>b</p>          | several root elements: <p>, <p>
          <li>a<li>b                | several root elements: <li>, <li>
          <tr></tr><tr></tr>        | several root elements: <tr>, <tr>
          <p><div>a</div></p>       | several root elements: <p>, <div>
          <b>a</b> and more         | several root elements: <b>, text
          <input><input>            | several root elements: <input>, <input>
          a <b>b</b>                | something other than a start tag first
          </p>                      | something other than a start tag first
          <!doctype html><p>a</p>   | something other than a start tag first
          <                         | something other than a start tag first
          """)
  void itDrawsOneElement(String markup, String problem) {
    assertThat(failureOf(tab -> tab.component("card", own -> constant(Html.raw(markup)))))
        .hasMessageContainingAll("The component \"card\" must draw one element", problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<b>a</b>",
        "\n <!-- <p> -->\n<DIV\nclass='a > b'><p>1<p>2</DIV>\n<!-- end -->",
        "<input name=a>",
        "<input/>",
        "<li>a<ul><li>b<li>c</ul></li>",
        "<my-card><script>'</my-card><p>'</script></my-card>",
        "<svg><circle/><circle/></svg>"
      })
  void anyOneElementWillDo(String markup) {
    body = tab -> tab.component("card", own -> constant(Html.raw(markup)));

    var page = Jsoup.parse(visit().markup());

    assertThat(page.select("body > [data-dombridge-component]")).hasSize(1);
    page.select("[data-dombridge-component]").removeAttr("data-dombridge-component");
    assertThat(page.body().child(1).outerHtml())
        .isEqualTo(Jsoup.parse(markup).body().child(0).outerHtml());
  }

  @Test
  void rowsCellsAndOptionsAreElementsTooAndSoIsNothing() {
    body =
        tab ->
            Html.of(
                "<table>{}<tr>{}</tr></table><select>{}</select>{}",
                tab.component(1, own -> constant(Html.raw("<tr><td>a<td>b</tr>"))),
                tab.component(2, own -> constant(Html.raw("<td>c</td>"))),
                tab.component(3, own -> constant(Html.raw("<option>d</option>"))),
                tab.component(4, own -> constant(Html.raw(""))));

    assertThat(visit().texts("[data-dombridge-component]")).containsExactly("a b", "c", "d");
  }

  @Test
  void idsDifferBetweenComponentsLastAcrossViewsAndFitASelector() {
    List<String> names = List.of("list", "a b", "a_20_b", "1", "", "\"<é😀");
    TabFunction<Tab, Html> ids =
        tab -> Html.of("{}", names.stream().map(name -> Html.of("<i id='{}'></i>", tab.id(name))));
    body =
        tab ->
            Html.of(
                "{}{}",
                ids.apply(tab),
                Stream.of("a", "\"><script>", "\ud800", "\ud801", "")
                    .map(
                        key ->
                            tab.component(
                                key,
                                telling(
                                    "",
                                    own -> Html.of("{}", own.component("a", telling("", ids)))))));

    List<String> found = Jsoup.parse(visit().markup()).select("i").eachAttr("id");

    assertThat(found)
        .hasSize(36)
        .doesNotHaveDuplicates()
        .allMatch(id -> id.matches("[a-z][\\w-]*"));
    assertThat(Jsoup.parse(test.visitAs("bob", "/").markup()).select("i").eachAttr("id"))
        .isEqualTo(found);
  }

  @Test
  void aComponentsIdIsPartOfWhatPagesStore() {
    body = tab -> tab.component("left", telling(""));

    // Saved state and waiting clicks name it, so a new version must make the same.
    assertThat(visit().markup()).contains("<div data-dombridge-component=\"YVf-TKE__WvA\">");
  }
}
