package dombridge.servlet.internal;

import dombridge.hub.internal.transport.http.HttpExchange.NameValue;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** A response that is ready while the container's thread still has the request. */
public final class WholeResponse {
  private final HttpServletResponse response;
  private final AsyncTransfer.Part only;
  private final Runnable afterSending;

  WholeResponse(HttpServletResponse response, AsyncTransfer.Part only, Runnable afterSending) {
    this.afterSending = afterSending;
    this.response = response;
    this.only = only;
  }

  public int status() {
    return only.status();
  }

  /** Writes it on this thread. */
  public void send() throws IOException {
    try {
      begin(response, only.status(), only.headers());
      if (only.bytes().hasRemaining()) {
        response.setContentLength(only.bytes().remaining());
        write(response, only.bytes());
      }
    } finally {
      afterSending.run();
    }
  }

  static void begin(HttpServletResponse response, int status, List<NameValue> headers) {
    response.setStatus(status);
    for (NameValue header : headers) {
      if (header.name().equals("Content-Type")) {
        response.setContentType(header.value());
      } else if (header.name().equals("Set-Cookie") || header.name().equals("Vary")) {
        response.addHeader(header.name(), header.value());
      } else {
        response.setHeader(header.name(), header.value());
      }
    }
  }

  static void write(HttpServletResponse response, ByteBuffer bytes) throws IOException {
    response
        .getOutputStream()
        .write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
  }
}
