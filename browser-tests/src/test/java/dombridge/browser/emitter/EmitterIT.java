package dombridge.browser.emitter;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What only JavaScript has; the shared rules are in emitter-cases.txt. */
class EmitterIT {
  @RegisterExtension final Site site = Site.shared();

  @Test
  void argumentsPassUntouchedAndThisIsTheEmitter() {
    String script =
        """
        const sent = [undefined, null, NaN, 1n, "", Symbol(), {}, [], () => {}, document, 0];
        const log = [];
        const listener = function (...got) {
          log.push(this === EventHub && got.length == sent.length
              && got.every((value, i) => Object.is(value, sent[i])));
        };
        EventHub.on("a", listener).preserve("a").emit("a", ...sent).addListener("*", listener);
        log""";
    assertThat(site.open("").evaluate(script)).isEqualTo(List.of(true, true));
  }

  @Test
  void methodsChainAndAnotherEmitterIsSeparate() {
    String script =
        """
        const other = new EventHub.constructor(), log = [], listener = () => log.push("heard");
        log.push(other.on("a", listener).once("b", listener).off("b", listener)
            .removeListener("b", listener).removeAllListeners("c").preserve("d").preserveOnce("e")
            .preserveLast("f").emit("g") === other);
        EventHub.emit("a");
        [...log, other.listenerCount(), EventHub.listenerCount()]""";
    assertThat(site.open("").evaluate(script)).isEqualTo(List.of(true, 1, 0));
  }

  @Test
  void theEventsNameSurvivesANestedEmit() {
    String script =
        """
        let name;
        EventHub.on("inner", () => {})
            .on("a:*", function () { this.emit("inner"); name = this.event; })
            .emit("a:b");
        name""";
    assertThat(site.open("").evaluate(script)).isEqualTo("a:b");
  }

  @Test
  void whateverAListenerThrowsReachesTheWindowAsItIs() {
    String script =
        """
        const thrown = ["text", new Error("x"), 7], seen = [];
        addEventListener("error", event => { seen.push(event.error); event.preventDefault(); });
        thrown.forEach(value => EventHub.on("a", () => { throw value; }));
        EventHub.emit("a");
        thrown.every((value, i) => value === seen[i])""";
    Page page = site.open("<script>window.same = eval(`" + script + "`)</script>");
    assertThat(page.evaluate("same")).isEqualTo(true);
  }
}
