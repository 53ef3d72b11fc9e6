package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.service.SessionService;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplacedSignInTest {
  private final FakeHub hub = new FakeHub();
  private final SessionKeys keys = hub.connections.sessions();
  private final String cookie = keys.signIn(keys.readTicket(keys.ticket("key", "ada")));
  private final List<Boolean> acceptedAtClose = new ArrayList<>();

  // A web server's thread may read the cookie of the tab's next socket at that very moment.
  private final class Tab implements Transport {
    @Override
    public void write(ByteBuffer message, Runnable done) {
      done.run();
    }

    @Override
    public void close(String reason) {
      acceptedAtClose.add(keys.unseal(cookie) != null);
    }

    @Override
    public void abort() {}
  }

  @Test
  void itsCookieHasEndedByTheTimeItsTabIsToldToReconnect() {
    var service = new SessionService(hub.loop, hub.router, hub.connections);
    BrowserSession ada = keys.unseal(cookie);
    SocketSession socket =
        hub.connections.accept(new Tab(), new UpgradeRequest(ada.key(), true, false, null));
    hub.loop.execute(() -> socket.received("{\"op\":\"hello\",\"v\":1}", () -> {}));

    service.replace(ada);
    hub.loop.advance(3000);

    assertThat(acceptedAtClose).containsExactly(false);
  }
}
