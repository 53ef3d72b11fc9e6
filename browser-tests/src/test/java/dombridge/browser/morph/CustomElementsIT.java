package dombridge.browser.morph;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.relay.SlowListener;
import dombridge.browser.relay.Stage;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CustomElementsIT {
  @RegisterExtension final Stage stage = new Stage();

  /** A box that keeps its state in an attribute, as many libraries' do. */
  private static final String BOX =
      """
      <script>customElements.define("x-box", class extends HTMLElement {
        static formAssociated = true;
        static observedAttributes = ["checked"];
        internals = this.attachInternals();
        onclick = this.addEventListener("click", () => {
          this.checked = !this.checked;
          this.dispatchEvent(new Event("change", { bubbles: true }));
        });
        get value() { return this.getAttribute("value"); }
        get checked() { return this.hasAttribute("checked"); }
        set checked(on) { this.toggleAttribute("checked", on); }
        formResetCallback() { this.checked = false; }
        attributeChangedCallback() { this.internals.setFormValue(this.checked ? this.value : null); }
      })</script>""";

  private Page open(String connectedCallback, String markup) {
    return stage.open(
        """
        <script>customElements.define("x-y", class extends HTMLElement {
          connectedCallback() { %s }
        })</script><main>%s</main>"""
            .formatted(connectedCallback, markup));
  }

  private void morph(String markup) {
    stage.patch(to -> to.html("main", Html.raw(markup)));
    assertThat(stage.logged()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<input name=q>"})
  void aNewOneIsConnectedWholeAndKeepsWhatItDraws(String before) {
    Page page = open("this.append('saw ' + this.children.length)", before);
    for (int i = 0; i < 2; i++) {
      morph("<x-y><input name=q></x-y>");
      assertThat(page.innerHTML("main")).isEqualTo("<x-y><input name=\"q\">saw 1</x-y>");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "this.remove()",
        "this.nextSibling?.remove()",
        "this.previousSibling.remove(); this.before(Object.assign(document.createElement('p'), {id: 'a'}))",
        "this.after('drawn')",
        "if (this.parentNode != document.body) document.body.append(this)",
        "this.parentNode.append(document.getElementById('b'))"
      })
  void whateverItsCallbackDoesTheRestEndsRight(String callback) {
    Page page = open(callback, "<p id=a></p><p id=b></p><p id=gone></p><p id=c></p>");
    morph("<p id=a></p><x-y></x-y><p id=new></p><p id=b></p><p id=c></p>");
    assertThat(page.evaluate("[...document.querySelectorAll('main p')].map(p => p.id).join()"))
        .isEqualTo("a,new,b,c");
  }

  @Test
  void theSameMarkupStillUndoesAnUpdateInsideOne() {
    Page page = open("", "");
    morph("<x-y><p>0</p></x-y>");
    stage.patch(to -> to.text("p", "1"));
    morph("<x-y><p>0</p></x-y>");
    assertThat(page.textContent("p")).isEqualTo("0");
  }

  @Test
  void formAssociatedOnesBehaveAsBuiltInControlsDo() {
    stage.on("change", "f");
    String boxes = "<x-box name=t value=a>a</x-box> <x-box name=t value=b>b</x-box>";
    Page page = stage.open(BOX + "<form rel='dombridge f'>" + boxes + "</form>");
    page.click("[value=a]");
    assertThat(stage.sent("form")).containsExactly(json("{'t':['a']}"));
    assertThat(stage.sent("field")).containsExactly(json("'t'"));

    stage.patch(to -> to.html("form", Html.raw("<x-box name=t value=0>0</x-box>" + boxes)));
    assertThat(page.locator("[checked]")).hasText("a");
    stage.patch(to -> to.values("x-box", List.of("b")));
    assertThat(page.locator("[checked]")).hasText("b");
  }

  @Test
  void aMarkedOneSendsItsStateAndIsNotUndoneByALateReply() {
    String box = "<x-box name=t value=a checked='{}' rel='dombridge b'>a</x-box>";
    var server = new SlowListener(stage);
    server.on("change", "b", event -> event.page().html("main", Html.of(box, event.isChecked())));
    Page page = stage.open(BOX + "<main>" + Html.of(box, false).markup() + "</main>");
    page.click("x-box");
    page.click("x-box");
    server.answerNext();
    page.click("x-box");
    assertThat(server.answerAll()).map(DomEvent::isChecked).containsExactly(true, false, true);
  }

  @Test
  void aLateResetReachesThemButForOneTickedSince() {
    var server = new SlowListener(stage).on("do", "f", event -> event.page().reset("form"));
    Page page =
        stage.open(
            BOX
                + "<form rel='dombridge f'><x-box value=a>a</x-box> <x-box value=b>b</x-box><button>go");
    page.click("[value=a]");
    page.click("button");
    page.click("[value=b]");
    server.answerNext();
    assertThat(page.locator("[checked]")).hasText("b");
  }

  @Test
  void onesPasswordLeavesOnlyInASubmit() {
    stage.on("input", "f");
    Page page =
        stage.open(
            """
            <script>customElements.define("x-secret", class extends HTMLElement {
              static formAssociated = true;
              constructor() {
                super();
                const internals = this.attachInternals();
                this.attachShadow({ mode: "open" }).innerHTML = "<input type=password>";
                this.shadowRoot.addEventListener("input", event => internals.setFormValue(event.target.value));
              }
            })</script><form rel='dombridge f'><x-secret name=p></x-secret><input name=u></form>""");
    page.fill("[type=password]", "hidden");
    page.fill("[name=u]", "ann");
    stage.awaitSent(2);
    assertThat(stage.sent("field")).containsExactly(json("'p'"), json("'u'"));
    assertThat(stage.sent().toString()).doesNotContain("hidden");
  }
}
