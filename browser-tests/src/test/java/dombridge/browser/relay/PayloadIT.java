package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.KeyboardModifier;
import dombridge.hub.DomEvent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadIT {
  @RegisterExtension final Stage stage = new Stage();

  @Test
  void holdsWhatTheElementHasAndNothingElse() {
    stage.on("do", "a");
    Page page =
        stage.open(
            """
            <button id=b name=n value=v data-item-id=7 rel='dombridge a'><b>icon</b></button>
            <ol><li rel='dombridge a'>plain</ol>""");
    page.click("b", new Page.ClickOptions().setModifiers(List.of(KeyboardModifier.SHIFT)));
    page.click("li");
    String common = "{'type':'click','url':'" + page.url() + "','selector':";
    assertThat(stage.sent())
        .extracting(Stage.Sent::data)
        .containsExactly(
            json(
                common
                    + "'#b','id':'b','name':'n','value':'v','data':{'itemId':'7'},"
                    + "'modifiers':['shift']}"),
            json(common + "':root>:nth-child(2)>:nth-child(2)>:nth-child(1)'}"));
  }

  @Test
  void controlsGiveTheirStateAndKeysTheirName() {
    List<DomEvent> heard = Collections.synchronizedList(new ArrayList<>());
    stage.on("change", "a", heard::add);
    stage.on("keydown", "k", heard::add);
    Page page =
        stage.open(
            """
            <input id=box type=checkbox value=x checked rel='dombridge a'><input id=k rel='dombridge k'>
            <select multiple rel='dombridge a'><option>1<option>2<option>3</select>""");
    page.click("#box");
    page.selectOption("select", new String[] {"1", "3"});
    page.press("#k", "Escape");
    stage.await(() -> heard.size() == 3);
    assertThat(stage.sent("checked").get(0)).isEqualTo(json("false"));
    assertThat(heard).map(DomEvent::value).containsExactly("x", "1", "");
    assertThat(heard.get(1).values()).containsExactly("1", "3");
    assertThat(heard.get(2).key()).isEqualTo("Escape");
  }

  @Test
  void theSelectorFindsJustThatElementAgain() {
    stage.on("do", "a", event -> event.page().toggleClass(event.selector(), "hit", true));
    Page page =
        stage.open(
            """
            <p id='1 a.b:"c' rel='dombridge a'>odd id</p>
            <p id=twin rel='dombridge a'>first</p><p id=twin rel='dombridge a'>second</p>
            <form><input name=id><input name=host><p rel='dombridge a'>in a form</p></form>
            <div><template shadowrootmode=open><p rel='dombridge a'>shadow</p>
              <p id=twin rel='dombridge a'>shadow id</p></template></div>""");
    int clicked = 0;
    for (Locator each : page.locator("p").all()) {
      each.click();
      assertThat(each).hasClass("hit");
      assertThat(page.locator(".hit")).hasCount(++clicked);
    }
    assertThat(clicked).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s", "<div><template shadowrootmode=open>%s</template></div>"})
  void aPasswordLeavesOnlyInItsFormsSubmitEvenOnceRevealed(String wrapper) {
    for (String kind : List.of("do", "click", "input", "change", "keydown", "start-hover")) {
      stage.on(kind, "login field send");
    }
    Page page =
        stage.open(
            wrapper.formatted(
                """
                <form rel='dombridge login'>
                  <input id=marked name=a type=password rel='dombridge field'>
                  <input id=plain name=b type=password><input name=user value=ann>
                  <i onclick="for (const f of this.parentNode) f.type = 'text'">show</i>
                  <input id=send type=image alt=send rel='dombridge send'>
                </form>"""));
    page.click("#marked");
    page.keyboard().type("Z");
    page.click("i");
    page.locator("#marked").press("End");
    page.keyboard().type("Z");
    page.locator("#plain").pressSequentially("ZZ");
    page.hover("#send");
    assertThat(page.locator("#plain")).hasAttribute("type", "text");
    assertThat(stage.names()).contains("keydown:field", "keydown:login", "start-hover:send");
    assertThat(stage.sent().toString()).contains("ann").doesNotContain("Z");

    page.click("#send");
    assertThat(stage.sent())
        .filteredOn(each -> each.toString().contains("Z"))
        .allMatch(each -> each.data().at("/form/b").asText().equals("ZZ"))
        .map(Stage.Sent::name)
        .containsExactly("do:login", "do:send");
  }

  @Test
  void theSelectorOfAnElementThatRemovedItselfFindsNoOther() {
    stage.on("do", "x");
    Page page =
        stage.open("<p><b>a</b><button rel='dombridge x' onclick=parentNode.remove()>x</button>");
    page.click("button");

    String selector = stage.sent("selector").get(0).asText();
    assertThat(page.evaluate("s => document.querySelector(s)", selector)).isNull();
  }
}
