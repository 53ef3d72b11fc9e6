package dombridge.hub.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.DomEvent;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** A listener's updates for its page arrive together, and never out of order. */
interface UpdatesContract extends Scene {
  String CLICK = "'op':'emit','event':'dombridge:do:a','data':{}";

  /** Returns what a page gets before the answer to its click: each list's selectors, or a name. */
  private List<String> click(Listener<DomEvent> listener) {
    module().dom("a").on("do", listener);
    RawClient page = page();
    page.reply(page.start(CLICK));
    return page.messages.stream()
        .flatMap(String::lines)
        .takeWhile(frame -> !frame.contains("\"op\":\"reply\""))
        .map(RawClient::json)
        .filter(
            frame -> frame.has("event") && !frame.get("event").asText().startsWith("eventClient:"))
        .map(UpdatesContract::describe)
        .toList();
  }

  private static String describe(JsonNode event) {
    String selectors = String.join("", event.path("data").findValuesAsText("selector"));
    return selectors.isEmpty() ? event.get("event").asText() : selectors;
  }

  @Test
  default void aListenersUpdatesForItsPageAreOneListBeforeItsAnswer() {
    RawClient stranger = page();
    assertThat(
            click(
                event -> {
                  event.page().text("a", "").focus("b");
                  module().page(stranger.connection()).text("x", "");
                  module().page(event.connection()).reset("c");
                }))
        .containsExactly("abc");
  }

  @Test
  default void whatCouldOvertakeAnUpdateSendsItFirst() {
    assertThat(
            click(
                event -> {
                  event.page().focus("a").emit("direct", 1).focus("b");
                  CompletableFuture.runAsync(() -> module().pages().focus("w")).join();
                  event.page().focus("c");
                  CompletableFuture.runAsync(() -> event.page().focus("d")).join();
                  event.reply(1);
                }))
        .containsExactly("a", "direct", "b", "w", "cd");
  }

  @Test
  default void theUpdatesOfAListenerThatThrowsStillArrive() {
    assertThat(
            click(
                event -> {
                  event.page().focus("a").focus("b");
                  throw new HubException("NO", "No.");
                }))
        .containsExactly("ab");
  }

  @Test
  default void aListOverTheMessageLimitIsSplit() {
    String large = "é".repeat(100_000);
    assertThat(
            click(
                event ->
                    event.page().text("a", large).text("b", large).text("c", large).focus("d")))
        .containsExactly("ab", "cd");
  }

  @Test
  default void theUpdatesOfAStageAreOneListToo() {
    var stage = new CompletableFuture<Void>();
    var heard = new Heard<DomEvent>();
    module().dom("a").on("do", event -> event.reply(stage));
    module().dom("a").on("do", heard::add);
    module().on("after", event -> event.page().focus("z"));
    RawClient page = page();
    page.start(CLICK);
    // The end of any listener sends the page's updates. This one's shows that both have ended,
    // which an answer would not, since it goes out earlier.
    page.emit("after", "1");
    assertThat(describe(page.event("eventHub:patch"))).isEqualTo("z");

    heard.next().page().focus("a").focus("b");
    stage.complete(null);

    assertThat(describe(page.event("eventHub:patch"))).isEqualTo("ab");
  }

  @Test
  default void aListenerMayShowProgressAndThenBlockOrAskThePage() {
    var seen = new CountDownLatch(1);
    module()
        .dom("a")
        .on(
            "do",
            event -> {
              event.page().text("working", "");
              seen.await();
              event.reply(event.page().focus("asking").request("sure", 1, Boolean.class).get());
            });
    RawClient page = page();
    long id = page.start(CLICK);

    assertThat(describe(page.event("eventHub:patch"))).isEqualTo("working");
    seen.countDown();
    JsonNode question = page.event("sure");
    assertThat(page.takeEvents()).map(UpdatesContract::describe).contains("asking");
    page.answer(question, "true");
    assertThat(page.reply(id).get("data").asBoolean()).isTrue();
  }

  @Test
  default void dialogsScrollingAndNoticesHaveTheirShapeOnTheWire() {
    module()
        .dom("a")
        .on(
            "do",
            event -> event.page().showModal("a").closeDialog("b").scrollTo("c").notice("<d>"));
    RawClient page = page();
    page.start(CLICK);

    assertThat(page.event("eventHub:patch").get("data"))
        .isEqualTo(
            RawClient.json(
                "[{'do':'showModal','selector':'a'},{'do':'closeDialog','selector':'b'},"
                    + "{'do':'scrollTo','selector':'c'},{'do':'notice','value':'<d>'}]"));
  }

  @Test
  default void aListenersOwnFieldErrorsComeInThePagesOrder() {
    module()
        .dom("a")
        .on(
            "input",
            event -> {
              throw HubException.invalid(Map.of("x", "1", "y", "2", "z", event.changedField()));
            });

    JsonNode error =
        page()
            .request("dombridge:input:a", "{'field':'y','form':{'z':'','x':'','y':''}}")
            .get("error");

    assertThat(error.get("code").asText()).isEqualTo("BAD_DATA");
    assertThat(error.get("data"))
        .hasToString("{\"field\":\"z\",\"fields\":{\"z\":\"y\",\"x\":\"1\",\"y\":\"2\"}}");
  }
}
