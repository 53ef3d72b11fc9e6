package dombridge.hub.internal.transport.http;

import java.util.Comparator;
import java.util.Locale.LanguageRange;
import java.util.stream.Stream;

/** Reads a request's languages one by one, so that a malformed one does not cost the others. */
public final class AcceptLanguage {
  private static final int MAX_TAG_LENGTH = 35;
  private static final int MAX_ITEMS = 32;

  private AcceptLanguage() {}

  /** Returns the tag of the language that is wanted most, or the empty string. */
  public static String preferred(HttpExchange exchange) {
    return exchange.headerItems("Accept-Language").stream()
        .limit(MAX_ITEMS)
        .flatMap(AcceptLanguage::read)
        .filter(range -> range.getWeight() > 0)
        .sorted(Comparator.comparingDouble(LanguageRange::getWeight).reversed())
        .map(LanguageRange::getRange)
        .filter(tag -> !tag.contains("*") && tag.length() <= MAX_TAG_LENGTH)
        .findFirst()
        .orElse("");
  }

  private static Stream<LanguageRange> read(String item) {
    // Some clients send their system's name for it, as in de_DE.UTF-8.
    String tag = item.replaceFirst("^([^;.@]*+)[^;]*+", "$1").replace('_', '-').replace("\t", "");
    try {
      return LanguageRange.parse(tag).stream().limit(1);
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      return Stream.empty();
    }
  }
}
