package dombridge.hub.internal.jetty;

import dombridge.hub.internal.util.Loop;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.io.ssl.SslConnection;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Invocable;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.websocket.core.WebSocketConnection;
import org.jspecify.annotations.Nullable;

/**
 * A socket that, once it is a WebSocket, is read by the thread that found it readable. Jetty would
 * wake another thread in case the handler blocks. The hub's reader never does, and waking costs
 * more than all the rest of a small message.
 */
final class SelectorReadingEndPoint extends SocketChannelEndPoint {
  private final Loop loop;
  private volatile @Nullable Thread reader;
  private boolean hasRead;
  private boolean moreToCome;

  SelectorReadingEndPoint(
      SocketChannel channel,
      ManagedSelector selector,
      SelectionKey key,
      Scheduler scheduler,
      Loop loop) {
    super(channel, selector, key, scheduler);
    this.loop = loop;
  }

  @Override
  public @Nullable Runnable onSelected() {
    Runnable task = super.onSelected();
    if (task == null || moreToCome || !isWebSocket()) {
      moreToCome = false;
      return task;
    }
    return Invocable.from(Invocable.InvocationType.NON_BLOCKING, () -> takeTurn(task));
  }

  // One read a turn, so that a flood cannot keep the thread. After a read that fills the buffer,
  // the next turn goes to a pool thread, which can stay until a large message is whole.
  @Override
  public int fill(ByteBuffer buffer) throws IOException {
    if (reader != Thread.currentThread()) {
      return super.fill(buffer);
    }
    if (hasRead) {
      return 0;
    }
    hasRead = true;
    int filled = super.fill(buffer);
    moreToCome = BufferUtil.space(buffer) == 0;
    return filled;
  }

  private boolean isWebSocket() {
    EndPoint plaintext = getConnection() instanceof SslConnection tls ? tls.getSslEndPoint() : this;
    return plaintext.getConnection() instanceof WebSocketConnection;
  }

  private void takeTurn(Runnable task) {
    hasRead = false;
    reader = Thread.currentThread();
    try {
      loop.deferWakeUp(task);
    } finally {
      reader = null;
    }
  }
}
