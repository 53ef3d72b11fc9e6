package dombridge.hub.internal.transport.socket;

import dombridge.hub.internal.transport.http.MessageChannel;
import dombridge.hub.internal.util.RandomTokens;
import java.nio.ByteBuffer;
import java.util.function.Function;

/**
 * One socket of the HTTP fallback. Its requests are numbered, since a proxy or a browser may repeat
 * or lose one. Any such mishap closes the socket, and resumption makes good the loss. The state
 * belongs to the loop.
 */
final class PollingChannel implements MessageChannel {
  final String secret;
  final MessageReader reader;
  final PollingInput input;
  final PollingOutput output;
  private final PollingChannels channels;
  private boolean closed;

  PollingChannel(PollingChannels channels, Function<MessageChannel, MessageReader> accept) {
    this.channels = channels;
    this.secret = channels.prefix + RandomTokens.unguessable();
    this.reader = accept.apply(this);
    this.input = new PollingInput(this, channels.loop);
    this.output = new PollingOutput(this, channels);
  }

  @Override
  public void demand() {
    channels.loop.execute(input::readOn);
  }

  @Override
  public void write(ByteBuffer message, Runnable done) {
    output.add(message, done);
  }

  @Override
  public void close(String reason) {
    output.end();
  }

  @Override
  public void abort() {
    if (!closed) {
      closed = true;
      channels.forget(this);
      input.discard();
      output.discard();
      reader.onClosed();
    }
  }

  boolean isClosed() {
    return closed;
  }

  /** Answers a request that is out of turn, and closes. */
  void refuse(PollingRequest request) {
    PollingChannels.sendClosed(request.exchange);
    abort();
  }
}
