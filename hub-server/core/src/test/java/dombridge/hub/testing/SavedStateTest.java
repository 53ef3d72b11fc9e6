package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SavedStateTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final TestHub test = TestHub.start();

  /** The tab of the newest view from {@link #visitEmpty}. */
  private final AtomicReference<Tab> tab = new AtomicReference<>();

  private static final class Counter implements View {
    private final Saved<Integer> saved;
    private final String key;
    private int plain;

    Counter(Tab tab, String key) {
      this.key = key;
      saved = tab.saved("count", int.class, 0);
      tab.dom("add")
          .on(
              "do",
              event -> {
                plain++;
                saved.set(saved.get() + 1);
              });
    }

    @Override
    public Html render() {
      return Html.of(
          "<button rel='dombridge add' value='{}'>{} {}/{}</button>", key, key, saved.get(), plain);
    }
  }

  private TestPage visitEmpty() {
    test.hub()
        .view(
            "/",
            made -> {
              tab.set(made);
              return () -> Html.of("<p></p>");
            });
    return test.visit("/");
  }

  private TestPage visitCounters(List<String> keys) {
    test.hub()
        .view(
            "/",
            made -> {
              tab.set(made);
              return () ->
                  Html.of(
                      "{}",
                      keys.stream().map(key -> made.component(key, t -> new Counter(t, key))));
            });
    return test.visit("/");
  }

  private List<String> redraw(TestPage page) {
    tab.get().update(() -> {});
    return page.texts("button");
  }

  @Test
  void eachTabKeepsItsOwnValueThroughRestartsAndLosesItsFields() {
    test.hub().view("/", made -> new Counter(made, "n"));
    TestPage one = test.visitAs("ada", "/");
    TestPage two = test.visitAs("ada", "/");
    one.click("add");
    one.click("add");
    two.click("add");

    assertThat(one.restartView().restartView().text("button")).isEqualTo("n 2/0");
    assertThat(two.restartView().text("button")).isEqualTo("n 1/0");
    one.click("add");
    assertThat(one.restartView().text("button")).isEqualTo("n 3/0");
    assertThat(one.takePatches()).isEmpty();
  }

  @Test
  void aComponentsValueComesBackByItsKeyAndGoesWithIt() {
    List<String> keys = new CopyOnWriteArrayList<>(List.of("a", "b", "late"));
    TestPage page = visitCounters(keys);
    List.of("a", "b", "b", "late").forEach(key -> page.click("add", key));

    keys.clear();
    keys.addAll(List.of("b", "a"));
    assertThat(page.restartView().texts("button")).containsExactly("b 2/0", "a 1/0");

    keys.remove("b");
    assertThat(redraw(page)).containsExactly("a 1/0");
    keys.addAll(List.of("b", "late"));
    assertThat(page.restartView().texts("button")).containsExactly("a 1/0", "b 0/0", "late 1/0");
  }

  @Test
  void aComponentThatCannotBeMadeAfterARestartHasItsValueAtTheNextTry() {
    var isDown = new AtomicBoolean();
    View.Factory counter =
        own -> {
          var made = new Counter(own, "a");
          if (isDown.get()) {
            throw new IllegalStateException("The database is still starting.");
          }
          return made;
        };
    test.hub()
        .view(
            "/",
            view -> {
              tab.set(view);
              return () -> {
                try {
                  return view.component("a", counter);
                } catch (IllegalStateException down) {
                  return Html.of("<button>Try again</button>");
                }
              };
            });
    TestPage page = test.visit("/");
    page.click("add");

    isDown.set(true);
    assertThat(page.restartView().text("button")).isEqualTo("Try again");
    isDown.set(false);

    assertThat(redraw(page)).containsExactly("a 1/0");
    assertThat(page.restartView().text("button")).isEqualTo("a 1/0");
  }

  @Test
  void anEndedComponentCannotWriteOverItsSuccessor() {
    List<String> keys = new CopyOnWriteArrayList<>(List.of("a"));
    List<Saved<String>> made = new CopyOnWriteArrayList<>();
    test.hub()
        .view(
            "/",
            view -> {
              tab.set(view);
              return () ->
                  Html.of(
                      "{}",
                      keys.stream()
                          .map(
                              key ->
                                  view.component(
                                      key,
                                      own -> {
                                        Saved<String> text = own.saved("t", String.class, "new");
                                        made.add(text);
                                        return () -> Html.of("<button>{}</button>", text.get());
                                      })));
            });
    TestPage page = test.visit("/");
    keys.clear();
    redraw(page);
    keys.add("a");
    redraw(page);

    made.get(0).set("stale");

    assertThat(page.restartView().text("button")).isEqualTo("new");
  }

  @Test
  void aSetFromAnotherThreadRedrawsAndIsKept() {
    var saved = new AtomicReference<Saved<LocalDate>>();
    test.hub()
        .view(
            "/",
            made -> {
              saved.set(made.saved("day", LocalDate.class, null));
              return () -> Html.of("<p>{}</p>", saved.get().get());
            });
    TestPage page = test.visit("/");
    assertThat(page.text("p")).isEmpty();

    saved.get().set(LocalDate.of(2030, 2, 1));

    assertThat(page.text("p")).isEqualTo("2030-02-01");
    assertThat(page.restartView().text("p")).isEqualTo("2030-02-01");
  }

  @Test
  void aSetCountsEvenIfItsListenerAndTheRedrawThenFail() {
    test.hub()
        .view(
            "/",
            made -> {
              Saved<Integer> count = made.saved("count", int.class, 0);
              boolean[] broken = {false};
              made.dom("add")
                  .on(
                      "do",
                      event -> {
                        count.set(1);
                        broken[0] = true;
                        throw new HubException("NO", "No.");
                      });
              return () -> broken[0] ? null : Html.of("<b rel='dombridge add'>{}</b>", count.get());
            });
    TestPage page = test.visit("/");
    assertThatThrownBy(() -> page.click("add")).hasMessageContaining("No.");
    assertThat(page.restartView().text("b")).isEqualTo("1");
  }

  @Test
  void onlySetChangesIt() {
    TestPage page = visitEmpty();
    var type = new TypeReference<List<LocalDate>>() {};
    List<LocalDate> initial = new ArrayList<>();
    Saved<List<LocalDate>> days = tab.get().saved("days", type, initial);
    days.get().add(LocalDate.MIN);
    assertThat(days.get()).isEqualTo(initial).isEmpty();

    List<LocalDate> given = new ArrayList<>(List.of(LocalDate.EPOCH));
    days.set(given);
    given.clear();

    assertThat(days.get()).containsExactly(LocalDate.EPOCH);
    page.restartView();
    assertThat(tab.get().saved("days", type, initial).get()).containsExactly(LocalDate.EPOCH);
  }

  @Test
  void nullIsAValueButAnInitialOneIsNotSaved() {
    TestPage page = visitEmpty();
    tab.get().saved("emptied", String.class, "old").set(null);
    tab.get().saved("confirmed", String.class, "old").set("old");
    tab.get().saved("untouched", String.class, "old");
    page.restartView();

    assertThat(List.of("emptied", "confirmed", "untouched"))
        .map(name -> tab.get().saved(name, String.class, "new").get())
        .containsExactly(null, "old", "new");
  }

  @Test
  void aValuePastTheLimitIsRefusedAndLosesNothing() {
    TestPage page = visitEmpty();
    Saved<String> first = tab.get().saved("a", String.class, "");
    Saved<String> second = tab.get().saved("b", String.class, "");
    // Each takes its text, and eight bytes for its key and punctuation.
    first.set("é".repeat(4000));
    second.set("x".repeat(16384 - 8000 - 16));

    assertThatThrownBy(() -> first.set("é".repeat(4000) + "!"))
        .isInstanceOfSatisfying(
            HubException.class, refusal -> assertThat(refusal.code()).isEqualTo("TOO_LARGE"))
        .hasMessageContaining(
            "\"a\" this page would hold 16,385 bytes, and it has room for 16,384");

    assertThat(first.get()).hasSize(4000);
    page.restartView();
    assertThat(tab.get().saved("a", String.class, "").get()).hasSize(4000);
    assertThat(tab.get().saved("b", String.class, "").get()).hasSize(8368);
  }

  @Test
  void valuesThatNothingAsksForGiveWayOnlyWhenThatHelps() {
    TestPage page = visitEmpty();
    tab.get().saved("older", String.class, "").set("o".repeat(7000));
    tab.get().saved("newer", String.class, "").set("n".repeat(7000));
    page.restartView();
    Saved<String> wanted = tab.get().saved("wanted", String.class, "");

    assertThatThrownBy(() -> wanted.set("w".repeat(17000))).isInstanceOf(HubException.class);
    wanted.set("w".repeat(7000));

    assertThat(tab.get().saved("older", String.class, "").get()).isEmpty();
    assertThat(tab.get().saved("newer", String.class, "").get()).hasSize(7000);
  }

  record Old(String seats) {}

  record New(int seats) {}

  record Picky(String seats) {
    Picky {
      if (seats.startsWith("private")) {
        throw new IllegalArgumentException("Not " + seats);
      }
    }
  }

  @Test
  void aValueThatANewVersionCannotReadIsTheInitialOneAndIsLogged() {
    TestPage page = visitEmpty();
    for (String name : List.of("retyped", "refused", "same")) {
      tab.get().saved(name, Old.class, null).set(new Old("private two"));
    }
    page.restartView();

    assertThat(tab.get().saved("retyped", New.class, new New(1)).get()).isEqualTo(new New(1));
    assertThat(tab.get().saved("refused", Picky.class, null).get()).isNull();
    assertThat(tab.get().saved("same", Old.class, null).get()).isEqualTo(new Old("private two"));
    assertThat(log.linesWith("Cannot read"))
        .satisfiesExactly(
            line -> assertThat(line).contains("\"retyped\" of / as New"),
            line -> assertThat(line).contains("\"refused\" of / as Picky"));
    assertThat(log.text()).doesNotContain("private two");
  }

  interface Shape {}

  record Circle(int radius) implements Shape {}

  @Test
  void mistakesShowBeforeAnyRestart() {
    visitEmpty();
    Saved<Shape> shape = tab.get().saved("shape", Shape.class, null);

    assertThatThrownBy(() -> shape.set(new Circle(1)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Shape");
    assertThatThrownBy(() -> tab.get().saved("shape", String.class, ""))
        .hasMessageContaining("\"shape\" is saved already");
  }

  @Test
  void aPageTellsItsZone() {
    test.hub().view("/", made -> () -> Html.of("<p>{}</p><a href=/next>Next</a>", made.zone()));
    test.hub()
        .view(
            "/next",
            made -> {
              ZoneId atFirst = made.zone();
              return () -> Html.of("<p>{}</p>", atFirst);
            });
    TestPage page = test.visit("/");
    assertThat(page.text("p")).isEqualTo(ZoneId.systemDefault().getId());

    page.inZone(ZoneId.of("Asia/Kathmandu"));

    assertThat(page.text("p")).isEqualTo("Asia/Kathmandu");
    assertThat(page.restartView().text("p")).isEqualTo("Asia/Kathmandu");
    assertThat(page.follow("Next").text("p")).isEqualTo("Asia/Kathmandu");
  }
}
