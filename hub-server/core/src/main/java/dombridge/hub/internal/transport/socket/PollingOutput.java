package dombridge.hub.internal.transport.socket;

import dombridge.hub.internal.transport.http.HttpExchange;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers a polling socket's requests with what the hub writes to it. It is the loop's. */
final class PollingOutput {
  // Well within the time after which proxies and web servers give up on a silent request.
  private static final int LONGEST_HOLD_MILLIS = 20_000;
  // Tabs that open together may not have the same cookie yet, and so not count as one browser.
  private static final int FIRST_HOLD_MILLIS = 500;

  private record Message(ByteBuffer bytes, Runnable done) {}

  private record Held(HttpExchange exchange, Object browser, Runnable cancelTimer) {}

  private final PollingChannel channel;
  private final PollingChannels channels;
  private final Queue<Message> waiting = new ArrayDeque<>(2);
  private @Nullable Held held;
  private long nextNumber;
  private int holdMillis = FIRST_HOLD_MILLIS;
  private boolean ending;

  PollingOutput(PollingChannel channel, PollingChannels channels) {
    this.channel = channel;
    this.channels = channels;
  }

  void poll(PollingRequest request, Object browser) {
    if (held != null || request.number() != nextNumber++) {
      channel.refuse(request);
    } else if (!waiting.isEmpty()) {
      send(request.exchange);
    } else {
      held = new Held(request.exchange, browser, channels.loop.schedule(holdMillis, this::expire));
      channels.hold(browser, channel);
    }
  }

  void add(ByteBuffer message, Runnable done) {
    if (channel.isClosed()) {
      done.run();
    } else {
      waiting.add(new Message(message, done));
      answerHeld(this::send);
    }
  }

  /** Closes the socket once the page has fetched what was written. */
  void end() {
    ending = true;
    if (waiting.isEmpty()) {
      channel.abort();
    }
  }

  /** Frees the browser's connection for another tab. An empty body asks the page to pause. */
  void releasePoll() {
    answerHeld(exchange -> exchange.sendText(200, HttpExchange.PLAIN_TEXT, ""));
  }

  void discard() {
    answerHeld(PollingChannels::sendClosed);
    for (Message message; (message = waiting.poll()) != null; ) {
      message.done.run();
    }
  }

  private void expire() {
    holdMillis = Math.min(4 * holdMillis, LONGEST_HOLD_MILLIS);
    answerHeld(exchange -> exchange.sendText(200, HttpExchange.PLAIN_TEXT, "\n"));
  }

  private void send(HttpExchange exchange) {
    Message message = waiting.remove();
    exchange.whenDone(message.done);
    exchange.sendUncached(200, HttpExchange.PLAIN_TEXT, message.bytes);
    if (ending) {
      end();
    }
  }

  private void answerHeld(Consumer<HttpExchange> answer) {
    Held request = held;
    if (request != null) {
      held = null;
      request.cancelTimer.run();
      channels.release(request.browser, channel);
      answer.accept(request.exchange);
    }
  }
}
