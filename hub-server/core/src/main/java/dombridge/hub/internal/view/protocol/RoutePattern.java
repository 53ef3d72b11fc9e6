package dombridge.hub.internal.view.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.HubException;
import dombridge.hub.internal.util.PercentEncoding;
import dombridge.wire.Codes;
import java.net.URLDecoder;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A view's route, such as {@code /tickets/{id}}.
 *
 * @param segments what stands between the slashes
 */
public record RoutePattern(List<String> segments) {
  /** Of two routes that fit a path, the one with the earlier fixed segment comes first. */
  public static final Comparator<RoutePattern> MOST_SPECIFIC_FIRST =
      Comparator.comparing(
          route ->
              route.segments.stream()
                  .map(segment -> isParameter(segment) ? "1" : "0")
                  .collect(Collectors.joining()));

  private static final int MAX_LENGTH = 200;
  private static final Pattern WELL_FORMED =
      Pattern.compile("(/(\\{[\\w-]+}|(?!\\.\\.?(/|$))[^/{}*?#%;\\\\\\p{Cc}]+))*/?");
  // A parameter may hold slashes, and an application may take it for the name of a file.
  private static final Pattern LEAVES_FOLDER =
      Pattern.compile("^([a-zA-Z]:)?[/\\\\]|(^|[/\\\\])\\.\\.([/\\\\]|\\z)");
  private static final Pattern HUBS_OWN =
      Pattern.compile(
          "/(hub(/.*)?|health|status|metrics|drain|inspect(/.*)?|bridge\\.m?js(\\.map)?"
              + "|bridge\\.d\\.ts|jquery\\.js|yui3\\.js"
              + "|(listen|on|emit|fire|update|push|request|callback|link)/.*)");

  /**
   * Reads a route that an application gave, for a hub whose own routes are below {@code hubPath}.
   *
   * @throws HubException BAD_NAME if no request could reach it
   */
  public static RoutePattern parse(String route, String hubPath) {
    if (!route.startsWith("/")
        || route.length() > MAX_LENGTH
        || !WELL_FORMED.matcher(route).matches()) {
      throw badRoute(
          route,
          "is no route. Write a path of up to 200 characters, such as /tickets/{id}: each {name}"
              + " is a whole part, and there is no query, wildcard or percent sign.");
    }
    if (route.startsWith(hubPath)
        && HUBS_OWN.matcher(route.substring(hubPath.length())).matches()) {
      throw badRoute(route, "is one of the hub's own routes; choose another.");
    }
    RoutePattern pattern = ofShape(route);
    List<String> names = pattern.segments.stream().filter(RoutePattern::isParameter).toList();
    if (Set.copyOf(names).size() < names.size()) {
      throw badRoute(route, "has two parts of one name; rename one.");
    }
    return pattern;
  }

  /** Reads a route that was checked before. */
  public static RoutePattern ofShape(String shape) {
    return new RoutePattern(split(shape));
  }

  /** Returns the route without its parameters' names. Routes of one shape replace each other. */
  public String shape() {
    return segments.stream()
        .map(segment -> isParameter(segment) ? "{}" : segment)
        .collect(Collectors.joining("/"));
  }

  public boolean hasParameters() {
    return segments.stream().anyMatch(RoutePattern::isParameter);
  }

  /** Returns the decoded parameters in a percent-encoded path, or null if it does not fit. */
  public @Nullable Map<String, String> match(String path) {
    List<String> parts = split(path);
    if (parts.size() != segments.size()) {
      return null;
    }
    Map<String, String> parameters = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      String segment = segments.get(i);
      String part = decode(parts.get(i));
      if (part == null || (isParameter(segment) ? !isName(part) : !part.equals(segment))) {
        return null;
      }
      if (isParameter(segment)) {
        parameters.put(nameOf(segment), part);
      }
    }
    return Map.copyOf(parameters);
  }

  /** Returns the path with these parameters, in one spelling whichever server it came through. */
  public String pathOf(Map<String, String> parameters) {
    return segments.stream()
        .map(
            segment ->
                isParameter(segment) ? parameters.getOrDefault(nameOf(segment), "") : segment)
        .map(part -> PercentEncoding.encode(part, PercentEncoding.IN_SEGMENT))
        .collect(Collectors.joining("/"));
  }

  @Override
  public String toString() {
    return String.join("/", segments);
  }

  private static boolean isName(String part) {
    return !part.isEmpty() && !LEAVES_FOLDER.matcher(part).find();
  }

  private static String nameOf(String parameter) {
    return parameter.substring(1, parameter.length() - 1);
  }

  private static @Nullable String decode(String part) {
    try {
      return URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException brokenEscape) {
      return null;
    }
  }

  private static List<String> split(String path) {
    return List.of(path.split("/", -1));
  }

  private static boolean isParameter(String segment) {
    return segment.startsWith("{") && segment.endsWith("}");
  }

  private static HubException badRoute(String route, String problem) {
    return new HubException(Codes.BAD_NAME, "\"" + route + "\" " + problem);
  }
}
