package dombridge.demo.desk;

import dombridge.hub.Html;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** How the desk shows values. */
final class Formats {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("d MMM, HH:mm", Locale.ENGLISH);

  private Formats() {}

  static String label(Enum<?> value) {
    return value.name().charAt(0) + value.name().substring(1).toLowerCase(Locale.ROOT);
  }

  static String size(long bytes) {
    return bytes < 1 << 20
        ? (bytes + 1023) / 1024 + " KB"
        : String.format(Locale.ENGLISH, "%.1f MB", bytes / (double) (1 << 20));
  }

  static Html badge(Enum<?> value) {
    return Html.of(
        "<span class='badge {}'>{}</span>", value.name().toLowerCase(Locale.ROOT), label(value));
  }

  static Html time(Instant time, ZoneId zone) {
    return Html.of(
        "<time datetime='{}'>{}</time>",
        time.truncatedTo(ChronoUnit.SECONDS),
        TIME.format(time.atZone(zone)));
  }
}
