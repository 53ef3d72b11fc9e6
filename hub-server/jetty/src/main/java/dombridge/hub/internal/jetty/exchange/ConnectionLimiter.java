package dombridge.hub.internal.jetty.exchange;

import com.sun.management.UnixOperatingSystemMXBean;
import dombridge.hub.internal.util.FairShares;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WarnOnceLog;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.nio.channels.SelectableChannel;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.io.SelectorManager;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.websocket.core.WebSocketConnection;
import org.slf4j.LoggerFactory;

/**
 * Keeps one address from taking all the memory or file descriptors with connections that the hub
 * never hears of. Past either limit, the address that holds most loses one. Thread-safe.
 */
public final class ConnectionLimiter
    implements Connection.Listener, SelectorManager.AcceptListener {
  // One that is in the middle of a request's headers.
  private static final int BYTES_PER_CONNECTION = 12 * 1024;
  private static final int MAX_PENDING_ACCEPTS = 16;

  private final WarnOnceLog fullWarning =
      new WarnOnceLog(
          LoggerFactory.getLogger(ConnectionLimiter.class),
          "Connections are being closed to make room, those of the busiest address first. For more, raise {}.");
  private final Quota quota;
  private final long maxSockets = usableFileDescriptors();
  // A closed socket no longer knows its address.
  private final Map<EndPoint, InetAddress> addresses = new ConcurrentHashMap<>();
  private final FairShares<EndPoint> all = new FairShares<>();
  private final FairShares<EndPoint> http = new FairShares<>();
  // Accepted, and so holding a file descriptor, but not yet opened.
  private final Set<Object> pendingAccepts = new HashSet<>();

  public ConnectionLimiter(Quota quota) {
    this.quota = quota;
  }

  /** Stops counting a request's connection as HTTP, because a limit of its own applies. */
  public static void exempt(Request request) {
    var limiter = request.getConnectionMetaData().getConnector().getBean(ConnectionLimiter.class);
    if (limiter != null) {
      limiter.leaveHttp(socketOf(request.getConnectionMetaData().getConnection()));
    }
  }

  // The acceptor waits here. In a burst it would take every file descriptor before one was counted.
  @Override
  public synchronized void onAccepting(SelectableChannel channel) {
    try {
      while (pendingAccepts.size() >= MAX_PENDING_ACCEPTS) {
        wait();
      }
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
    }
    pendingAccepts.add(channel);
  }

  @Override
  public void onAcceptFailed(SelectableChannel channel, Throwable cause) {
    acceptNext(channel);
  }

  // It is called for each layer on a socket: TLS, then HTTP, and then perhaps the WebSocket.
  @Override
  public void onOpened(Connection connection) {
    EndPoint socket = socketOf(connection);
    try {
      InetAddress address = FairShares.addressOf(socket.getRemoteSocketAddress());
      if (addresses.putIfAbsent(socket, address) == null) {
        admit(socket, address);
      } else if (connection instanceof WebSocketConnection) {
        leaveHttp(socket);
      }
    } finally {
      acceptNext(socket.getTransport());
    }
  }

  @Override
  public void onClosed(Connection connection) {
    EndPoint socket = socketOf(connection);
    if (!socket.isOpen()) {
      forget(socket);
    }
  }

  private synchronized void acceptNext(Object channel) {
    if (pendingAccepts.remove(channel)) {
      notifyAll();
    }
  }

  private void admit(EndPoint socket, InetAddress address) {
    boolean outOfSockets = all.size() >= maxSockets;
    EndPoint evicted = outOfSockets ? all.evictFor(address) : null;
    all.add(address, socket);
    quota.acquire(BYTES_PER_CONNECTION);
    http.add(address, socket);
    if (outOfSockets) {
      close(evicted == null ? socket : evicted, "the limit on open files (ulimit -n)");
    } else if (quota.isExceeded() && (evicted = http.evict()) != null) {
      quota.release(BYTES_PER_CONNECTION);
      close(evicted, "--max-memory or java's -Xmx");
    }
    // It may have closed before it was counted.
    if (!socket.isOpen()) {
      addresses.put(socket, address);
      forget(socket);
    }
  }

  private void close(EndPoint socket, String limit) {
    fullWarning.warn(limit);
    forget(socket);
    socket.close();
  }

  private void leaveHttp(EndPoint socket) {
    InetAddress address = addresses.get(socket);
    if (address != null && http.remove(address, socket)) {
      quota.release(BYTES_PER_CONNECTION);
    }
  }

  private void forget(EndPoint socket) {
    leaveHttp(socket);
    InetAddress address = addresses.remove(socket);
    if (address != null) {
      all.remove(address, socket);
    }
  }

  static EndPoint socketOf(Connection connection) {
    EndPoint endPoint = connection.getEndPoint();
    while (endPoint instanceof EndPoint.Wrapper wrapper) {
      endPoint = wrapper.unwrap();
    }
    return endPoint;
  }

  // Some are left for the application's own files, and for sockets that are still closing.
  private static long usableFileDescriptors() {
    if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix) {
      long free = unix.getMaxFileDescriptorCount() - unix.getOpenFileDescriptorCount();
      return free <= 0 ? Long.MAX_VALUE : free - Math.min(free / 4, 1024);
    }
    return Long.MAX_VALUE;
  }
}
