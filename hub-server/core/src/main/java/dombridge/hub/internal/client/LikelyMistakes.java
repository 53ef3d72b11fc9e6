package dombridge.hub.internal.client;

import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.wire.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/** Warns of listeners that are legal, and will almost surely never run. Thread-safe. */
final class LikelyMistakes {
  private static final WarnOnceLog LOG =
      new WarnOnceLog(LoggerFactory.getLogger(LikelyMistakes.class), "{}");
  // By the spelling without case or punctuation. Any other kind may be a custom DOM event.
  private static final Map<String, String> KINDS =
      Map.of(
          "do", "do",
          "domready", "dom-ready",
          "domcontentloaded", "dom-ready",
          "ready", "dom-ready",
          "starthover", "start-hover",
          "hover", "start-hover",
          "endhover", "end-hover");
  private static final Pattern COMMON_KIND =
      Pattern.compile(
          "(?:on)?(click|dblclick|submit|input|change|focus|blur|key(?:up|down|press)|mouse\\w+)");
  private static final Pattern SELECTOR = Pattern.compile("[#.\\[].*|.*,.*");
  private static final Pattern WITHOUT_ELEMENT_TYPE =
      Pattern.compile("dombridge:(?!dom-ready$)[^:*]+");

  private LikelyMistakes() {}

  static void checkDom(String kind, List<String> elementTypes) {
    String plain = kind.toLowerCase(Locale.ROOT).replaceAll("[-_]", "");
    Matcher common = COMMON_KIND.matcher(plain);
    String meant = common.matches() ? common.group(1) : KINDS.getOrDefault(plain, kind);
    if (!meant.equals(kind)) {
      LOG.warn(
          "Pages send no DOM event \"%s\" of their own; did you mean \"%s\"?"
              .formatted(kind, meant));
    }
    for (String type : elementTypes) {
      if (SELECTOR.matcher(type).matches()) {
        LOG.warn(
            "\"%s\" looks like a CSS selector. dom(...) takes the words of an element's rel,"
                    .formatted(type)
                + " separated by spaces.");
      }
    }
  }

  static void checkPattern(String pattern) {
    if (WITHOUT_ELEMENT_TYPE.matcher(pattern).matches()) {
      LOG.warn(
          "Pages send \"%s\" with an element type after it; use hub.dom(...).".formatted(pattern));
    } else if (pattern.equals(Names.READY)) {
      LOG.warn("\"eventHubReady\" is for JavaScript clients; in Java, use Subscription.ready().");
    }
  }
}
