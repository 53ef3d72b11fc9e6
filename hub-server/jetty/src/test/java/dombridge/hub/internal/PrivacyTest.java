package dombridge.hub.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Admission;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** No event data, secret, cookie or query string reaches the log, a toString or the metrics. */
class PrivacyTest {
  private static final String PRIVATE = "hunter2";

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();

  @Test
  void notEvenWhenEverythingGoesWrong() {
    var described = new Heard<String>();
    HubServer hub =
        hubs.start(
            config ->
                config.authenticate(
                    handshake -> {
                      described.add(handshake.toString());
                      return Admission.anonymous();
                    }));
    hub.handle("count", Integer.class, (count, event) -> count);
    hub.on(
        "fail",
        event -> {
          described.add(hub + " " + event + " " + hub.session(event.session()));
          throw new IllegalStateException("broken");
        });
    String cookie = "Cookie: login=" + PRIVATE;
    String data = "'" + PRIVATE + "'";
    RawClient module = hubs.trusted(hub).on("who");
    RawClient page = hubs.socket(hub, cookie).hello(",'auth':" + data).emit("who", data);
    String session = module.event("who").get("session").asText();

    page.request("count", data);
    page.request("fail", data);
    page.send("{'op':'emit','data':" + data + ",}").closeCode();
    hubs.socket(hub).send("{'op':'hello','v':1,'token':" + data + "}").closeCode();
    for (String route : List.of("/hub", "/emit/a", "/missing", "/%zz")) {
      Http.get(hub.uri(), route + "?key=" + PRIVATE, cookie, "Origin: https://other.example");
    }

    String metrics = Http.get(hub.uri(), "/metrics", "Authorization: Bearer " + Hubs.SECRET).text();
    assertThat(described.next(2) + log.text() + metrics)
        .contains("broken", "other.example", "dombridge_failures_total")
        .doesNotContain(PRIVATE, Hubs.SECRET, session);
  }
}
