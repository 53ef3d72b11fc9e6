package dombridge.demo.desk;

import dombridge.hub.Hub;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Stands in for a database of the newest chat messages, and announces each. Thread-safe. */
final class ChatLog {
  static final String POSTED = "desk:chat";
  static final int KEPT = 100;

  record Post(long id, Staff author, String text, Instant sent) {}

  private final Hub hub;
  private final Deque<Post> posts = new ArrayDeque<>();
  private long lastId;

  ChatLog(Hub hub) {
    this.hub = hub;
  }

  synchronized List<Post> posts() {
    return List.copyOf(posts);
  }

  synchronized void post(Staff author, String text) {
    posts.add(new Post(++lastId, author, text, Instant.now()));
    if (posts.size() > KEPT) {
      posts.remove();
    }
    hub.emit(POSTED);
  }
}
