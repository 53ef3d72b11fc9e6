package dombridge.hub.internal.httpapi;

import java.io.IOException;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.Callback;

/**
 * Notices that the reader of a quiet stream has gone. Jetty does not read an HTTP/1 socket while it
 * answers, and so would find out only from a write that fails.
 */
final class DisconnectWatcher implements Callback {
  private static final int SCRATCH_BYTES = 256;

  private final EndPoint socket;
  private final Runnable onGone;

  private DisconnectWatcher(EndPoint socket, Runnable onGone) {
    this.socket = socket;
    this.onGone = onGone;
  }

  /** Runs the task, on any thread and perhaps more than once, when the caller has gone. */
  static void watch(Request request, Runnable onGone) {
    request.addFailureListener(failure -> onGone.run());
    HttpVersion version = request.getConnectionMetaData().getHttpVersion();
    if (version == HttpVersion.HTTP_1_0 || version == HttpVersion.HTTP_1_1) {
      new DisconnectWatcher(request.getConnectionMetaData().getConnection().getEndPoint(), onGone)
          .keepWatch();
    }
  }

  @Override
  public void succeeded() {
    try {
      // Nothing may follow a request whose answer never ends, so anything read means the end too.
      if (socket.fill(BufferUtil.allocate(SCRATCH_BYTES)) == 0) {
        keepWatch();
      } else {
        onGone.run();
      }
    } catch (IOException e) {
      failed(e);
    }
  }

  @Override
  public void failed(Throwable cause) {
    onGone.run();
  }

  private void keepWatch() {
    socket.tryFillInterested(this);
  }
}
