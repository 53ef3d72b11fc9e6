package dombridge.hub.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a WebSocket client writes. */
public final class WebSocketBytes {
  private WebSocketBytes() {}

  public static byte[] upgradeRequest(URI hub, String... headers) {
    var request = new ArrayList<>(List.of(headers));
    String query = hub.getRawQuery() == null ? "" : "?" + hub.getRawQuery();
    request.add(0, "GET " + hub.getPath() + "hub" + query + " HTTP/1.1");
    if (request.stream().noneMatch(line -> line.startsWith("Host:"))) {
      request.add("Host: " + hub.getAuthority());
    }
    request.addAll(
        List.of("Upgrade: websocket", "Connection: Upgrade", "Sec-WebSocket-Version: 13"));
    request.add("Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n\r\n");
    return String.join("\r\n", request).getBytes(UTF_8);
  }

  public static byte[] frame(int opCode, boolean last, byte[] payload) {
    ByteBuffer out = ByteBuffer.allocate(14 + payload.length);
    out.put((byte) ((last ? 0x80 : 0) | opCode));
    if (payload.length < 126) {
      out.put((byte) (0x80 | payload.length));
    } else if (payload.length < 65_536) {
      out.put((byte) (0x80 | 126)).putShort((short) payload.length);
    } else {
      out.put((byte) (0x80 | 127)).putLong(payload.length);
    }
    out.putInt(0).put(payload); // A mask of zero leaves the payload as it is.
    return Arrays.copyOf(out.array(), out.position());
  }
}
