package dombridge.topics.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts the subscriptions that a publish looks at. */
class RegistryWorkTest {
  private final TopicRegistry<String> registry = new TopicRegistry<>();
  private int examined;

  @ParameterizedTest
  @ValueSource(ints = {0, 10_000})
  void anExactPublishLooksAtNoUnrelatedExactSubscription(int unrelated) {
    subscribe("shop.cart", "add");
    subscribe("shop.*", "add");
    for (int i = 0; i < unrelated; i += 2) {
      subscribe("shop.cart", "message" + i);
      subscribe("shop.other" + i, "add");
    }

    assertThat(registry.select("shop.cart", "add", true)).hasSize(2);
    assertThat(examined).isEqualTo(2);
  }

  @Test
  void aWildcardPublishLooksAtEachLiveSubscriptionOnce() {
    for (int i = 0; i < 100; i++) {
      TopicSubscription<String> entry = subscribe("shop" + i, i % 2 == 0 ? "add" : "*");
      if (i >= 30) {
        registry.remove(entry);
      }
    }

    assertThat(registry.select("shop1*", "add", true)).hasSize(11);
    assertThat(examined).isEqualTo(30);
  }

  private TopicSubscription<String> subscribe(String namespace, String message) {
    TopicSubscription<String> entry =
        new TopicSubscription<>(namespace, message, "function") {
          @Override
          boolean hears(String publishedNamespace, String publishedMessage) {
            examined++;
            return super.hears(publishedNamespace, publishedMessage);
          }
        };
    registry.add(entry);
    return entry;
  }
}
