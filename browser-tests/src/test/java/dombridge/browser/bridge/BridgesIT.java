package dombridge.browser.bridge;

import static dombridge.browser.bridge.Bridged.LOG_DO;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BridgesIT {
  @RegisterExtension final Site site = Site.shared();

  private static final String BODY =
      """
      <div id=one><div id=inner><button id=a rel="dombridge a">a</button></div></div>
      <div id=two><button id=b rel="dombridge b">b</button><b id=c rel="dombridge c">c</b></div>""";

  private Bridged open(String script) {
    return Bridged.open(site, BODY, LOG_DO + script);
  }

  @Test
  void nothingIsBridgedUntilAskedAndThenOnlyInTheContainer() {
    open("")
        .click("#a")
        .heard()
        .run("bridge.bridgeFrom('#two')")
        .click("#a")
        .click("#b")
        .heard("b");
  }

  @Test
  void targetsAndEventsAreStringsOrArraysAndNullSkipsOne() {
    Bridged page = open("bridge.bridgeFrom(null, ['b', 'i'], ['click']);");
    page.click("#b").click("#c").heard("c");
    page.run("bridge.bridgeFrom(one, null, 'mouseup  mousedown')");
    page.run("EventHub.on('dombridge:dom-event', (element, type, event) => log.push(event.type))");
    page.click("#a").heard("mousedown", "mouseup");
  }

  @Test
  void theDefaultsArePublicAndCanBeChanged() {
    Bridged page = open("log.push(bridge.defaultTargets.join(), bridge.defaultEvents.join(' '));");
    page.heard(
        "a,input[type='button'],button",
        "click mouseover mouseout mousedown mouseup keypress focus blur change");
    page.run("bridge.bridgeFrom()").click("#c").heard();
    page.run("bridge.defaultTargets.push('b'); bridge.bridgeFrom()").click("#c").heard("c");
    page.run("bridge.defaultEvents = ['keyup']; bridge.removeBridge()").click("#a").heard();
  }

  @Test
  void nestedAndRepeatedBridgesFireOnce() {
    open("for (const c of ['body', 'body', '#one', inner, document]) bridge.bridgeFrom(c);")
        .click("#a")
        .heard("a")
        .run(
            "EventHub.on('dombridge:end-hover', (el, type, event) => log.push(event.type)); a.blur()")
        .heard("blur");
  }

  @Test
  void removingOneOfTwoBridgesLeavesTheOther() {
    Bridged page = open("bridge.bridgeFrom('#one').bridgeFrom(two).bridgeFrom(two, 'b');");
    page.run("bridge.removeBridge('#one', 'i').removeBridge(two)");
    page.click("#a").click("#b").click("#c").heard("a", "c");
    page.run("bridge.removeBridge('#one')").click("#a").click("#c").heard("c");
  }

  @Test
  void anEventCountsIfItReachesTheContainer() {
    open("bridge.bridgeFrom('#one').bridgeFrom(); one.onclick = b.onclick = e => e.stopPropagation();")
        .click("#a")
        .click("#b")
        .heard("a");
  }

  @Test
  void aClosedShadowRootCanBeTheContainer() {
    open("""
            const root = two.attachShadow({ mode: 'closed' });
            root.innerHTML = '<button style="width: 100%" rel="dombridge shadow">s</button>';
            bridge.bridgeFrom(root).bridgeFrom();""")
        .click("#two")
        .heard("shadow");
  }

  @Test
  void stoppingRemovesBridgesAndFiltersAndResumingNeedsANewBridge() {
    Bridged page = open("bridge.bridgeFrom().filter().on('do', () => log.push('old filter'));");
    page.run("bridge.stopBridging().bridgeFrom()").click("#a").heard();
    page.run("bridge.resumeBridging()").click("#a").heard();
    page.run("bridge.bridgeFrom().events.on('do', () => log.push('events'))");
    page.click("#a").heard("a", "events");
  }

  @Test
  void theWorkForAClickDoesNotDependOnHowManyElementsAreMarked() {
    Bridged page =
        open(
            """
            bridge.bridgeFrom();
            var checks = 0;
            const matches = Element.prototype.matches;
            Element.prototype.matches = function (s) { checks++; return matches.call(this, s); };""");
    String countForAClick = "checks = 0; a.click(); checks";
    Object few = page.page().evaluate(countForAClick);
    page.run("a.insertAdjacentHTML('afterend', '<a rel=dombridge></a>'.repeat(5000))");
    assertThat(page.page().evaluate(countForAClick)).isEqualTo(few).isNotEqualTo(0);
  }
}
