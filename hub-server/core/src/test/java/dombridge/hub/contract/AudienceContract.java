package dombridge.hub.contract;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Html;
import dombridge.hub.Subscription;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

interface AudienceContract extends Scene {
  /** Returns the names of what each page has been sent so far. */
  private List<List<String>> sentTo(RawClient... pages) {
    module().pages().emit("end", null);
    List<List<String>> names = new ArrayList<>();
    for (RawClient page : pages) {
      page.event("end");
      names.add(page.takeEventNames());
    }
    return names;
  }

  private String sessionOf(RawClient page) {
    var heard = new Heard<String>();
    Subscription subscription = module().on("hello", event -> heard.add(event.session()));
    page.emit("hello", "1");
    String session = heard.next();
    subscription.close();
    return session;
  }

  @Test
  default void eachAddressReachesItsConnectionsAndNoOthers() {
    RawClient tab = page();
    RawClient sibling = page(tab.cookieHeader());
    RawClient stranger = page().on("open:**");
    String session = sessionOf(tab);
    module()
        .room("a b.>*ü")
        .join(module().page(sibling.connection()))
        .join(module().page(stranger.connection()));

    module().page(tab.connection()).emit("open:one", 1);
    module().session(session).emit("open:session", 1);
    module().room("a b.>*ü").emit("open:room", 1);
    module().room("empty").emit("open:nobody", 1);

    assertThat(sentTo(tab, sibling, stranger))
        .containsExactly(
            List.of("open:one", "open:session"),
            List.of("open:session", "open:room"),
            List.of("open:room"));
  }

  @Test
  default void everyPatchHasItsShapeOnTheWire() {
    RawClient page = page();
    sessionOf(page);

    module()
        .pages()
        .text("a", "t")
        .value("a", "v")
        .html("a", Html.raw("<i>"))
        .append("a", Html.raw("<b>"))
        .prepend("a", Html.raw("<u>"))
        .remove("a")
        .attr("a", "title", "x")
        .attr("a", "title", null)
        .toggleClass("a", "on", false)
        .focus("a")
        .reset("a")
        .navigate("/next");

    assertThat(IntStream.range(0, 12).mapToObj(n -> page.event("eventHub:patch").at("/data/0")))
        .extracting(
            patch ->
                String.join(
                    " ",
                    patch.get("do").asText(),
                    patch.path("selector").asText(),
                    patch.path("name").asText(),
                    patch.path("value").asText("")))
        .containsExactly(
            "text a  t",
            "value a  v",
            "html a  <i>",
            "append a  <b>",
            "prepend a  <u>",
            "remove a  ",
            "attr a title x",
            "attr a title ",
            "class a on false",
            "focus a  ",
            "reset a  ",
            "navigate   /next");
  }

  @Test
  default void aPageAnswersARequestSentToIt() {
    RawClient page = page();

    var reply = module().page(page.connection()).request("confirm", "Sure?", Boolean.class);
    page.answer(page.event("confirm"), "true");

    assertThat(result(reply)).isTrue();
    assertThat(failure(module().page("gone").request("confirm", null, Boolean.class)).code())
        .isEqualTo("NO_LISTENER");
    assertThat(failure(module().room("empty").request("confirm", null, Boolean.class)).code())
        .isEqualTo("NO_LISTENER");
  }

  @Test
  default void aRoomListsItsMembersUntilTheyLeaveOrEnd() {
    RawClient stays = page();
    RawClient leaves = page();
    RawClient ends = page();
    var room = module().room("lobby");
    for (RawClient page : List.of(stays, leaves, ends)) {
      room.join(module().page(page.connection()));
    }
    room.join(module().page(stays.connection())).join(module().page("already gone"));
    assertThat(result(room.members())).hasSize(3);

    room.leave(module().page(leaves.connection()));
    ends.leave();

    await()
        .untilAsserted(
            () -> assertThat(result(room.members())).containsExactly(stays.connection()));
    assertThat(result(other().room("lobby").members())).containsExactly(stays.connection());
  }

  @Test
  default void presenceFramesAPagesEvents() {
    var heard = new Heard<String>();
    module().onConnected(who -> heard.add("connected " + who.connection() + " " + who.isTrusted()));
    module()
        .onDisconnected(
            who -> heard.add("disconnected " + who.connection() + " " + (who.session() != null)));
    module().on("note", event -> heard.add("note"));

    RawClient page = page();
    page.emit("note", "1").leave();

    assertThat(heard.next(3))
        .containsExactly(
            "connected " + page.connection() + " false",
            "note",
            "disconnected " + page.connection() + " true");
  }

  @Test
  default void kickingEndsEveryTabOfASessionAndNoOther() {
    RawClient tab = page();
    RawClient sibling = page(tab.cookieHeader());
    RawClient stranger = page();
    String session = sessionOf(tab);

    module().session(session).kick();

    assertThat(tab.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(sibling.closeCode()).isEqualTo("UNAUTHORIZED");
    assertThat(sessionOf(stranger)).isNotEmpty();
    assertThat(sessionOf(page(tab.cookieHeader()))).isNotEqualTo(session);
  }
}
