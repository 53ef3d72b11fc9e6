package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Html;
import dombridge.hub.Loading;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LoadingTest {
  private static final Html WAIT = Html.raw("wait");

  @RegisterExtension final CapturedLog log = new CapturedLog();
  @AutoClose private final TestHub test = TestHub.start();

  /** Each run of the work, which ends when the test completes it. */
  private final Heard<CompletableFuture<String>> runs = new Heard<>();

  private final Heard<CompletableFuture<String>> interrupted = new Heard<>();
  private volatile Loading<String> loading;
  private TestPage page;

  private void visit(Function<Loading<String>, Html> drawing) {
    test.hub()
        .view(
            "/",
            tab -> {
              loading = tab.load(this::work);
              tab.dom("again").on("do", event -> loading.reload());
              return () ->
                  Html.of(
                      "<script src='/bridge.js' data-bridge></script><button rel='dombridge again'></button><p>{} {}</p>",
                      loading.state(),
                      drawing.apply(loading));
            });
    page = test.visit("/");
  }

  private void visit() {
    visit(each -> each.render(WAIT, value -> Html.of("[{}]", value)));
  }

  private String work() throws Exception {
    var run = new CompletableFuture<String>();
    runs.add(run);
    try {
      return run.get();
    } catch (InterruptedException e) {
      interrupted.add(run);
      throw e;
    }
  }

  private void awaitText(String text) {
    await()
        .pollDelay(Duration.ZERO)
        .untilAsserted(() -> assertThat(page.text("p")).isEqualTo(text));
  }

  private CompletableFuture<String> reload() {
    page.click("again");
    return runs.next();
  }

  @Test
  void theViewAnswersMeanwhileAndKeepsTheLastValueDuringAReload() {
    visit();
    assertThat(page.text("p")).isEqualTo("LOADING wait");
    assertThat(loading.value()).isNull();
    runs.next().complete("one");
    awaitText("LOADED [one]");

    CompletableFuture<String> second = reload();
    assertThat(page.text("p")).isEqualTo("LOADING [one]");
    second.complete(null);
    awaitText("LOADED []");
  }

  @Test
  void anOlderRunsResultIsDiscardedWheneverItComes() {
    visit();
    CompletableFuture<String> first = runs.next();
    CompletableFuture<String> second = reload();
    CompletableFuture<String> third = reload();

    first.complete("first");
    third.complete("third");
    awaitText("LOADED [third]");
    second.completeExceptionally(new IOException("late"));
    test.close();

    assertThat(loading.value()).isEqualTo("third");
    assertThat(loading.error()).isNull();
    assertThat(log.linesWith("ERROR")).isEmpty();
  }

  @Test
  void reloadsThatPileUpInterruptTheOldest() {
    visit();
    CompletableFuture<String> oldest = runs.next();
    for (int i = 0; i < 4; i++) {
      var unused = reload();
    }
    assertThat(interrupted.rest()).isEmpty();

    reload().complete("newest");

    assertThat(interrupted.next()).isSameAs(oldest);
    awaitText("LOADED [newest]");
  }

  @Test
  void aFailureIsLoggedOnceAndDrawnWithoutItsText() {
    visit();
    runs.next().complete("one");
    awaitText("LOADED [one]");
    reload().completeExceptionally(new IOException("password=hunter2"));
    awaitText("FAILED This could not be loaded.");
    assertThat(loading.value()).isEqualTo("one");

    CompletableFuture<String> retry = reload();
    assertThat(page.text("p")).isEqualTo("LOADING [one]");
    retry.complete("two");
    awaitText("LOADED [two]");

    assertThat(log.linesWith("A load of / failed")).hasSize(1);
    assertThat(log.text()).contains("password=hunter2");
  }

  @Test
  void aFailureThatTheViewDrawsIsNotLogged() {
    visit(each -> each.render(WAIT, Html::raw, error -> Html.of("{}", error.getMessage())));
    runs.next().completeExceptionally(new IOException("No disk"));

    awaitText("FAILED No disk");
    test.close();
    assertThat(log.linesWith("ERROR")).isEmpty();
  }

  @Test
  void aFailureThatNobodyLooksAtIsLoggedInTheEnd() {
    visit(each -> WAIT);
    runs.next().completeExceptionally(new IOException("No disk"));
    awaitText("FAILED wait");

    test.close();
    assertThat(log.linesWith("A load of / failed")).hasSize(1);
  }

  @Test
  void anotherThreadMayReload() {
    visit();
    runs.next().complete("one");
    awaitText("LOADED [one]");

    loading.reload();

    awaitText("LOADING [one]");
  }

  @Test
  void theEndOfTheViewInterruptsEveryRunAndStartsNoMore() {
    visit();
    List<CompletableFuture<String>> both = List.of(runs.next(), reload());

    page.close();

    assertThat(interrupted.next(2)).containsExactlyInAnyOrderElementsOf(both);
    loading.reload();
    test.close();
    assertThat(runs.rest()).isEmpty();
    assertThat(log.linesWith("ERROR")).isEmpty();
  }

  @Test
  void closingTheHubInterruptsTheWork() {
    visit();
    CompletableFuture<String> run = runs.next();

    test.hub().close();

    assertThat(interrupted.next()).isSameAs(run);
    assertThat(log.linesWith("WARN")).isEmpty();
  }
}
