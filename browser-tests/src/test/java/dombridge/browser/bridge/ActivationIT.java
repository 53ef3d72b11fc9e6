package dombridge.browser.bridge;

import static dombridge.browser.bridge.Bridged.LOG_DO;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Site;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ActivationIT {
  @RegisterExtension final Site site = Site.shared();

  private Bridged open(String body) {
    String events = "bridge.bridgeFrom(null, '*', [...bridge.defaultEvents, 'submit', 'keydown']);";
    return Bridged.open(site, body, events + LOG_DO);
  }

  @Test
  void domEventComesFirstAndListenersGetTheElementItsTypeAndTheEvent() {
    Bridged.open(
            site,
            "<button id=b rel='dombridge x y'>b</button>",
            """
            bridge.bridgeFrom(null, null, 'click');
            bridge.events.on('*', (el, type, event) =>
                el && log.push([bridge.events.event, el.id, type, event.type].join(' ')));""")
        .click("#b")
        .heard("dom-event b x click", "dom-event b y click", "do b x click", "do b y click");
  }

  @Test
  void enterAndSpaceFireOnceWhetherOrNotTheBrowserClicks() {
    Bridged page =
        open(
            """
            <button rel="dombridge button">b</button><a href=# rel="dombridge link">a</a>
            <div tabindex=0 rel="dombridge div">d</div><input id=input type=button rel="dombridge input">
            <input id=box type=checkbox rel="dombridge box"><a id=bare tabindex=0 rel="dombridge bare">a</a>
            <details><summary rel="dombridge summary">s</summary></details>""");
    for (String type : List.of("button", "link", "div", "input", "box", "bare", "summary")) {
      String element = "[rel$=' " + type + "']";
      page.press(element, "Enter").heard(type).press(element, "Space").heard(type);
      page.press(element, "x").heard();
    }
  }

  @Test
  void aHeldKeyIsOneAction() {
    Bridged page = open("<div tabindex=0 rel=dombridge>d</div>");
    page.page().focus("div");
    page.page().keyboard().down("Enter");
    page.page().keyboard().down("Enter");
    page.page().keyboard().up("Enter");
    page.heard("dombridge");
  }

  @Test
  void keydownServesWhereKeypressIsNotBridged() {
    Bridged.open(site, "<div tabindex=0 rel=dombridge>d</div>", LOG_DO)
        .run("bridge.bridgeFrom(null, '*', 'keydown')")
        .press("div", "Enter")
        .heard("dombridge");
  }

  @Test
  void typingIsNoAction() {
    Bridged page =
        open(
            """
            <input id=a rel=dombridge><textarea id=b rel=dombridge></textarea>
            <div id=c contenteditable rel=dombridge>c</div><p rel=dombridge><input id=d type=email></p>""");
    for (String field : List.of("#a", "#b", "#c", "#d")) {
      page.press(field, "Space").press(field, "Enter").heard();
    }
  }

  @Test
  void aFormActsOnSubmitOnly() {
    open("""
            <form rel="dombridge form" onsubmit="return false">
            <input id=text><input id=box type=checkbox><b>text</b><button>go</button></form>""")
        .click("#text")
        .click("#box")
        .click("b")
        .heard()
        .click("button")
        .heard("form")
        .press("#text", "Enter")
        .heard("form");
  }

  @Test
  void enterInAFormInsideAMarkedElementFiresOnce() {
    open("<div rel=dombridge><form onsubmit='return false'><input type=checkbox><button>go")
        .press("input", "Enter")
        .heard("dombridge");
  }

  @Test
  void aLabelAndItsControlFireOnce() {
    Bridged page =
        open(
            """
            <label rel="dombridge wrap"><input id=a type=checkbox><b id=a1>a</b> <a id=a2 href=#>link</a></label>
            <label><input type=checkbox rel="dombridge box"><b id=b>b</b></label>
            <p rel="dombridge row"><label id=c for=c1>c</label><input id=c1 type=checkbox></p>
            <label id=d for=d1 rel="dombridge apart">d</label><input id=d1 type=checkbox>
            <label id=e rel="dombridge empty">e</label>""");
    page.click("#a1").heard("wrap").click("#a").heard("wrap").click("#a2").heard("wrap");
    page.click("#b").heard("box").click("#c").heard("row");
    page.click("#d").heard("apart").click("#e").heard("empty");
  }

  @Test
  void disabledControlsNeverFire() {
    Bridged page =
        open(
            """
            <button disabled rel=dombridge><b id=a>a</b></button>
            <fieldset disabled><button id=b rel=dombridge>b</button><a id=link rel=dombridge>a</a></fieldset>
            <label rel=dombridge><input type=checkbox disabled><b id=c>c</b></label>
            <div id=d tabindex=0 aria-disabled=true rel=dombridge>d</div>""");
    page.click("#a").click("#b").click("#c").click("#d").press("#d", "Enter");
    page.run("a.dispatchEvent(new MouseEvent('click', { bubbles: true }))").heard();
    page.click("#link").heard("dombridge");
  }

  @Test
  void theBridgeStopsNothingAndAListenerMayPreventTheDefault() {
    Bridged page = open("<a href=#moved rel=dombridge>a</a>");
    page.run(
        """
        EventHub.on('dombridge:do', (element, type, event) => event.preventDefault());
        addEventListener('click', () => log.push('window'))""");
    page.click("a").heard("dombridge", "window");
    assertThat(page.page().url()).doesNotContain("#");
  }

  @Test
  void aClickThatCausesAnotherLosesNeither() {
    open("<button rel='dombridge first' onclick='b.click()'>a</button><a id=b rel='dombridge second'>")
        .click("button")
        .heard("second", "first");
  }

  @Test
  void anEventDispatchedTwiceIsTwoActions() {
    open("<button id=b rel=dombridge>b</button>")
        .run(
            "const e = new Event('click', { bubbles: true }); b.dispatchEvent(e); b.dispatchEvent(e)")
        .heard("dombridge", "dombridge");
  }

  @Test
  void aButtonThatDisablesItselfFiresThatOnce() {
    open("<button rel='dombridge pay' onclick='this.disabled = true'>pay</button>")
        .click("button")
        .click("button")
        .heard("pay");
  }
}
