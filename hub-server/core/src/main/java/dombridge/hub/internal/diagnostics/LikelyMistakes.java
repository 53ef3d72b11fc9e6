package dombridge.hub.internal.diagnostics;

import static dombridge.hub.internal.diagnostics.Warnings.quote;

import dombridge.wire.Names;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Warns of listeners that are legal, and will almost surely never run. */
public final class LikelyMistakes {
  private static final Pattern SELECTOR = Pattern.compile("[#.\\[].*|.*,.*");
  private static final Pattern WITHOUT_ELEMENT_TYPE =
      Pattern.compile("dombridge:(?!dom-ready$)[^:*]+");
  private static final Pattern FOREIGN_PARAMETER = Pattern.compile("/[:<](\\w+)");

  private LikelyMistakes() {}

  /** Checks a listener for DOM events. {@code owner} is a view's route, or "hub.dom". */
  public static void checkDom(
      Object owner, String kind, List<String> elementTypes, Warnings warnings) {
    String meant = EventKinds.meantBy(kind);
    if (meant != null) {
      warnings.warn(
          "A listener of %s asks for %s, which no browser fires; did you mean \"%s\"?"
              .formatted(owner, quote(kind), meant));
    }
    for (String type : elementTypes) {
      if (SELECTOR.matcher(type).matches()) {
        warnings.warn(
            "A listener of %s asks for %s, which looks like a CSS selector. dom(...) takes the words of an element's rel, separated by spaces."
                .formatted(owner, quote(type)));
      }
    }
  }

  /** Checks the pattern of any other listener. */
  public static void checkPattern(String pattern, Warnings warnings) {
    if (WITHOUT_ELEMENT_TYPE.matcher(pattern).matches()) {
      warnings.warn(
          "Pages send %s with an element type after it; use hub.dom(...)."
              .formatted(quote(pattern)));
    } else if (pattern.equals(Names.READY)) {
      warnings.warn(
          "\"eventHubReady\" is for JavaScript clients; in Java, use Subscription.ready().");
    }
  }

  /** Checks a view's route for another framework's way to write a parameter. */
  public static void checkRoute(String route, Warnings warnings) {
    Matcher parameter = FOREIGN_PARAMETER.matcher(route);
    if (parameter.find()) {
      warnings.warn(
          "The route %s matches only that very text. For a parameter, write {%s}."
              .formatted(route, parameter.group(1)));
    }
  }
}
