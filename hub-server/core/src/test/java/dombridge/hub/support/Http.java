package dombridge.hub.support;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** One HTTP exchange, with the target sent exactly as written. */
public record Http(int status, List<String> headers, String latin1Body) {
  public static Http get(URI server, String target, String... headers) {
    return send(server, "GET", target, headers);
  }

  public static Http post(URI server, String target, String body, String... headers) {
    return exchange(server, "POST", target, body, headers);
  }

  public static Http send(URI server, String method, String target, String... headers) {
    return exchange(server, method, target, "", headers);
  }

  private static Http exchange(
      URI server, String method, String target, String body, String... headers) {
    try (var socket = new Socket(server.getHost(), server.getPort())) {
      var request =
          new StringBuilder(
              method + " " + target + " HTTP/1.0\r\nHost: " + server.getAuthority() + "\r\n");
      List.of(headers).forEach(header -> request.append(header).append("\r\n"));
      if (!body.isEmpty()) {
        request.append("Content-Length: " + body.getBytes(StandardCharsets.UTF_8).length + "\r\n");
      }
      socket.getOutputStream().write((request + "\r\n" + body).getBytes(StandardCharsets.UTF_8));
      String all = new String(socket.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
      int split = all.indexOf("\r\n\r\n");
      return new Http(
          Integer.parseInt(all.substring(9, 12)),
          all.substring(0, split).lines().toList(),
          all.substring(split + 4));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String header(String name) {
    return headers.stream()
        .filter(line -> line.startsWith(name + ": "))
        .map(line -> line.substring(name.length() + 2))
        .findFirst()
        .orElse(null);
  }

  public byte[] body() {
    return latin1Body.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns the text of a body that is gzipped. */
  public String gunzipped() {
    try (var in = new GZIPInputStream(new ByteArrayInputStream(body()))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String text() {
    return new String(body(), StandardCharsets.UTF_8);
  }
}
