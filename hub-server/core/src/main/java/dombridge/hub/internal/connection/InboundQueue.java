package dombridge.hub.internal.connection;

import dombridge.hub.internal.util.Loop;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * The messages that one socket has sent and the loop has yet to process. They wait as text, since
 * parsed frames can take fifty times the memory. They are read a few lines at a time, so that one
 * client's long message does not keep the others waiting.
 */
final class InboundQueue {
  private static final int LINES_PER_TURN = 64;
  private static final int CHARS_PER_TURN = 64 * 1024;

  private record Message(String text, Runnable done) {}

  private final Loop loop;
  private final Consumer<String> reader;
  private final Queue<Message> messages = new ArrayDeque<>(1);
  private int position;
  private int holds;
  private boolean turnTaken;
  private boolean discarding;

  InboundQueue(Loop loop, Consumer<String> reader) {
    this.loop = loop;
    this.reader = reader;
  }

  /** Adds a message. {@code done} runs after its last line, even if the lines are discarded. */
  void add(String text, Runnable done) {
    messages.add(new Message(text, done));
    if (!turnTaken) {
      takeTurn();
    }
  }

  /** Returns the length of the message being read. */
  int currentLength() {
    Message current = messages.peek();
    return current == null ? 0 : current.text.length();
  }

  /** Holds back further lines, until each hold is released. */
  void hold() {
    holds++;
  }

  void release() {
    holds--;
    askForTurn();
  }

  /** Reads no more lines, whatever is held. */
  void discard() {
    discarding = true;
    askForTurn();
  }

  private void takeTurn() {
    turnTaken = true;
    try {
      for (int lines = 0, chars = 0;
          lines < LINES_PER_TURN && chars < CHARS_PER_TURN && hasWork();
          lines++) {
        chars += readLine(messages.element().text);
        if (hasWork() && (discarding || position >= currentLength())) {
          position = 0;
          messages.remove().done.run();
        }
      }
    } finally {
      turnTaken = false;
      askForTurn();
    }
  }

  private int readLine(String text) {
    if (discarding || position >= text.length()) {
      return 0;
    }
    int end = text.indexOf('\n', position);
    String line = text.substring(position, end < 0 ? text.length() : end);
    position += line.length() + 1;
    if (!line.isBlank()) {
      reader.accept(line);
    }
    return line.length();
  }

  private boolean hasWork() {
    return !messages.isEmpty() && (holds == 0 || discarding);
  }

  private void askForTurn() {
    if (!turnTaken && hasWork()) {
      turnTaken = true;
      loop.execute(this::takeTurn);
    }
  }
}
