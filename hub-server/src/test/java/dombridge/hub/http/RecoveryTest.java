package dombridge.hub.http;

import static dombridge.hub.http.Api.TRUSTED;
import static dombridge.hub.http.Api.base64;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.HubServer;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RecoveryTest {
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void aCutLinkCatchesUpBothWays() {
    HubServer near = hubs.start();
    HubServer far = hubs.start();
    var proxy = hubs.closeLater(new CuttingProxy(far.port()));
    Api.post(near, "link/" + base64(proxy.uri()), "", TRUSTED);
    var heard = new Heard<String>();
    near.on("far", event -> heard.add(event.name()));
    far.on("near", event -> heard.add(event.name()));
    proxy.goOffline();
    near.emit("near");
    far.emit("far");
    await().until(() -> Api.status(near).toString().contains("failing"));
    proxy.goOnline();
    assertThat(heard.next(2)).containsExactlyInAnyOrder("near", "far");
  }

  @Test
  void aStreamThatFallsBehindIsToldAndEnded() throws IOException {
    HubServer hub = hubs.start(config -> config.openEvents("a"));
    var reader = hubs.closeLater(new Socket("127.0.0.1", hub.port()));
    reader.setSoTimeout(10_000);
    reader.getOutputStream().write("GET /on/a HTTP/1.0\r\n\r\n".getBytes(UTF_8));
    reader.getInputStream().readNBytes(1);
    for (int i = 0; i < 40; i++) {
      Api.post(hub, "emit/a", "data=" + "x".repeat(400_000));
    }
    assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8).contains("SLOW_CONSUMER"))
        .isTrue();
  }
}
