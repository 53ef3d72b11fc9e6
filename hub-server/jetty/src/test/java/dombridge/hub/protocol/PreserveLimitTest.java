package dombridge.hub.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PreserveLimitTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start();
  private final RawClient sender = hubs.trusted(hub);

  private List<Integer> replayed(String pattern) {
    return hubs.trusted(hub).on(pattern).takeEvents().stream()
        .map(frame -> frame.get("data").asInt())
        .toList();
  }

  @Test
  void pastTenThousandTheOldestGoWithOneWarning() {
    hub.preserve("early");

    IntStream.range(0, 10_005).forEach(n -> sender.emit("early", String.valueOf(n)));
    sender.sync();

    assertThat(replayed("early")).isEqualTo(IntStream.range(5, 10_005).boxed().toList());
    assertThat(log.linesWith("preserved")).hasSize(1);
  }

  @Test
  void aPatternGetsSeveralNamesInTheOrderFiredAndAskingAgainLosesNothing() {
    hub.preserve("a:x");
    hub.preserve("a:y");

    sender.emit("a:y", "1").emit("a:x", "2").emit("a:y", "3").sync();
    hub.preserve("a:y");
    hubs.trusted(hub).on("**", "monitor");

    assertThat(replayed("a:*")).containsExactly(1, 2, 3);
    assertThat(replayed("a:*")).isEmpty();
  }

  @Test
  void aRequestThatWasToldItFailedIsNotKept() {
    hub.preserve("early");

    assertThat(sender.request("early", "1").at("/error/code").asText()).isEqualTo("NO_LISTENER");
    assertThat(replayed("early")).isEmpty();
  }
}
