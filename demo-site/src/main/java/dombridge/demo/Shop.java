package dombridge.demo;

import dombridge.hub.Hub;
import dombridge.topics.Topics;
import java.util.Map;

/** A peer on the JVM. The playground reaches it with Hub.remote. */
final class Shop {
  private static final Map<String, String> PRICES = Map.of("tea", "3.50", "cake", "4.20");

  private Shop() {}

  static void serve(Hub hub) {
    var topics = new Topics();
    topics.peer("shop", peer -> peer.on("price", String.class, Shop::price));
    hub.serve(topics, "shop");
  }

  private static String price(String item) {
    return PRICES.getOrDefault(String.valueOf(item), "not for sale") + ", says Java";
  }
}
