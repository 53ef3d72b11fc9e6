package dombridge.hub.internal.view.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and changes the part of an address after its {@code ?}, as a browser's own code would. */
public final class QueryString {
  /** No request could carry a longer one. */
  public static final int MAX_LENGTH = 16 * 1024;

  private static final Pattern LONE_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

  private QueryString() {}

  /** Returns a parameter's first value, or the empty string. */
  public static String get(String query, String name) {
    return all(query, name).stream().findFirst().orElse("");
  }

  /** Returns a parameter's values. */
  public static List<String> all(String query, String name) {
    List<String> values = new ArrayList<>(1);
    for (String pair : query.split("&", -1)) {
      if (!pair.isEmpty() && hasName(pair, name)) {
        int equals = pair.indexOf('=');
        values.add(equals < 0 ? "" : decode(pair.substring(equals + 1)));
      }
    }
    return List.copyOf(values);
  }

  /** Returns every decoded value. */
  public static List<String> values(String query) {
    return Stream.of(query.split("&", -1))
        .map(pair -> decode(pair.substring(pair.indexOf('=') + 1)))
        .toList();
  }

  /** Returns the query with these values for the name. The other pairs stay as written. */
  public static String with(String query, String name, List<String> values) {
    String unplaced =
        values.stream()
            .map(value -> URLEncoder.encode(name, UTF_8) + '=' + URLEncoder.encode(value, UTF_8))
            .collect(Collectors.joining("&"));
    List<String> pairs = new ArrayList<>();
    for (String pair : query.split("&", -1)) {
      if (!hasName(pair, name)) {
        pairs.add(pair);
      } else {
        pairs.add(unplaced);
        unplaced = "";
      }
    }
    pairs.add(unplaced);
    pairs.removeIf(String::isEmpty);
    return String.join("&", pairs);
  }

  private static boolean hasName(String pair, String name) {
    return decode(pair.split("=", 2)[0]).equals(name);
  }

  public static String decode(String text) {
    return URLDecoder.decode(LONE_PERCENT.matcher(text).replaceAll("%25"), UTF_8);
  }
}
