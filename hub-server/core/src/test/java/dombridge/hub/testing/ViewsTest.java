package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.hub.Dom;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Subscription;
import dombridge.hub.Tab;
import dombridge.hub.TabTask;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A view's life, as the test kit sees it. */
class ViewsTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final TestHub test = TestHub.start();
  private final Hub hub = test.hub();
  private final Heard<String> heard = new Heard<>();

  @AfterEach
  void close() {
    test.close();
  }

  private static final class Counter implements View {
    final Tab tab;
    int count;

    Counter(Tab tab) {
      this.tab = tab;
      tab.dom("add").on("do", event -> count++);
    }

    @Override
    public Html render() {
      return Html.of("<button rel='dombridge add'>{}</button>", count);
    }
  }

  private Counter counter;

  private TestPage visitCounter() {
    hub.view("/", tab -> counter = new Counter(tab));
    return test.visit("/");
  }

  private static String codeOf(Runnable action) {
    return catchThrowableOfType(HubException.class, action::run).code();
  }

  @Test
  void eachTabHasItsOwnObjectAndPlainListenersKeepTheirOwnEvents() {
    hub.dom("add other").on("do", event -> heard.add(event.elementType()));
    TestPage first = visitCounter();
    TestPage second = test.visit("/");
    first.click("add");
    first.click("add");
    second.click("add");
    assertThat(List.of(first.text("button"), second.text("button"))).containsExactly("2", "1");
    first.request("dombridge:do:other", Map.of());
    test.openPage().click("add");
    assertThat(heard.rest()).containsExactly("other", "add");
    assertThat(second.text("button")).isEqualTo("1");
  }

  @Test
  void theTabGivesItsAddressAndUser() {
    hub.view("/t/new", tab -> () -> Html.of("<p>new"));
    hub.view(
        "/t/{id}",
        tab -> {
          int id = tab.param("id", int.class);
          tab.dom("q")
              .on(
                  "input",
                  event -> tab.setQuery("q", event.value().isEmpty() ? null : event.value()));
          return () ->
              Html.of(
                  "<h1>{}</h1><p>{} {} [{}]</p><input rel='dombridge q'><a href='?q=next'>Next</a><a href=/t/new>New</a>",
                  tab.address(),
                  id,
                  tab.user(),
                  tab.query("q"));
        });
    TestPage page = test.visitAs("ada", "/t/7?q=a b&z=1");
    assertThat(page.text("p")).isEqualTo("7 ada [a b]");
    page.input("q", "x&y");
    assertThat(page.address()).isEqualTo("/t/7?q=x%26y&z=1").isEqualTo(page.text("h1"));
    page.input("q", "");
    assertThat(page.address()).isEqualTo("/t/7?z=1");
    assertThat(page.follow("Next")).isSameAs(page);
    assertThat(page.text("p")).isEqualTo("7 ada [next]");
    assertThat(page.follow("New").text("p")).isEqualTo("new");
    assertThat(page.isOpen()).isFalse();
    for (String path : List.of("/t/x", "/t/99999999999", "/t/", "/other")) {
      assertThat(codeOf(() -> test.visit(path))).isEqualTo("NOT_FOUND");
    }
  }

  @Test
  void aVisitFollowsRedirectsAndFailsWithTheCause() {
    hub.view(
        "/private",
        tab -> tab.user() == null ? View.redirect("/login?to=x") : View.redirect("/static.html"));
    hub.view("/login", tab -> () -> Html.of("<h1>{}", tab.query("to")));
    hub.view("/loop", tab -> View.redirect("/loop"));
    hub.view("/typo", tab -> () -> Html.of("{}", tab.param("absent")));
    assertThat(test.visit("/private").text("h1")).isEqualTo("x");
    assertThat(test.visitAs("ada", "/private").address()).isEqualTo("/static.html");
    assertThatThrownBy(() -> test.visit("/loop")).isInstanceOf(AssertionError.class);
    assertThatThrownBy(() -> test.visit("/typo"))
        .cause()
        .hasMessage("The route /typo has no {absent}.");
    assertThatThrownBy(() -> View.redirect("javascript:x"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void listenersTasksAndRenderNeverOverlap() {
    var inside = new AtomicInteger();
    var overlaps = new AtomicInteger();
    int[] total = {0};
    Runnable work =
        () -> {
          overlaps.addAndGet(inside.getAndIncrement());
          for (int spins = 0; spins < 2000; spins++) {
            Thread.onSpinWait();
          }
          inside.decrementAndGet();
        };
    var made = new AtomicReference<Tab>();
    TabTask count =
        () -> {
          work.run();
          total[0]++;
        };
    hub.view(
        "/",
        tab -> {
          made.set(tab);
          tab.dom("add").on("do", event -> count.run());
          tab.on("tick:*", event -> count.run());
          tab.every(Duration.ofMillis(1), work::run);
          return () -> {
            work.run();
            return Html.of("<button rel='dombridge add'>{}</button>", total[0]);
          };
        });
    TestPage page = test.visit("/");
    IntStream.range(0, 60)
        .parallel()
        .forEach(
            n -> {
              hub.emit("tick:" + n);
              made.get().update(count);
              page.request("dombridge:do:add", Map.of());
            });
    await().untilAsserted(() -> assertThat(page.text("button")).isEqualTo("180"));
    assertThat(overlaps).hasValue(0);
  }

  @Test
  void redrawsThatPileUpBecomeOneAndABlockedViewHoldsUpNoOther() throws Exception {
    var renders = new AtomicInteger();
    List<Tab> tabs = new CopyOnWriteArrayList<>();
    hub.view(
        "/",
        tab -> {
          boolean isFirst = tabs.isEmpty();
          tabs.add(tab);
          tab.on("news", event -> heard.add(isFirst ? "first" : "second"));
          return () -> Html.of("{}", isFirst ? renders.incrementAndGet() : 0);
        });
    TestPage page = test.visit("/");
    test.visit("/");
    var release = new CountDownLatch(1);
    tabs.get(0)
        .update(
            () -> {
              heard.add("blocked");
              release.await();
            });
    heard.next();
    int before = renders.get();
    IntStream.range(0, 100).forEach(n -> tabs.get(0).update(() -> {}));
    hub.emit("news");
    assertThat(heard.next()).isEqualTo("second");
    release.countDown();
    assertThat(page.markup()).isEqualTo(String.valueOf(before + 2));
  }

  @Test
  void whatThrowsLeavesTheViewAliveAndDrawn() {
    TestPage page = visitCounter();
    Subscription failing =
        counter
            .tab
            .dom("add")
            .on(
                "do",
                event -> {
                  throw new IllegalStateException("secret");
                });
    counter.tab.update(
        () -> {
          throw new IOException("in a task");
        });
    assertThatThrownBy(() -> page.click("add"))
        .hasMessageNotContaining("secret")
        .cause()
        .hasMessage("secret");
    failing.close();
    page.click("add");
    assertThat(page.text("button")).isEqualTo("2");
    assertThat(log.text()).contains("in a task");
  }

  @Test
  void aRenderThatFailsFailsTheEventAndOneThatRefusesEndsTheView() {
    var allowed = new AtomicBoolean(true);
    hub.view(
        "/",
        tab -> {
          String[] text = {"1"};
          tab.dom("n").on("input", event -> text[0] = event.value());
          tab.onClose(() -> heard.add("closed"));
          return () -> {
            if (!allowed.get()) {
              throw new HubException("FORBIDDEN", "No longer yours.");
            }
            return Html.of("<input rel='dombridge n'><p>{}", Integer.parseInt(text[0]));
          };
        });
    TestPage page = test.visit("/");
    assertThat(codeOf(() -> page.input("n", "x"))).isEqualTo("LISTENER_FAILED");
    page.input("n", "2");
    assertThat(page.text("p")).isEqualTo("2");
    allowed.set(false);
    page.input("n", "3");
    assertThat(heard.next()).isEqualTo("closed");
    assertThat(codeOf(page::markup)).isEqualTo("FORBIDDEN");
  }

  @Test
  void aStaleViewKeepsItsMarkupAndRefusesActionsWithTheCause() {
    var broken = new AtomicBoolean();
    var cause = new IOException("The disk is away");
    hub.view(
        "/",
        tab -> {
          counter = new Counter(tab);
          return () -> {
            if (broken.get()) {
              throw cause;
            }
            return counter.render();
          };
        });
    TestPage page = test.visit("/");
    counter.tab.update(() -> broken.set(true));

    assertThat(page.text("button")).isEqualTo("0");
    HubException refusal = catchThrowableOfType(HubException.class, () -> page.click("add"));
    assertThat(refusal.code()).isEqualTo("FORBIDDEN");
    assertThat(refusal).rootCause().isSameAs(cause);

    broken.set(false);
    page.click("add");
    assertThat(page.text("button")).isEqualTo("1");
    assertThat(page.takePatches()).isEmpty();
  }

  @Test
  void aViewHearsTypedEvents() {
    hub.view(
        "/",
        tab -> {
          List<Integer> numbers = new ArrayList<>();
          tab.on("one", Integer.class, (number, event) -> numbers.add(number));
          tab.on(
              "many", new TypeReference<List<Integer>>() {}, (more, event) -> numbers.addAll(more));
          return () -> Html.of("{}", numbers.toString());
        });
    TestPage page = test.visit("/");
    hub.emit("one", 1);
    await().untilAsserted(() -> assertThat(page.markup()).isEqualTo("[1]"));
    hub.emit("many", List.of(2, 3));
    await().untilAsserted(() -> assertThat(page.markup()).isEqualTo("[1, 2, 3]"));
  }

  @Test
  void aListenerAddedLaterGetsItsEvents() {
    hub.view(
        "/",
        tab -> {
          tab.dom("a").on("do", event -> tab.dom("b").on("do", later -> heard.add("b")));
          return () -> Html.of("<i rel='dombridge a'></i><i rel='dombridge b'></i>");
        });
    TestPage page = test.visit("/");
    page.click("a");
    page.click("b");
    assertThat(heard.rest()).containsExactly("b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"page", "route", "replacement", "hub", "redirect", "throw"})
  void aViewEndsOnceForAnyReasonAndThenHearsNothing(String reason) {
    var made = new AtomicReference<Tab>();
    Subscription route =
        hub.view(
            "/",
            tab -> {
              made.set(tab);
              tab.on("news", event -> heard.add("news"));
              tab.onClose(
                  () -> {
                    throw new IOException("the next one still runs");
                  });
              tab.onClose(() -> heard.add("closed"));
              return switch (reason) {
                case "redirect" -> View.redirect("/elsewhere");
                case "throw" -> throw new HubException("NOT_FOUND", "No.");
                default -> () -> Html.of("");
              };
            });
    if (reason.equals("throw")) {
      assertThat(codeOf(() -> test.visit("/"))).isEqualTo("NOT_FOUND");
    } else {
      TestPage page = test.visit("/");
      switch (reason) {
        case "page" -> page.close();
        case "route" -> route.close();
        case "replacement" -> hub.view("/", tab -> () -> Html.of(""));
        case "hub" -> test.close();
        default -> {}
      }
    }
    assertThat(heard.next()).isEqualTo("closed");
    made.get().update(() -> heard.add("task"));
    if (!reason.equals("hub")) {
      assertThat(codeOf(() -> test.openPage().request("news", null))).isEqualTo("NO_LISTENER");
    }
    made.get().onClose(() -> heard.add("late"));
    assertThat(heard.next()).isEqualTo("late");
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void aTimerRunsUntilItIsClosed() {
    TestPage page = visitCounter();
    var timer = new CompletableFuture<Subscription>();
    timer.complete(
        counter.tab.every(
            Duration.ofMillis(1),
            () -> {
              if (++counter.count == 3) {
                timer.join().close();
              }
            }));
    var slower = new CountDownLatch(5);
    counter.tab.every(Duration.ofMillis(5), slower::countDown);
    await().until(() -> slower.getCount() == 0 && !page.text("button").matches("[012]"));
    assertThat(page.text("button")).isEqualTo("3");
    assertThatThrownBy(() -> counter.tab.every(Duration.ZERO, () -> {}))
        .hasMessageContaining("positive");
  }

  @Test
  void aViewThatFallsFarBehindItsEventsIsMadeAgain() {
    var release = new CountDownLatch(1);
    var made = new AtomicInteger();
    hub.view(
        "/",
        tab -> {
          int number = made.incrementAndGet();
          tab.on("big", event -> release.await());
          return () -> Html.of("{}", number);
        });
    TestPage page = test.visit("/");
    for (int i = 0; i < 40; i++) {
      hub.emit("big", "x".repeat(400_000));
    }
    await().until(() -> log.text().contains("too far behind"));
    release.countDown();
    await().untilAsserted(() -> assertThat(page.markup()).isNotEqualTo("1"));
  }

  @Test
  void anActionFailsWhereAUserCouldNotHaveActed() {
    hub.view(
        "/",
        tab -> {
          tab.dom("row off hid f")
              .on(
                  "do",
                  event ->
                      heard.add(
                          event.value()
                              + event.dataset()
                              + (event.elementType().equals("f")
                                  ? event.data(Map.class).get("form")
                                  : "")));
          return () ->
              Html.raw(
                  """
                  <button rel='dombridge row' value=1 data-a=x></button><button rel='dombridge row' value=2 data-a=y></button>
                  <button rel='dombridge off' disabled></button><p hidden><b rel='dombridge hid'></b></p>
                  <form rel='dombridge f'><input name=t value=old><input type=hidden name=id value=7>
                  <input type=checkbox name=on checked><select name=s><option>a<option>b</select></form>""");
        });
    TestPage page = test.visit("/");
    page.click("row", "2");
    page.click("row", Map.of("a", "x"));
    page.submit("f", Map.of("s", "b"));
    page.submit("f", Map.of("t", "new", "on", List.of()));
    assertThat(heard.next(4))
        .containsExactly("2{a=y}", "1{a=x}", "{}{t=old, id=7, on=on, s=b}", "{}{t=new, id=7, s=a}");
    for (Runnable impossible :
        List.<Runnable>of(
            () -> page.click("absent"),
            () -> page.click("off"),
            () -> page.click("hid"),
            () -> page.click("row", "3"),
            () -> page.submit("f", Map.of("typo", "")),
            () -> page.submit("f", Map.of("s", "c")),
            () -> page.follow("Nowhere"))) {
      assertThatThrownBy(impossible::run)
          .isInstanceOf(AssertionError.class)
          .hasMessageContaining("The page has no");
    }
    assertThat(codeOf(() -> page.request("dombridge:do:off", Map.of()))).isEqualTo("FORBIDDEN");
    assertThat(heard.rest()).isEmpty();
    assertThatThrownBy(() -> test.openPage().markup()).hasMessageContaining("TestHub.visit");
  }

  @Test
  void aClosedDialogsButtonIsOutOfReachUntilItOpens() {
    hub.view(
        "/",
        tab -> {
          tab.dom("ask").on("do", event -> event.page().showModal("#sure"));
          tab.dom("yes").on("do", event -> heard.add("yes"));
          return () ->
              Html.raw(
                  "<b rel='dombridge ask'></b><dialog id=sure><b rel='dombridge yes'></b></dialog>");
        });
    TestPage page = test.visit("/");
    assertThatThrownBy(() -> page.click("yes")).isInstanceOf(AssertionError.class);
    page.click("ask");
    page.click("yes");
    assertThat(heard.rest()).containsExactly("yes");
  }

  @Test
  void anAddressIsBoundedAndCannotMakeAViewOverhear() {
    hub.view(
        "/{room}",
        tab -> {
          tab.on("chat:" + tab.param("room") + tab.query("more"), event -> {});
          tab.on("news:*", event -> {});
          tab.dom("q").on("input", event -> tab.setQuery("q", event.value()));
          return () -> Html.raw("<input rel='dombridge q'>");
        });
    for (String path : List.of("/*", "/a%2A", "/a?more=**")) {
      assertThat(codeOf(() -> test.visit(path))).isEqualTo("NOT_FOUND");
    }
    assertThat(test.visit("/a?q=*").address()).isEqualTo("/a?q=*");
    TestPage page = test.visit("/a?q=b*");
    String text = "x".repeat(20_000);
    assertThat(codeOf(() -> page.input("q", text))).isEqualTo("TOO_LARGE");
    assertThat(codeOf(() -> page.request("dombridge:view-address", Map.of("query", text))))
        .isEqualTo("TOO_LARGE");
    assertThat(page.address()).isEqualTo("/a?q=b*");
  }

  @Test
  void aDialogThatIsShownAndThenClosedEndsClosed() {
    hub.view(
        "/",
        tab -> {
          tab.dom("a").on("do", event -> event.page().showModal("#d").closeDialog("#d"));
          return () -> Html.raw("<button rel='dombridge a'></button>");
        });
    TestPage page = test.visit("/");

    page.click("a");

    assertThat(page.takePatches()).map(Patch::action).containsExactly("showModal", "closeDialog");
  }

  @Test
  void oneLargeEventDoesNotCountAsFallingBehind() {
    try (TestHub large = TestHub.start(config -> config.maxMessage(6 << 20))) {
      large
          .hub()
          .view(
              "/",
              tab -> {
                int[] heard = {0};
                tab.on("big", String.class, (text, event) -> heard[0] = text.length());
                return () -> Html.of("<p>{}</p>", heard[0]);
              });
      TestPage page = large.visit("/");

      large.hub().emit("big", "x".repeat(5_000_000));

      await().until(() -> page.text("p").equals("5000000"));
    }
  }

  @Test
  void guardsRunBeforeTheListenerAndAllMustPass() {
    Dom delete = hub.dom("delete");
    delete
        .require(event -> event.user() != null)
        .require(event -> event.user().equals("ada"))
        .on("do", event -> heard.add(event.user()));
    assertThat(codeOf(() -> test.openPage().click("delete"))).isEqualTo("FORBIDDEN");
    assertThat(codeOf(() -> test.openPageAs("eve").click("delete"))).isEqualTo("FORBIDDEN");
    test.openPageAs("ada").click("delete");
    delete.on("input", event -> heard.add("unguarded"));
    test.openPage().input("delete", "");
    assertThat(heard.rest()).containsExactly("ada", "unguarded");

    TestPage page = visitCounter();
    counter.tab.dom("add").require(event -> false).on("change", event -> counter.count++);
    assertThat(codeOf(() -> page.fire("change", "add", Map.of()))).isEqualTo("FORBIDDEN");
    assertThat(page.text("button")).isEqualTo("0");
  }

  @Test
  void signingInAndOutShowAsPatches() {
    hub.dom("in").on("do", event -> event.page().signIn("ada", "/home"));
    hub.dom("out").on("do", event -> event.page().signOut("/login"));
    TestPage page = test.openPage();
    TestPage other = page.openTab();
    page.click("in");
    assertThat(page.takePatches()).containsExactly(Patch.signIn("ada", "/home"));
    page.click("out");
    assertThat(page.takePatches()).containsExactly(Patch.signOut("/login"));
    assertThat(List.of(page.isOpen(), other.isOpen())).containsOnly(false);
    assertThatThrownBy(() -> hub.page("x").signIn("", "/"))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> hub.page("x").signOut("javascript:1"))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
