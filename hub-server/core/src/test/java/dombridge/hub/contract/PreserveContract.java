package dombridge.hub.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Hub;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.util.List;
import org.junit.jupiter.api.Test;

interface PreserveContract extends Scene {
  private void emitAll(String name, Integer... values) {
    for (Integer value : values) {
      other().emit(name, value);
    }
    // Answered only once the hub has dealt with what came before.
    other().preserveLast("barrier");
  }

  private Heard<Integer> listen(Hub hub, String pattern) {
    var heard = new Heard<Integer>();
    hub.on(pattern, Integer.class, (n, event) -> heard.add(n));
    return heard;
  }

  @Test
  default void preserveKeepsEverythingForTheNextListenerOnly() {
    module().preserve("early");
    emitAll("early", 1, 2, 3);

    Heard<Integer> first = listen(module(), "early");
    Heard<Integer> second = listen(newModule(), "early");
    emitAll("early", 4);

    assertThat(first.next(4)).containsExactly(1, 2, 3, 4);
    assertThat(second.next()).isEqualTo(4);
  }

  @Test
  default void preserveOnceKeepsTheFirst() {
    module().preserveOnce("early");
    emitAll("early", 1, 2);

    Heard<Integer> heard = listen(module(), "ear*");
    emitAll("early", 3);

    assertThat(heard.next(2)).containsExactly(1, 3);
  }

  @Test
  default void preserveLastGivesTheNewestToEveryLaterListenerOnce() {
    other().preserveLast("price");
    emitAll("price", 1, 2);

    List<Heard<Integer>> listeners =
        List.of(listen(module(), "price"), listen(module(), "price"), listen(newModule(), "**"));
    emitAll("price", 3);

    listeners.forEach(heard -> assertThat(heard.next(2)).containsExactly(2, 3));
  }

  @Test
  default void aOnceListenerGetsTheOldestOnly() {
    module().preserve("early");
    emitAll("early", 1, 2);
    var heard = new Heard<Integer>();

    module().once("early", event -> heard.add(event.data(Integer.class)));
    Heard<Integer> later = listen(module(), "early");
    emitAll("early", 3);

    assertThat(later.next()).isEqualTo(3);
    assertThat(heard.rest()).containsExactly(1);
  }

  @Test
  default void aListenerThatMayNotHearItNeitherGetsNorUsesUpWhatIsPreserved() {
    module().preserve("private");
    module().preserveLast("open:price");
    emitAll("private", 1);
    emitAll("open:price", 2);

    RawClient page = page().on("**").on("private");

    assertThat(page.takeEventNames()).containsExactly("open:price");
    assertThat(listen(module(), "private").next()).isEqualTo(1);
  }

  @Test
  default void aListenerAddedWhileAnEventIsOnItsWayHearsItOnce() {
    module().preserveLast("price");
    listen(module(), "pri*");

    for (int price = 0; price < 40; price += 2) {
      module().emit("price", price);
      Heard<Integer> late = listen(module(), "price");
      module().emit("price", price + 1);

      assertThat(late.next(2)).containsExactly(price, price + 1);
    }
  }
}
