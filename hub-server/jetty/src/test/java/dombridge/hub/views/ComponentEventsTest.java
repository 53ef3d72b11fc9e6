package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.events.Filter;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.Subscription;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Who gets an event from within components, whatever the page claims. */
@ParameterizedClass(name = "in a module: {0}")
@ValueSource(booleans = {false, true})
class ComponentEventsTest {
  private static final String GO = "<button rel='dombridge go' value='1'></button>";

  @RegisterExtension final Hubs hubs = new Hubs();
  @Parameter boolean inModule;
  private final Heard<String> heard = new Heard<>();
  private HubServer server;
  private Hub hub;
  private ViewClient page;

  @BeforeEach
  void start() {
    server = hubs.start();
    hub = inModule ? hubs.module(server) : server;
  }

  private void visit(View.Factory factory) {
    hub.view("/", factory);
    page = ViewClient.visit(hubs, server, "/");
  }

  /** Draws a component whose root has its key as a class, and that listens for these types. */
  private Html part(Tab parent, String key, String types, Object content) {
    return parent.component(
        key,
        tab -> {
          if (!types.isEmpty()) {
            tab.dom(types).on("do", event -> heard.add(key + " " + event.value()));
          }
          return tab;
        },
        tab ->
            Html.of(
                "<div class='{}'>{}</div>",
                key,
                content instanceof String markup ? Html.raw(markup) : content));
  }

  private String idOf(String key) {
    return Jsoup.parse(page.markup()).expectFirst("." + key).attr("data-dombridge-component");
  }

  private JsonNode send(String type, String component, String value) {
    return page.socket.request(
        "dombridge:do:" + type,
        "{'navigation':0,'type':'click','value':'%s'%s}"
            .formatted(value, component == null ? "" : ",'component':'" + component + "'"));
  }

  private static String codeOf(JsonNode reply) {
    return reply.at("/error/code").asText("ok");
  }

  @Test
  void anEventGoesToTheNearestComponentThatListensThenToTheViewThenToPlainListeners() {
    String buttons = "<button rel='dombridge inner outer view plain nobody' value='1'></button>";
    hubs.module(server).dom("inner outer view plain").on("do", event -> heard.add("hub"));
    visit(
        tab -> {
          tab.dom("inner outer view").on("do", event -> heard.add("view"));
          // The view owns both, so only the markup says that one is around the other.
          return () ->
              Html.of(
                  "{}{}",
                  part(tab, "a", "inner outer", part(tab, "b", "inner", buttons)),
                  part(tab, "elsewhere", "plain nobody", ""));
        });

    for (String type : List.of("inner", "outer", "view", "plain")) {
      assertThat(codeOf(send(type, idOf("b"), "1"))).isEqualTo("ok");
    }
    JsonNode unheard = send("nobody", idOf("b"), "1");

    assertThat(heard.rest()).containsExactly("b 1", "a 1", "view", "hub");
    assertThat(codeOf(unheard)).isEqualTo("NO_LISTENER");
    assertThat(unheard.at("/error/message").asText()).contains("a component around the element");
  }

  @Test
  void aForgedEventReachesNoOtherComponent() {
    server.dom("go").on("do", event -> heard.add("hub"));
    visit(
        tab ->
            () ->
                Html.of(
                    "{}{}{}{}<fieldset disabled>{}</fieldset>",
                    part(tab, "mine", "go", GO),
                    part(tab, "other", "go", GO.replace("'1'", "'2'")),
                    part(tab, "bare", "go", ""),
                    part(tab, "outer", "go", part(tab, "inner", "go", GO)),
                    part(tab, "locked", "go", GO)));

    for (String claimed :
        List.of(
            idOf("other"),
            idOf("bare"),
            idOf("outer"),
            idOf("locked"),
            idOf("mine") + " " + idOf("other"),
            "unknown",
            "",
            "x".repeat(5000))) {
      assertThat(codeOf(send("go", claimed, "1"))).as(claimed).isEqualTo("FORBIDDEN");
    }
    assertThat(heard.rest()).isEmpty();

    send("go", idOf("mine"), "1");
    send("go", null, "2");
    assertThat(heard.rest()).containsExactly("mine 1", "hub");
  }

