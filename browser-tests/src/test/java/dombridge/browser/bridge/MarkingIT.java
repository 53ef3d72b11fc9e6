package dombridge.browser.bridge;

import static dombridge.browser.bridge.Bridged.LOG_DO;

import dombridge.browser.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class MarkingIT {
  @RegisterExtension final Site site = Site.shared();

  private Bridged open(String body) {
    return Bridged.open(site, body, "bridge.bridgeFrom();" + LOG_DO);
  }

  @Test
  void onlyTheWholeTokenMarksAnElementInAnyCaseAndSpacing() {
    Bridged page =
        open(
            """
            <button id=a rel="not-dombridge save">a</button><button id=b rel="dombridged">b</button>
            <button id=c>c</button><button id=d rel="\tDomBridge\n Save ">d</button>
            <button id=e rel="dombridge">e</button>""");
    page.click("#a").click("#b").click("#c").heard();
    page.click("#d").heard("Save");
    page.click("#e").heard("dombridge");
  }

  @Test
  void eachTypeFiresOnceWhicheverAttributeNamesIt() {
    Bridged page =
        open(
            """
            <button id=a rel="one dombridge two one dombridge-x">a</button>
            <a id=b rel=nofollow data-dombridge=save>b</a><button id=c data-dombridge>c</button>
            <button id=d rel="dombridge one" data-dombridge="one two">d</button>""");
    page.click("#a").heard("one", "two", "dombridge-x");
    page.click("#b").heard("save");
    page.click("#c").heard("dombridge");
    page.click("#d").heard("one", "two");
  }

  @Test
  void nothingInsideAnIgnoredElementTakesPart() {
    open("""
            <p data-dombridge-ignore><button id=a rel=dombridge>a</button></p>
            <a rel=dombridge><b id=b data-dombridge-ignore>b</b><i id=c>c</i></a>""")
        .click("#a")
        .click("#b")
        .heard()
        .click("#c")
        .heard("dombridge");
  }

  @Test
  void aClickOnAnSvgIconIsItsButtons() {
    open("<button id=b rel='dombridge save'><svg width=20 height=20><circle r=9 cx=9 cy=9 /></svg>")
        .run(
            "EventHub.on('dombridge:do', (el, type, event) => log.push(el.id, event.target.tagName))")
        .click("circle")
        .heard("save", "b", "circle");
  }

  @Test
  void theNearestMarkedElementCountsEvenIfAddedLaterOrRemovedByTheClick() {
    open("<a rel='dombridge outer'></a>")
        .run(
            """
            document.querySelector('a').innerHTML =
                '<button rel="dombridge inner" onclick="this.remove()">b</button>'""")
        .click("button")
        .heard("inner");
  }

  @Test
  void anOpenShadowRootIsBridgedEvenForEventsThatStayInIt() {
    Bridged page =
        open(
            """
            <div><template shadowrootmode=open>
              <button id=a rel="dombridge slotted"><slot></slot></button>
              <button id=b rel="dombridge inner">b</button>
              <form rel="dombridge form" onsubmit="return false"><input></form>
            </template><b>light</b></div>""");
    page.run("bridge.bridgeFrom(null, 'form', 'submit')");
    page.click("b").click("#b").press("input", "Enter").heard("slotted", "inner", "form");
    page.hover("#b")
        .run("EventHub.on('dombridge:*-hover', (el, type) => log.push(EventHub.event + type))")
        .hover("b")
        .heard("dombridge:end-hoverinner", "dombridge:start-hoverslotted");
  }

  @Test
  void fieldsNamedAfterDomPropertiesAreNothingSpecial() {
    open("""
            <form rel="dombridge form" onsubmit="return false"><input name=matches>
            <input name=parentNode><input name=getAttribute><input name=host><input name=nodeType>
            <input name=addEventListener><input name=assignedSlot><button>go</button></form>""")
        .run("bridge.bridgeFrom('form', '*', 'submit click')")
        .click("[name=host]")
        .click("button")
        .heard("form");
  }
}
