package dombridge.browser.bridge;

import dombridge.browser.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HoverIT {
  @RegisterExtension final Site site = Site.shared();

  private Bridged open(String body) {
    return Bridged.open(
        site,
        "<h1>away</h1>" + body,
        """
        bridge.bridgeFrom(null, '*');
        bridge.events.on('*-hover', function (element, type) { log.push(this.event + ' ' + type) });""");
  }

  @Test
  void movingBetweenAnElementsChildrenIsNoChange() {
    open("<a rel='dombridge x'><b>one</b> <i>two</i></a>")
        .hover("b")
        .hover("i")
        .hover("b")
        .heard("start-hover x")
        .hover("h1")
        .heard("end-hover x");
  }

  @Test
  void nestedElementsEachEndWhatTheyStarted() {
    open("<p rel='dombridge card'><b>text</b><button rel='dombridge inner'>b</button></p>")
        .hover("b")
        .hover("button")
        .heard("start-hover card", "start-hover inner")
        .hover("h1")
        .heard("end-hover inner", "end-hover card");
  }

  @Test
  void focusAndBlurCountThoughTheyDoNotBubble() {
    Bridged page = open("<button rel='dombridge a'>a</button><button rel='dombridge b'>b</button>");
    page.page().keyboard().press("Tab");
    page.page().keyboard().press("Tab");
    page.heard("start-hover a", "end-hover a", "start-hover b");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void mouseenterAndMouseleaveMakeOneHoverWithOrWithoutMouseover(boolean alone) {
    open("<a rel='dombridge x'><b>one</b> <i>two</i></a>")
        .run(alone ? "bridge.removeBridge(null, '*')" : "")
        .run("bridge.bridgeFrom(null, '*', 'mouseenter mouseleave')")
        .hover("b")
        .hover("i")
        .heard("start-hover x")
        .hover("h1")
        .heard("end-hover x");
  }
}
