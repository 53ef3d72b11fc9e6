package dombridge.hub.internal.view;

import dombridge.hub.internal.client.Diagnostics;
import dombridge.hub.internal.diagnostics.ListenedTypes;
import dombridge.hub.internal.diagnostics.MarkScanner;
import dombridge.hub.internal.diagnostics.MarkupCheck;
import dombridge.hub.internal.util.FairQueue;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * Decides which drawings are parsed to look for mistakes: a route's first, and each that brings an
 * element type that is new to it. In development mode all are. Thread-safe.
 */
final class DrawingChecks {
  // A type may be made of users' data.
  private static final int MAX_CHECKS_PER_ROUTE = 100;
  // With a space, which no type has.
  private static final String FIRST_PAINT = "first paint";
  private static final String FIRST_DRAWING = "first drawing";

  private final Diagnostics diagnostics;
  private final FairQueue parsing;
  private final Map<String, Set<String>> checkedByRoute = new ConcurrentHashMap<>();

  DrawingChecks(Diagnostics diagnostics, FairQueue parsing) {
    this.diagnostics = diagnostics;
    this.parsing = parsing;
  }

  void painted(RunningView view, String markup) {
    if (isNew(view, FIRST_PAINT) || diagnostics.isDevelopment()) {
      parse(
          view,
          markup,
          () -> MarkupCheck.checkFirstPaint(name(view), markup, diagnostics.ofPage(null)));
    }
  }

  /** Takes a drawing that a page has been sent, with the diff that led to it. */
  void drawn(RunningView view, String markup, List<Object> diff) {
    String page = view.page.connection();
    if (page != null
        && !diff.isEmpty()
        && (diagnostics.isDevelopment() || hasNews(view, markup, diff))) {
      parse(
          view,
          markup,
          () -> diagnostics.checkMarkup(name(view), markup, view.patterns.published(), page));
    }
  }

  private boolean hasNews(RunningView view, String markup, List<Object> diff) {
    boolean hasNews = isNew(view, FIRST_DRAWING);
    Set<String> types = MarkScanner.typesIn(markup, diff);
    if (!types.isEmpty()) {
      var own = new ListenedTypes(view.patterns.published());
      for (String type : types) {
        // By the pattern that hears it, so that "row-*" counts once for all rows.
        String pattern = own.patternOf(type);
        pattern = pattern != null ? pattern : diagnostics.listenedAtHub().patternOf(type);
        hasNews |= isNew(view, pattern != null ? pattern : "unheard " + type);
      }
    }
    return hasNews;
  }

  private boolean isNew(RunningView view, String subject) {
    Set<String> checked =
        checkedByRoute.computeIfAbsent(view.route.shape(), shape -> ConcurrentHashMap.newKeySet());
    return !checked.contains(subject)
        && checked.size() < MAX_CHECKS_PER_ROUTE
        && checked.add(subject);
  }

  private void parse(RunningView view, String markup, Runnable check) {
    try {
      parsing.call(
          view.ip,
          MarkupCheck.bytesFor(markup),
          () -> {
            check.run();
            return markup;
          });
    } catch (RuntimeException bug) {
      // Advice is not worth a page.
      LoggerFactory.getLogger(DrawingChecks.class)
          .warn("Cannot check a view of {}", view.route, bug);
    }
  }

  private static String name(RunningView view) {
    return "The view " + view.route;
  }
}
