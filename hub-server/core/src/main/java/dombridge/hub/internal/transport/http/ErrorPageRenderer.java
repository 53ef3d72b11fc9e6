package dombridge.hub.internal.transport.http;

import dombridge.hub.ErrorPage;
import dombridge.hub.Html;
import dombridge.hub.PageError;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.hub.internal.util.WorkerPool;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the application's error page, and falls back on the default one. Thread-safe. */
public final class ErrorPageRenderer {
  private static final Logger LOG = LoggerFactory.getLogger(ErrorPageRenderer.class);
  private static final Duration TIME_LIMIT = Duration.ofSeconds(4);
  // Anybody can ask for an unknown address, and a page that hangs keeps its thread.
  private static final int MAX_AT_ONCE = 64;
  private static final Map<Integer, String> TITLES =
      Map.of(
          401, "Not signed in",
          403, "Not allowed",
          404, "Not found",
          500, "Something went wrong",
          503, "Not available");

  private final @Nullable ErrorPage page;
  private final Duration timeLimit;
  // Workers are shared, and may have been started by any thread.
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  private final Quota running = new Quota(MAX_AT_ONCE);
  private final WarnOnceLog slow =
      new WarnOnceLog(LOG, "The error page for {} is too slow, so the default one was sent.");
  private final Set<String> loggedFailures = ConcurrentHashMap.newKeySet();

  public ErrorPageRenderer(@Nullable ErrorPage page) {
    this(page, TIME_LIMIT);
  }

  ErrorPageRenderer(@Nullable ErrorPage page, Duration timeLimit) {
    this.page = page;
    this.timeLimit = timeLimit;
  }

  /** Tells whether the application has a page of its own, which may show the user. */
  public boolean isCustom() {
    return page != null;
  }

  /** Returns the default page, which has this below its message. */
  public static Html defaultPage(int status, String message, @Nullable Html details) {
    String title = TITLES.get(status);
    return Html.of(
        """
        <!doctype html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="color-scheme" content="light dark">
        <title>{}</title>
        <style>
        main { max-width: 60rem; margin: 12vh auto; padding: 0 1rem; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
        pre { font-size: .8125rem; white-space: pre-wrap }
        </style>
        </head>
        <body><main><h1>{}</h1><p>{}</p>{}<p><small>HTTP {}</small></p></main></body>
        </html>
        """,
        title,
        title,
        message,
        details,
        status);
  }

  /** Draws the page, for a client at this address. It does not block, and never fails. */
  public CompletableFuture<Html> render(PageError error, String ip, @Nullable HostRequest host) {
    Html fallback = defaultPage(error.status(), error.message(), null);
    ErrorPage custom = page;
    if (custom == null || !running.tryAcquire(ip, 1)) {
      return CompletableFuture.completedFuture(fallback);
    }
    var result = new CompletableFuture<Html>();
    WorkerPool.execute(
        ip,
        () -> {
          Html drawn = draw(custom, error, host);
          running.release(ip, 1);
          result.complete(drawn == null ? fallback : drawn);
        });
    WorkerPool.unlessDone(
        result,
        timeLimit,
        () -> {
          slow.warn("a " + error.status());
          result.complete(fallback);
        });
    return result;
  }

  private @Nullable Html draw(ErrorPage custom, PageError error, @Nullable HostRequest host) {
    ClassLoader outer = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      return Objects.requireNonNull(
          HostRequest.callWith(host, () -> custom.render(error)), "The error page returned null");
    } catch (Throwable thrown) {
      // Anyone can cause this as often as they like.
      if (loggedFailures.add(error.status() + thrown.getClass().getName())) {
        LOG.error(
            "The error page for a {} failed, so the default one was sent. Failures like it are not logged again.",
            error.status(),
            thrown);
      }
      return null;
    } finally {
      Thread.currentThread().setContextClassLoader(outer);
    }
  }
}
