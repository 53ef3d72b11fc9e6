package dombridge.hub.internal.client;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.HubClient;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.Presence;
import dombridge.hub.Subscription;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.CuttingProxy;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HubClientTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  @Test
  void aModuleStartedBeforeItsHubCatchesUp() {
    var proxy = hubs.closeLater(new CuttingProxy(1));
    proxy.goOffline();
    HubClient module = hubs.module(proxy.uri());
    Subscription handler = module.handle("ask", Integer.class, (n, event) -> n + 1);
    var early = module.request("ask", 1, Integer.class, Duration.ofMinutes(1));
    assertThat(module.isConnected()).isFalse();
    assertThat(handler.ready()).isNotDone();

    proxy.retarget(hubs.start().port());
    proxy.goOnline();

    assertThat(result(early)).isEqualTo(2);
    assertThat(handler.ready()).isCompleted();
    assertThat(log.linesWith("Cannot reach the hub")).hasSize(1);
  }

  @Test
  void aRefusalThatComesLateIsNotLost() {
    HubServer hub = hubs.start();
    hub.queue("job", Void.class, (none, event) -> null);
    var proxy = hubs.closeLater(new CuttingProxy(hub.port()));
    proxy.goOffline();
    HubClient module = hubs.module(proxy.uri());
    var errors = new Heard<HubException>();
    module.onError(errors::add);

    Subscription handler = module.handle("job", Void.class, (none, event) -> null);
    proxy.goOnline();

    assertThat(errors.next().code()).isEqualTo("FORBIDDEN");
    assertThat(failure(handler.ready()).code()).isEqualTo("FORBIDDEN");
  }

  @Test
  void afterARestartItReportsAGapAndTakesUpWhereItWasButForWhatItLost() {
    HubServer first = hubs.start();
    var proxy = hubs.closeLater(new CuttingProxy(first.port()));
    HubClient module = hubs.module(proxy.uri());
    var news = new Heard<String>();
    module.onGap(() -> news.add("gap"));
    module.onReplaced(news::add);
    module.preserveLast("price");
    module.handle("kept", Void.class, (none, event) -> "module");
    module.handle("lost", Void.class, (none, event) -> "module");
    first.handle("lost", Void.class, (none, event) -> "successor");
    assertThat(news.next()).isEqualTo("lost");

    HubServer second = hubs.start();
    proxy.retarget(second.port());
    first.close();

    assertThat(news.next()).isEqualTo("gap");
    module.emit("price", 7);
    assertThat(result(module.request("kept", null, String.class))).isEqualTo("module");
    assertThat(failure(module.request("lost", null, String.class)).code()).isEqualTo("NO_LISTENER");
    assertThat(hubs.trusted(second).on("price").event("price").get("data").asInt()).isEqualTo(7);
  }

  @Test
  void aWrongSecretFailsAtOnce() {
    String url = hubs.start().uri().toString();

    assertThatThrownBy(() -> HubClient.connect(url, "not-the-hubs-secret"))
        .asString()
        .contains("UNAUTHORIZED");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://%s", "HTTP://%s/", "ws://%s/hub", " ws://%s/hub/?ignored "})
  void theAddressMayBeWrittenInSeveralWays(String form) {
    String url = form.formatted(hubs.start().uri().getAuthority());

    assertThat(hubs.closeLater(HubClient.connect(url, Hubs.SECRET)).isConnected()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"localhost:5883", "ftp://localhost", "http://", "not a url?token=private"})
  void anUnusableAddressIsExplained(String url) {
    assertThatThrownBy(() -> HubClient.connect(url, Hubs.SECRET))
        .hasMessageContaining("http(s)://HOST:PORT")
        .message()
        .doesNotContain("private");
  }

  @Test
  void itsNameShowsInPresence() {
    HubServer hub = hubs.start();
    var arrivals = new Heard<Presence>();
    hub.onConnected(arrivals::add);

    hubs.closeLater(
        HubClient.connect(
            hub.uri().toString(), config -> config.secret(Hubs.SECRET).name("billing")));

    assertThat(arrivals.next())
        .returns("billing", Presence::name)
        .returns(true, Presence::isTrusted);
  }
}
