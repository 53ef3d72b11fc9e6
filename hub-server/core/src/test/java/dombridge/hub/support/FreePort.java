package dombridge.hub.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A loopback port for a program that must be told its port before it starts. */
public final class FreePort {
  private FreePort() {}

  /**
   * Returns a port that is left in TIME_WAIT. A server can still bind it by its number, but for a
   * minute the system gives it to no other test that asks for any free port.
   */
  public static int reserve() {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (var server = new ServerSocket(0, 1, loopback);
        var client = new Socket(loopback, server.getLocalPort())) {
      // The end that closes first is the one that waits.
      server.accept().close();
      return client.getPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
