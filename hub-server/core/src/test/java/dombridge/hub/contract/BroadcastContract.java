package dombridge.hub.contract;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.Event;
import dombridge.hub.HubException;
import dombridge.hub.Subscription;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;

interface BroadcastContract extends Scene {
  record Order(String item, int count, LocalDate due, BigDecimal price, BigInteger serial) {}

  @Test
  default void aBroadcastReachesEveryListenerTheSenderIncluded() {
    var heard = new Heard<String>();
    module().on("user:*", event -> heard.add("wildcard " + event.name()));
    module().on("user:add-1.0", event -> heard.add("exact"));
    other().on("user:add-1.0", event -> heard.add("sender"));

    other().emit("user:add:deeper");
    other().emit("user:add-1.0");

    assertThat(heard.next(3)).containsExactlyInAnyOrder("wildcard user:add-1.0", "exact", "sender");
  }

  @Test
  default void typedDataArrivesExact() {
    var order =
        new Order(
            "tea \"😀\" \ud800\n",
            2,
            LocalDate.of(2026, 2, 28),
            new BigDecimal("0.10"),
            BigInteger.TEN.pow(40));
    var heard = new Heard<Order>();
    module().on("order", Order.class, (data, event) -> heard.add(data));

    other().emit("order", order);

    assertThat(heard.next()).isEqualTo(order);
  }

  @Test
  default void anEventSaysWhoSentIt() {
    var heard = new Heard<Event>();
    module().on("note", heard::add);
    RawClient page = page();

    page.emit("note", "{'private':'words'}");
    Event fromPage = heard.next();
    other().emit("note");
    Event fromModule = heard.next();

    assertThat(fromPage.isTrusted()).isFalse();
    assertThat(fromPage.connection()).isEqualTo(page.connection());
    assertThat(fromPage.session()).isNotEmpty();
    assertThat(fromPage.data(Object.class)).isEqualTo(Map.of("private", "words"));
    assertThat(fromPage.toString()).doesNotContain("words", fromPage.session());
    assertThat(fromModule.isTrusted()).isTrue();
    assertThat(fromModule.session()).isNull();
    assertThat(fromModule.json()).isNull();
    assertThat(fromModule.isRequest()).isFalse();
  }

  @Test
  default void onceHearsOneEventEvenIfItEmitsItsOwn() {
    var once = new Heard<Integer>();
    var all = new Heard<Integer>();
    module()
        .once(
            "tick",
            event -> {
              once.add(event.data(Integer.class));
              module().emit("tick", 3);
            });
    module().on("tick", Integer.class, (n, event) -> all.add(n));

    other().emit("tick", 1);
    other().emit("tick", 2);

    assertThat(all.next(3)).containsExactlyInAnyOrder(1, 2, 3);
    assertThat(once.rest()).containsExactly(1);
  }

  @Test
  default void closingOneSubscriptionLeavesItsTwin() {
    var heard = new Heard<String>();
    Subscription first = module().on("tick", event -> heard.add("first"));
    module().on("tick", event -> heard.add("second"));

    first.close();
    first.close();
    other().emit("tick");

    assertThat(heard.next()).isEqualTo("second");
    assertThat(first.ready()).isCompleted();
  }

  @Test
  default void aListenerThatThrowsIsLoggedAndTheRestStillRun() {
    var heard = new Heard<String>();
    module()
        .on(
            "tick",
            event -> {
              throw new AssertionError("broken listener");
            });
    module().on("tick", event -> heard.add("ran"));

    other().emit("tick", "private words");

    assertThat(heard.next()).isEqualTo("ran");
    assertThat(log().text()).contains("broken listener").doesNotContain("private words");
  }

  @Test
  default void aWildcardDoesNotOverhearReservedNamesMeantForAnotherListener() {
    var heard = new Heard<String>();
    module().on("**", event -> heard.add("wildcard " + event.name()));
    module().dom("save").on("do", event -> heard.add("dom"));
    RawClient page = page();

    page.request("dombridge:do:save", "{}");
    page.emit("plain", "1");

    assertThat(heard.next(2)).containsExactly("dom", "wildcard plain");
  }

  @Test
  default void aMonitorGetsACopyOfEverythingAndCannotAnswer() {
    var copies = new Heard<Event>();
    module()
        .monitor(
            "job:*",
            event -> {
              event.reply("from the monitor");
              copies.add(event);
            });
    other().handle("job:claimed", Void.class, (none, event) -> "from the owner");

    assertThat(result(other().request("job:claimed", null, String.class)))
        .isEqualTo("from the owner");
    assertThat(failure(other().request("job:unheard", null, String.class)).code())
        .isEqualTo("NO_LISTENER");

    assertThat(copies.next(2))
        .noneMatch(Event::isRequest)
        .extracting(Event::name)
        .containsExactlyInAnyOrder("job:claimed", "job:unheard");
  }

  @Test
  default void aMistakeInACallThrowsAtOnce() {
    assertThatThrownBy(() -> module().emit("a:*"))
        .hasToString(
            "HubException BAD_NAME: Remove the * from the name: wildcards are for listening.");
    assertThatThrownBy(() -> module().on("", event -> {})).asString().contains("BAD_NAME");
    assertThatThrownBy(() -> module().emit("a", new Object()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("java.lang.Object");
  }

  @Test
  default void anEmitThatIsRefusedLaterGoesToOnErrorAndTheLog() {
    var errors = new Heard<HubException>();
    module().onError(errors::add);

    module().emit("eventClient:done");
    HubException forbidden = errors.next();
    module().emit("big", "x".repeat(600_000));

    assertThat(forbidden.code()).isEqualTo("FORBIDDEN");
    assertThat(errors.next()).asString().contains("TOO_LARGE", "\"big\"", "--max-message");
    assertThat(log().text()).contains("FORBIDDEN", "TOO_LARGE");
  }
}
