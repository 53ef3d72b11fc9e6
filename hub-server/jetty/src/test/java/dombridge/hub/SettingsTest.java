package dombridge.hub;

import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A setting takes effect, or the log says why it does not. */
class SettingsTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();

  record Price(int netCents) {}

  @Test
  void aMapperOfYourOwnAppliesToYourDataAndNotToTheProtocol() {
    UnaryOperator<ObjectMapper> own =
        standard ->
            new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.UPPER_SNAKE_CASE)
                .enable(SerializationFeature.INDENT_OUTPUT);
    var heard = new Heard<String>();
    HubServer hub =
        hubs.start(
            config ->
                config
                    .objectMapper(own)
                    .authenticate(who -> Admission.as("" + who.auth(Price.class).netCents())));
    hub.handle("double", Price.class, (price, event) -> new Price(2 * price.netCents()));
    hub.handle(
        "refuse",
        Price.class,
        (price, event) -> {
          throw new HubException("NO", "No.", price);
        });
    HubClient client =
        hubs.closeLater(
            HubClient.connect(
                hub.uri().toString(), config -> config.secret(Hubs.SECRET).objectMapper(own)));
    client.onConnected(who -> heard.add(who.user()));
    client.on("job", event -> heard.add(event.task().status() + event.json()));

    RawClient page = hubs.socket(hub).hello(",'auth':{'NET_CENTS':7}");
    assertThat(heard.next()).isEqualTo("7");
    assertThat(page.request("double", "{'NET_CENTS':2}").get("data"))
        .hasToString("{\"NET_CENTS\":4}");
    assertThat(page.request("refuse", "{'NET_CENTS':2}").at("/error/data/NET_CENTS").asInt())
        .isEqualTo(2);
    assertThat(result(client.request("double", new Price(3), Price.class))).isEqualTo(new Price(6));
    hub.startTask("job", new Price(1));
    assertThat(heard.next()).isEqualTo("STARTED{\"NET_CENTS\":1}");
  }

  @ParameterizedTest
  @CsvSource({
    "save, domready, did you mean \"dom-ready\"",
    "save, DOMContentLoaded, did you mean \"dom-ready\"",
    "save, startHover, did you mean \"start-hover\"",
    "save, onclick, did you mean \"click\"",
    "save, keyUp, did you mean \"keyup\"",
    "#save, do, CSS selector",
    "'save,load', do, CSS selector"
  })
  void aListenerThatWouldNeverRunIsPointedOut(String types, String kind, String advice) {
    hubs.create(config -> {}).dom(types).on(kind, event -> {});

    assertThat(log.text()).contains(advice);
  }

  @Test
  void ordinaryListenersAreNot() {
    Hub hub = hubs.create(config -> {});
    Stream.of("do", "dom-ready", "click", "keyup", "sl-change", "ionChange", "online")
        .forEach(kind -> hub.dom("save todo:add").on(kind, event -> {}));
    Stream.of("dombridge:*", "dombridge:dom-ready", "dombridge:do:a")
        .forEach(name -> hub.on(name, event -> {}));

    assertThat(log.text()).isEmpty();
  }

  @Test
  void whatElseDoesNothingIsPointedOutToo(@TempDir Path folder) {
    hubs.create(config -> config.port(8080).secretFile(folder.resolve("secret")))
        .on("dombridge:do", event -> {});
    hubs.module(hubs.start().uri().resolve("?token=private"));

    assertThat(log.text())
        .contains("opens no port", "is not read", "with an element type", "query")
        .doesNotContain("private");
    assertThatThrownBy(() -> HubClient.connect("http://my_hub:5883", Hubs.SECRET))
        .hasMessageContaining("underscore");
  }

  @Test
  void aClientLogsAnOutageThatBeginsAfterItHasConnected() {
    HubServer hub = hubs.start();
    hubs.module(hub).on("a", event -> {});
    hub.close();
    await().until(() -> log.text().contains("Cannot reach the hub"));

    hubs.start(config -> config.port(hub.port()));
    await().until(() -> log.text().contains("Reached the hub"));
  }
}
