package dombridge.hub.internal.html;

import dombridge.hub.internal.util.WarnOnceLog;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Replaces a URL that an argument has made unsafe, so that one user's stored text cannot fail a
 * view for everybody. The log never quotes that text. Thread-safe.
 */
public final class UnsafeUrls {
  private static final String REPLACEMENT = "about:invalid";
  private static final ThreadLocal<@Nullable Consumer<String>> DRAWING = new ThreadLocal<>();
  private static final WarnOnceLog OUTSIDE_VIEWS = newLog();

  private final WarnOnceLog log = newLog();

  /** Runs a view's {@code render}, in which a script URL is replaced rather than refused. */
  public <T> T whileDrawing(Object route, Callable<T> render) throws Exception {
    Consumer<String> outer = DRAWING.get();
    DRAWING.set(problem -> log.warn(problem + ", in a view of " + route));
    try {
      return render.call();
    } finally {
      DRAWING.set(outer);
    }
  }

  static boolean isDrawing() {
    return DRAWING.get() != null;
  }

  /** Logs the problem once, and returns a URL that leads nowhere. */
  static String replace(String problem) {
    Consumer<String> drawing = DRAWING.get();
    if (drawing == null) {
      OUTSIDE_VIEWS.warn(problem);
    } else {
      drawing.accept(problem);
    }
    return REPLACEMENT;
  }

  private static WarnOnceLog newLog() {
    return new WarnOnceLog(
        LoggerFactory.getLogger(UnsafeUrls.class), "Wrote " + REPLACEMENT + ", since {}.");
  }
}
