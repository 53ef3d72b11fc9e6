package dombridge.hub.websocket;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import org.eclipse.jetty.io.ManagedSelector;
import org.eclipse.jetty.io.SocketChannelEndPoint;
import org.eclipse.jetty.util.thread.Invocable;
import org.eclipse.jetty.util.thread.Scheduler;
import org.eclipse.jetty.websocket.core.WebSocketConnection;
import org.jspecify.annotations.Nullable;

/**
 * A socket that, once it is a WebSocket, is read by the thread that found it readable. Jetty would
 * wake another thread in case the handler blocks. {@link JettySocket} never does, and waking costs
 * more than all the rest of a small message.
 */
public final class SelectorReadingEndPoint extends SocketChannelEndPoint {
  private volatile @Nullable Thread reader;
  private boolean hasRead;

  /** Takes the same arguments as Jetty's own end point. */
  public SelectorReadingEndPoint(
      SocketChannel channel, ManagedSelector selector, SelectionKey key, Scheduler scheduler) {
    super(channel, selector, key, scheduler);
  }

  @Override
  public @Nullable Runnable onSelected() {
    Runnable task = super.onSelected();
    return task != null && getConnection() instanceof WebSocketConnection
        ? Invocable.from(Invocable.InvocationType.NON_BLOCKING, () -> takeTurn(task))
        : task;
  }

  // One read a turn, so that a flood cannot keep the thread. What is left is selected again.
  @Override
  public int fill(ByteBuffer buffer) throws IOException {
    if (reader == Thread.currentThread()) {
      if (hasRead) {
        return 0;
      }
      hasRead = true;
    }
    return super.fill(buffer);
  }

  private void takeTurn(Runnable task) {
    hasRead = false;
    reader = Thread.currentThread();
    try {
      task.run();
    } finally {
      reader = null;
    }
  }
}
