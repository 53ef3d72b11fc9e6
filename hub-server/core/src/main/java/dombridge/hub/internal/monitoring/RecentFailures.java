package dombridge.hub.internal.monitoring;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The latest things that went wrong, one entry for each subject and code. Thread-safe. */
final class RecentFailures {
  private static final int MAX_ENTRIES = 50;
  private static final int MAX_TEXT_LENGTH = 300;

  /** The latest of {@code count} alike, at a time in epoch milliseconds. */
  record Entry(String subject, String code, String message, String from, long count, long at) {}

  private record Key(String subject, String code) {}

  private final Map<Key, Entry> oldestFirst = new LinkedHashMap<>();

  synchronized void add(String subject, String code, String message, String from) {
    var key = new Key(cut(subject), cut(code));
    Entry earlier = oldestFirst.remove(key);
    long count = earlier == null ? 1 : earlier.count() + 1;
    oldestFirst.put(
        key,
        new Entry(
            key.subject(), key.code(), cut(message), from, count, System.currentTimeMillis()));
    if (oldestFirst.size() > MAX_ENTRIES) {
      oldestFirst.remove(oldestFirst.keySet().iterator().next());
    }
  }

  synchronized List<Entry> newestFirst() {
    List<Entry> all = new ArrayList<>(oldestFirst.values());
    Collections.reverse(all);
    return all;
  }

  private static String cut(String text) {
    return text.length() <= MAX_TEXT_LENGTH ? text : text.substring(0, MAX_TEXT_LENGTH);
  }
}
