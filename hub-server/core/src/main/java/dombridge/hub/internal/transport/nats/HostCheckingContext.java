package dombridge.hub.internal.transport.nats;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.security.SecureRandom;
import java.util.function.Supplier;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLContextSpi;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;

/**
 * Makes the JDK check a server's certificate against a host name. The NATS client checks none, and
 * takes only a context. It uses that for one thing, to layer TLS over a socket, so the rest is
 * unsupported rather than left unchecked.
 */
final class HostCheckingContext extends SSLContextSpi {
  private final SSLSocketFactory sockets;
  private final Supplier<String> expectedHost;

  private HostCheckingContext(SSLSocketFactory sockets, Supplier<String> expectedHost) {
    this.sockets = sockets;
    this.expectedHost = expectedHost;
  }

  static SSLContext around(SSLContext context, Supplier<String> expectedHost) {
    var checking = new HostCheckingContext(context.getSocketFactory(), expectedHost);
    return new SSLContext(checking, context.getProvider(), context.getProtocol()) {};
  }

  @Override
  protected SSLSocketFactory engineGetSocketFactory() {
    return new SSLSocketFactory() {
      // The address is of no use: the NATS client has resolved the name by now.
      @Override
      public Socket createSocket(Socket plain, String address, int port, boolean autoClose)
          throws IOException {
        var socket = (SSLSocket) sockets.createSocket(plain, expectedHost.get(), port, autoClose);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        return socket;
      }

      @Override
      public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(String host, int port, InetAddress from, int fromPort) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port, InetAddress from, int fromPort) {
        throw new UnsupportedOperationException();
      }

      @Override
      public String[] getDefaultCipherSuites() {
        return sockets.getDefaultCipherSuites();
      }

      @Override
      public String[] getSupportedCipherSuites() {
        return sockets.getSupportedCipherSuites();
      }
    };
  }

  @Override
  protected void engineInit(KeyManager[] keys, TrustManager[] trust, SecureRandom random) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected SSLServerSocketFactory engineGetServerSocketFactory() {
    throw new UnsupportedOperationException();
  }

  @Override
  protected SSLEngine engineCreateSSLEngine() {
    throw new UnsupportedOperationException();
  }

  @Override
  protected SSLEngine engineCreateSSLEngine(String host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  protected SSLSessionContext engineGetServerSessionContext() {
    throw new UnsupportedOperationException();
  }

  @Override
  protected SSLSessionContext engineGetClientSessionContext() {
    throw new UnsupportedOperationException();
  }
}
