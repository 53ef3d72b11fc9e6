package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.Heard;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Activation, typing and submitting, where engines fire different events for the same gesture. */
class ActivationInEnginesIT {
  @RegisterExtension final Tab tab = new Tab();
  private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

  /** Returns what listeners have heard since the last call. */
  private List<String> heard() {
    tab.sync();
    List<String> taken = new ArrayList<>();
    heard.drainTo(taken);
    return taken;
  }

  @InEveryEngine
  void eachGestureIsOneDo(Engine engine) {
    tab.hub()
        .dom("a")
        .on("do", event -> heard.add(event.elementId() + (event.isChecked() ? " ticked" : "")));
    tab.open(
        engine,
        """
        <button id=button rel='dombridge a'><b>Go</b></button>
        <span id=span rel='dombridge a' tabindex=0 role=button>Span</span>
        <label><input id=box type=checkbox rel='dombridge a'> <i>Box</i></label>
        <a id=link href=# rel='dombridge a'>Link</a>
        <button id=off rel='dombridge a' disabled><u>Off</u></button>""");

    tab.click("b").sync().run("$('#button').focus()").press("Enter").sync().press("Space");
    assertThat(heard()).containsExactly("button", "button", "button");
    tab.press("Tab", "Enter").sync().press("Space");
    assertThat(heard()).containsExactly("span", "span");
    tab.click("i").sync().run("$('#box').focus()").press("Space");
    assertThat(heard()).containsExactly("box ticked", "box");
    tab.click("u").click("a");
    assertThat(heard()).containsExactly("link");
    tab.expect("location.href.endsWith('#')", false);
  }

  @InEveryEngine
  void typingArrivesBeforeTheClickThatFollowsIt(Engine engine) {
    for (String kind : List.of("input", "change")) {
      tab.hub().dom("field").on(kind, event -> heard.add(kind + " " + event.value()));
    }
    tab.hub().dom("save").on("do", event -> heard.add("save"));
    tab.open(
        engine,
        """
        <input rel='dombridge field' data-dombridge-debounce=60000><button rel='dombridge save'>Save</button>
        <select rel='dombridge field'><option>a<option>b</select>""");

    tab.click("input").type("Anx").press("Backspace").type("na").click("button");
    assertThat(heard()).containsExactly("input Anna", "change Anna", "save");
    tab.run("$('select').focus()").press("ArrowDown");
    tab.await(() -> assertThat(heard()).contains("change b"));
  }

  @InEveryEngine
  void aFormIsCheckedSentOnceAndReadAlike(Engine engine) {
    var forms = new Heard<Object>();
    var answer = new CompletableFuture<Void>();
    tab.hub()
        .dom("f")
        .on(
            "do",
            event -> {
              forms.add(event.data(Map.class).get("form"));
              event.reply(answer);
            });
    tab.open(
        engine,
        """
        <form rel='dombridge f'><button name=go value=save>Save</button>
        <input id=name name=name required><input type=password name=secret><textarea name=note></textarea>
        <input type=checkbox name=tags value=a checked><input type=checkbox name=tags value=b>
        <input type=file name=photo><input name=off value=x disabled>
        <select name=sizes multiple><option selected>s<option>m</select></form>""");

    tab.click("button").await("document.activeElement.id", "name");
    tab.type("Ada").press("Tab").type("pw").press("Tab").type("a\nb").run("$('#name').focus()");
    tab.press("Enter", "Enter").click("button", 2).sync();

    assertThat(forms.rest())
        .containsExactly(
            Map.of(
                "go",
                "save",
                "name",
                "Ada",
                "secret",
                "pw",
                "note",
                "a\nb",
                "tags",
                List.of("a"),
                "sizes",
                List.of("s")));
    tab.expect("$('form').getAttribute('aria-busy')", "true").expect("location.search", "");
    answer.complete(null);
    tab.await("$('form').hasAttribute('aria-busy')", false);
  }

  @InEveryEngine
  void clicksOutliveACutAndAPageOutlivesARestart(Engine engine) {
    tab.hub().dom("a").on("do", event -> heard.add(event.value()));
    tab.open(
        engine,
        "<button value=1 rel='dombridge a'>1</button><button value=2 rel='dombridge a'>2</button><p></p>");

    tab.network().stall();
    tab.click("[value='1']");
    tab.network().goOffline();
    tab.await("document.documentElement.dataset.dombridgeState", "reconnecting")
        .click("[value='2']");
    tab.network().goOnline();
    assertThat(heard()).containsExactly("1", "2");

    tab.network().goOffline();
    tab.restartHub().dom().on("dom-ready", event -> event.page().text("p", "again"));
    tab.network().goOnline();
    tab.await("$('p').textContent", "again");
  }
}
