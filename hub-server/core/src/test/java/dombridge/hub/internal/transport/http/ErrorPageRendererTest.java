package dombridge.hub.internal.transport.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.ErrorPage;
import dombridge.hub.Html;
import dombridge.hub.PageError;
import dombridge.hub.support.CapturedLog;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ErrorPageRendererTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();

  private record Missing(int status, String message, String address, String user)
      implements PageError {
    @Override
    public String url(String to) {
      return to;
    }
  }

  @Test
  void aPageThatHangsGivesWayToTheDefaultAndTakesOnlySoManyThreads() {
    var release = new CountDownLatch(1);
    var entered = new AtomicInteger();
    ErrorPage hanging =
        error -> {
          entered.incrementAndGet();
          release.await();
          return Html.of("late");
        };
    var renderer = new ErrorPageRenderer(hanging, Duration.ofMillis(100));
    var error = new Missing(404, "Gone.", "/", null);

    var pages = Stream.generate(() -> renderer.render(error, "1.1.1.1", null)).limit(500).toList();

    assertThat(pages).map(CompletableFuture::join).allMatch(it -> it.markup().contains("Gone."));
    assertThat(entered.get()).isBetween(1, 64);
    assertThat(log.linesWith("The error page for a 404 is too slow")).hasSize(1);
    release.countDown();
    await().until(() -> renderer.render(error, "1.1.1.1", null).join().markup().equals("late"));
  }
}
