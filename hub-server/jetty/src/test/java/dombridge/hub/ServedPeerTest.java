package dombridge.hub;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dombridge.hub.support.Hubs;
import dombridge.topics.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ServedPeerTest {
  record Item(String name, int count) {}

  record Quote(int cents) {}

  private static final Item TEA = new Item("tea", 2);

  @RegisterExtension final Hubs hubs = new Hubs();
  private final Topics served = new Topics();
  private final Topics calling = new Topics();
  private HubServer hub;

  @BeforeEach
  void definePeers() {
    hub = hubs.start();
    served.peer("shop.base", peer -> peer.on("name", Item.class, Item::name));
    served.peer(
        "shop.cart",
        List.of("shop.base"),
        peer -> peer.on("price", Item.class, item -> new Quote(item.count() * 5)));
    calling.remote("shop.cart", hub::request);
  }

  @Test
  void aPeerInAnotherModuleAnswersWithTypesAndItsMixins() {
    hubs.module(hub).serve(served, "shop.cart").ready().join();

    assertThat(calling.publish("shop.cart", "price", TEA, Quote.class).join())
        .isEqualTo(new Quote(10));
    assertThat(calling.publish("shop.cart", "name", TEA).join()).isEqualTo("tea");
  }

  @Test
  void theServingModulesAspectsAndOverridesApply() {
    hub.serve(served, "shop.cart");
    served.subscribe("shop.cart", "name", data -> CompletableFuture.completedStage("coffee"));
    served.subscribe(
        "shop.*",
        "*",
        data -> {
          String event = served.current().origin(Event.class).orElseThrow().name();
          return served.propagate().thenApply(result -> event + " gave " + result);
        });

    assertThat(calling.publish("shop.cart", "name", TEA).join())
        .isEqualTo("shop.cart:name gave coffee");
  }

  @Test
  void theNewestModuleToServeAPeerTakesItOver() {
    hub.serve(served, "shop.cart");
    Topics successor = new Topics();
    successor.peer("shop.cart", peer -> peer.on("name", data -> "from the successor"));

    hubs.module(hub).serve(successor, "shop.cart").ready().join();

    assertThat(calling.publish("shop.cart", "name", TEA).join()).isEqualTo("from the successor");
  }

  @Test
  void failuresReachTheCallerWithACode() {
    hub.serve(served, "shop.cart");
    served.subscribe(
        "shop.cart",
        "name",
        Item.class,
        item -> {
          throw item.count() == 0
              ? new HubException("SOLD_OUT", "None left")
              : new IllegalStateException("private");
        });

    assertThat(failureOf(calling.publish("shop.cart", "name", new Item("tea", 0))).code())
        .isEqualTo("SOLD_OUT");
    HubException hidden = failureOf(calling.publish("shop.cart", "name", TEA));
    assertThat(hidden.code()).isEqualTo("LISTENER_FAILED");
    assertThat(hidden).hasMessageNotContaining("private");
    HubException unfit = failureOf(calling.publish("shop.cart", "price", Map.of("count", "many")));
    assertThat(unfit.code()).isEqualTo("BAD_DATA");
    assertThat(unfit).hasMessageContaining("count");
    assertThat(failureOf(calling.publish("shop.cart", "unknown", TEA)).code())
        .isEqualTo("NO_LISTENER");
  }

  @Test
  void closingGivesUpEveryMessage() {
    hub.serve(served, "shop.cart").close();

    assertUnanswered("shop.cart:name");
    assertUnanswered("shop.cart:price");
  }

  @Test
  void aRefusedMessageLeavesNoOtherServed() {
    hub.queue("shop.cart:price", Object.class, (data, event) -> null);

    assertThat(catchThrowableOfType(HubException.class, () -> hub.serve(served, "shop.cart")))
        .hasMessageContaining("shop.cart:price");
    assertUnanswered("shop.cart:name");
  }

  @Test
  void whatCannotBeServedIsRefusedByName() {
    served.peer("shop.*", peer -> peer.on("price", data -> null));
    served.peer("audit", peer -> peer.on("**", data -> null));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> hub.serve(served, "shop.*"))
        .withMessageContaining("aspect shop.*");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hub.serve(served, "audit"))
        .withMessageContaining("audit has no message");
    assertThatIllegalStateException()
        .isThrownBy(() -> hub.serve(served, "shop.till"))
        .withMessageContaining("shop.till");
  }

  // A claim outlives its owner, so the request waits out its timeout, and either side may notice.
  private void assertUnanswered(String event) {
    assertThat(failureOf(hub.request(event, TEA, Object.class, Duration.ofMillis(100))).code())
        .isIn("NO_LISTENER", "TIMEOUT");
  }

  private static HubException failureOf(CompletableFuture<?> result) {
    return (HubException) catchThrowableOfType(CompletionException.class, result::join).getCause();
  }
}
