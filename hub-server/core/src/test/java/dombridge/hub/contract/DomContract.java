package dombridge.hub.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.events.Filter;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

interface DomContract extends Scene {
  record Signup(String email, List<String> topics, boolean news, Integer age) {}

  private static JsonNode interestIn(RawClient page, String pattern) {
    return page.next(
            "interest in " + pattern,
            frame ->
                frame.path("event").asText().equals("eventClient:interest")
                    && frame.get("data").toString().contains(pattern))
        .get("data");
  }

  @Test
  default void pagesAreToldWhatModulesListenFor() {
    RawClient early = page();
    module().monitor("dombridge:**", event -> {});
    module().dom("save open").on("do", event -> {});
    module().dom().on("keydown", event -> {});
    module().dom("save").on("dom-ready", event -> {});
    module().dom("pay").handle("do", event -> {});

    for (RawClient page : List.of(early, page())) {
      assertThat(interestIn(page, "pay"))
          .extracting(JsonNode::asText)
          .containsExactlyInAnyOrder(
              "dombridge:do:save",
              "dombridge:do:open",
              "dombridge:keydown:**",
              "dombridge:dom-ready",
              "dombridge:do:pay");
    }
  }

  @Test
  default void aDomEventCarriesWhatThePageSent() {
    var heard = new Heard<DomEvent>();
    module().dom("row:edit").on("keydown", heard::add);

    page()
        .request(
            "dombridge:keydown:row:edit",
            "{'type':'keydown','url':'/a','selector':'#b','id':'b','name':'c','value':'d','checked':true,"
                + "'data':{'rowId':'7'},'key':'Enter','modifiers':['shift']}");

    assertThat(heard.next())
        .returns("keydown", DomEvent::kind)
        .returns("row:edit", DomEvent::elementType)
        .returns("keydown", DomEvent::type)
        .returns("/a", DomEvent::url)
        .returns("#b", DomEvent::selector)
        .returns("b", DomEvent::elementId)
        .returns("c", DomEvent::elementName)
        .returns("d", DomEvent::value)
        .returns(true, DomEvent::isChecked)
        .returns("", DomEvent::href)
        .returns(Map.of("rowId", "7"), DomEvent::dataset)
        .returns("Enter", DomEvent::key)
        .returns(List.of("shift"), DomEvent::modifiers);
  }

  @Test
  default void aFormIsAnsweredAfterItsListenersPatches() {
    var forms = new Heard<Signup>();
    module()
        .dom("signup")
        .on(
            "do",
            event -> {
              forms.add(event.form(Signup.class));
              event.page().text("#status", "<b>");
            });
    module().dom().on("do", event -> event.page().append("#log", Html.of("<li>{}</li>", "<b>")));
    RawClient page = page();

    JsonNode reply =
        page.request("dombridge:do:signup", "{'form':{'email':'a@b','topics':'x','age':''}}");

    assertThat(reply.has("error")).isFalse();
    assertThat(forms.next()).isEqualTo(new Signup("a@b", List.of("x"), false, null));
    assertThat(String.join("\n", page.messages))
        .containsSubsequence("\"<b>\"", "<li>&lt;b&gt;</li>", "\"op\":\"reply\"");
  }

  @Test
  default void aFormThatDoesNotFitIsBadDataNamingTheField() {
    module().dom("signup").on("do", event -> event.form(Signup.class));

    JsonNode error =
        page().request("dombridge:do:signup", "{'form':{'email':'a','age':'1,5'}}").get("error");

    assertThat(error.get("code").asText()).isEqualTo("BAD_DATA");
    assertThat(error.get("message").asText()).contains("age");
  }

  @Test
  default void aDomListenerMayAnswerLater() {
    var stage = new CompletableFuture<String>();
    var returned = new Heard<Boolean>();
    module().dom("slow").on("do", event -> event.reply(stage));
    module().dom("slow").on("do", event -> returned.add(true));
    RawClient page = page();

    long id = page.start("'op':'emit','event':'dombridge:do:slow','data':{}");
    returned.next();
    stage.complete("late");

    assertThat(page.reply(id).get("data").asText()).isEqualTo("late");
  }

  @Test
  default void aFilterChoosesByElementTypeAndEventType() {
    var heard = new Heard<String>();
    module()
        .dom(Filter.any().elementTypes("a b").eventTypes("submit"))
        .on("do", event -> heard.add(event.elementType()));
    RawClient page = page();

    assertThat(page.request("dombridge:do:a", "{'type':'click'}").at("/error/code").asText())
        .isEqualTo("NO_LISTENER");
    assertThat(page.request("dombridge:do:c", "{'type':'submit'}").at("/error/code").asText())
        .isEqualTo("NO_LISTENER");
    page.request("dombridge:do:b", "{'type':'submit'}");

    assertThat(heard.rest()).containsExactly("b");
  }

  @Test
  default void aModuleThatFiltersAnEventOutDoesNotAnswerForAnother() {
    var declined = new CountDownLatch(1);
    module().dom(Filter.any().eventTypes("submit")).on("do", event -> {});
    module().on("after", event -> declined.countDown());
    newModule().dom("a").on("do", event -> declined.await());
    RawClient page = page();

    long id = page.start("'op':'emit','event':'dombridge:do:a','data':{'type':'click'}");
    page.emit("after", "1");

    assertThat(page.reply(id).has("error")).isFalse();
  }

  @Test
  default void clicksWaitForTheSuccessorOfAUnicastDomListener() {
    Hub first = newModule();
    first.dom("pay").handle("do", event -> event.reply("first"));
    first.close();
    RawClient page = page();
    interestIn(page, "dombridge:do:pay");

    long id = page.start("'op':'emit','event':'dombridge:do:pay','data':{}");
    page.sync();
    module().dom("pay").handle("do", event -> event.reply("second"));

    assertThat(page.reply(id).get("data").asText()).isEqualTo("second");
    assertThatThrownBy(() -> module().dom().handle("do", event -> {}))
        .asString()
        .contains("BAD_NAME");
  }

  @Test
  default void aKindThatPagesNeverSendIsRefused() {
    assertThatThrownBy(() -> module().dom("a").on("dom-event", event -> {}))
        .hasMessageContaining("\"click\"");
  }
}