  @Test
  void aComponentWhoseMarkupTheViewLeavesOutGetsNothing() {
    boolean[] shown = {true};
    visit(
        tab -> {
          tab.dom("hide").on("do", event -> shown[0] = false);
          return () -> {
            Html part = part(tab, "a", "go", GO);
            return Html.of("<button rel='dombridge hide'></button>{}", shown[0] ? part : null);
          };
        });
    String id = idOf("a");
    page.click("hide");

    assertThat(codeOf(send("go", id, "1"))).isEqualTo("FORBIDDEN");
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void theSecondClickOnAComponentThatTheFirstHasEndedIsRefusedAsUndrawn() {
    boolean[] shown = {true};
    server.dom("go").on("do", event -> heard.add("hub"));
    View.Factory closing =
        own -> {
          own.dom("go").on("do", event -> shown[0] = false);
          return () -> Html.raw("<p class=a>" + GO + "</p>");
        };
    visit(tab -> () -> Html.of("<div>{}</div>", shown[0] ? tab.component("a", closing) : null));
    String id = idOf("a");
    send("go", id, "1");

    assertThat(send("go", id, "1").at("/error/data/undrawn").asBoolean()).isTrue();
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void anEditOfALineThatItsOwnInputHasRemovedDoesNotReachTheView() {
    boolean[] shown = {true};
    View.Factory line =
        own -> {
          own.dom("amount").on("input", event -> shown[0] = false);
          return () -> Html.raw("<input class=a name=line rel='dombridge amount'>");
        };
    visit(
        tab -> {
          tab.dom("amount").on("input", event -> heard.add("view"));
          return () ->
              Html.of(
                  "<form><input name=total rel='dombridge amount'>{}</form>",
                  shown[0] ? tab.component("a", line) : null);
        });
    String edit =
        "{'navigation':0,'name':'line','value':'0','component':'%s'}".formatted(idOf("a"));

    assertThat(codeOf(page.socket.request("dombridge:input:amount", edit))).isEqualTo("ok");
    assertThat(codeOf(page.socket.request("dombridge:input:amount", edit))).isEqualTo("FORBIDDEN");
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void anEventWhoseViewEndsDuringItsCheckIsToBeRepeated() {
    server.dom("go").on("do", event -> heard.add("hub"));
    // With a base, each check parses it all, which leaves time to end the view.
    Html slow = Html.raw("<base href='/'>" + "<p>row</p>".repeat(20_000));
    Subscription route =
        hub.view("/", tab -> () -> Html.of("{}{}", slow, part(tab, "a", "go", GO)));
    page = ViewClient.visit(hubs, server, "/");
    String click = "'op':'emit','event':'dombridge:do:go','data':{'value':'1'}";
    long first = page.socket.start(click);
    long second = page.socket.start(click);
    assertThat(codeOf(page.socket.reply(first))).isEqualTo("ok");

    route.close();

    JsonNode reply = page.socket.reply(second);
    boolean wasInTime = !reply.has("error");
    assertThat(heard.rest()).hasSize(wasInTime ? 2 : 1).containsOnly("a 1");
    assertThat(codeOf(reply)).isIn("ok", "RESTARTING");
  }

  @Test
  void aComponentThatDrawsOnlyAnotherHearsWhatThatOneLeaves() {
    visit(
        tab ->
            () ->
                tab.component(
                    "wrapper",
                    own -> {
                      own.dom("go").on("do", event -> heard.add("wrapper"));
                      return () -> part(own, "a", "", GO);
                    }));

    assertThat(idOf("a").split(" ")).hasSize(2);
    send("go", idOf("a"), "1");
    assertThat(heard.rest()).containsExactly("wrapper");
  }

  @Test
  void aFilterThatDoesNotFitPassesTheEventOnButAFailureDoesNot() {
    server.dom("fail").on("do", event -> heard.add("hub"));
    visit(
        tab -> {
          tab.dom("go").on("do", event -> heard.add("view"));
          return () ->
              tab.component(
                  "a",
                  own -> {
                    own.dom(Filter.any().elementTypes("go").eventTypes("keydown"))
                        .on("do", event -> heard.add("keys"));
                    own.dom("fail")
                        .on(
                            "do",
                            event -> {
                              throw new HubException("NO_LISTENER", "Its own request failed.");
                            });
                    return () ->
                        Html.raw("<button class=a rel='dombridge go fail' value=1></button>");
                  });
        });

    send("go", idOf("a"), "1");
    assertThat(codeOf(send("fail", idOf("a"), "1"))).isEqualTo("NO_LISTENER");
    assertThat(heard.rest()).containsExactly("view");
  }

  @Test
  void aPageThatKnowsNoComponentsIsHeardWhereOnlyOneElementFits() {
    visit(
        tab -> {
          tab.dom("go").on("do", event -> heard.add("view"));
          return () ->
              Html.of(
                  "{}{}{}",
                  part(tab, "a", "go", GO),
                  part(tab, "b", "go", GO),
                  part(tab, "c", "go", GO.replace("'1'", "'2'")));
        });

    assertThat(codeOf(page.socket.request("dombridge:do:go", "{'value':'1'}")))
        .isEqualTo("FORBIDDEN");
    page.socket.request("dombridge:do:go", "{'value':'2'}");
    assertThat(heard.rest()).containsExactly("c 2");
  }

  @Test
  void aComponentThatAppearsLaterSendsItsPatternsAndOnlyItsOwnMarkup() {
    boolean[] shown = {false};
    String rows =
        IntStream.range(0, 1000).mapToObj(i -> "<p>" + i + "</p>").collect(Collectors.joining());
    visit(
        tab -> {
          tab.dom("show").on("do", event -> shown[0] = true);
          return () ->
              Html.of(
                  "<button rel='dombridge show'></button>{}{}",
                  shown[0] ? part(tab, "late", "go", GO) : null,
                  Html.raw(rows));
        });
    page.takePatches();

    page.click("show");
    List<JsonNode> patches = page.takePatches();

    assertThat(patches).hasSize(2);
    assertThat(patches.toString().length()).isLessThan(400);
    JsonNode listens = patches.get(0).get("listens");
    String id = patches.get(1).toString().replaceFirst(".*component=\\\\\"([^\\\\]+).*", "$1");
    assertThat(codeOf(send("go", id, "1"))).isEqualTo("NO_LISTENER");
    assertThat(codeOf(page.socket.request("dombridge:view-listens", listens.toString())))
        .isEqualTo("ok");
    send("go", id, "1");
    assertThat(heard.rest()).containsExactly("late 1");
  }

  @Test
  void onlyAWildcardThatIsNewHasThePageOpenItsViewAgain() {
    visit(
        tab -> {
          tab.dom(Filter.any()).on("change", event -> {});
          tab.dom("name").on("do", event -> tab.dom("late").on("do", late -> {}));
          tab.dom("any").on("do", event -> tab.dom(Filter.any()).on("input", late -> {}));
          return () -> Html.raw("<button rel='dombridge name any'></button>");
        });
    page.takePatches();

    page.click("name");
    String listens = page.takePatches().get(0).get("listens").toString();
    assertThat(listens).contains("*");
    assertThat(codeOf(page.socket.request("dombridge:view-listens", listens))).isEqualTo("ok");

    page.click("any");
    assertThat(page.takePatches().get(0).fieldNames()).toIterable().containsOnly("do", "name");
  }

  @Test
  void aPageCannotFillTheHubWithPatterns() {
    visit(tab -> () -> Html.raw(GO));
    String many =
        IntStream.range(0, 101)
            .mapToObj(i -> "'dombridge:do:" + i + "'")
            .collect(Collectors.joining(",", "[", "]"));

    for (String list : List.of(many, "['dombridge:**']", "['orders']", "[null]", "{}", "null")) {
      assertThat(codeOf(page.socket.request("dombridge:view-listens", list)))
          .as(list)
          .isEqualTo("BAD_DATA");
    }
    assertThat(codeOf(hubs.page(server).request("dombridge:view-listens", "['dombridge:do:a']")))
        .isEqualTo("BAD_DATA");
  }
}
