package dombridge.browser.topics;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Site;
import dombridge.hub.HubException;
import dombridge.topics.Topics;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RemotePeerIT {
  public record Item(int count) {}

  @RegisterExtension final Site site = new Site();

  @Test
  void aPageGetsAJavaPeersResultsAndErrorsAsPromises() {
    Topics topics = new Topics();
    topics.peer(
        "shop.cart",
        peer ->
            peer.on("item.price", Item.class, item -> Map.of("cents", item.count() * 5))
                .on("clear", data -> null)
                .on(
                    "buy",
                    data -> {
                      throw new HubException("SOLD_OUT", "None left");
                    }));
    site.hub().serve(topics, "shop.cart");

    Object outcomes =
        site.open("")
            .evaluate(
                """
                () => {
                  Hub.remote("shop.cart", EventHub.connect());
                  return Promise.all([
                    Hub.publish("shop.cart", "item.price", { count: 2 }),
                    Hub.publish("shop.cart", "clear"),
                    Hub.publish("shop.*", "buy"),
                    Hub.publish("shop.cart", "buy"),
                    Hub.publish("shop.cart", "item.price", { count: "many" }),
                    Hub.publish("shop.cart", "unknown"),
                  ].map((promise) => promise.then((result) => result ?? "nothing", (error) => error.code)));
                }
                """);

    assertThat(outcomes)
        .isEqualTo(
            List.of(
                Map.of("cents", 10), "nothing", "nothing", "SOLD_OUT", "BAD_DATA", "NO_LISTENER"));
  }
}
