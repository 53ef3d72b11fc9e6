package dombridge.bench.apps;

import dombridge.bench.peers.Loopback;
import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Loading;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.time.Duration;
import java.util.stream.IntStream;

/** A view in which each click ends one component and makes another, with all that one can own. */
public final class ChurnApp {
  private static final int SHOWN = 10;

  private ChurnApp() {}

  /** Serves on a free loopback port, and prints it. */
  public static void main(String[] arguments) {
    var hub = HubServer.start(c -> c.port(0).maxRate(HubApp.MAX_RATE));
    hub.view("/", ChurnApp::list);
    Loopback.announce(hub.uri().getPort());
  }

  private static View list(Tab tab) {
    int[] first = {0};
    return () ->
        Html.of(
            "<!doctype html><title>Churn</title><script src='/bridge.js' data-bridge></script>{}",
            IntStream.range(first[0], first[0] + SHOWN)
                .mapToObj(key -> tab.component(key, own -> card(own, key, () -> first[0]++))));
  }

  private static View card(Tab tab, int key, Runnable onDone) {
    Saved<String> draft = tab.saved("draft", String.class, "");
    Loading<Integer> loaded = tab.load(() -> key);
    tab.on("card:" + key, event -> loaded.reload());
    tab.every(Duration.ofHours(1), loaded::reload);
    tab.dom("draft").on("input", event -> draft.set(event.value()));
    tab.dom("draft").on("keydown", event -> {});
    tab.dom("card").on("visible", event -> {});
    tab.dom("card").on("do", event -> onDone.run());
    return () ->
        Html.of(
            """
            <form rel="dombridge card" data-dombridge-unsaved="Leave?">
              <input id="{}" name="draft" rel="dombridge draft" data-dombridge-keydown="ArrowDown">
              <button>Done</button> {} {}
            </form>""",
            tab.id("draft"),
            loaded.render(Html.of("…"), value -> Html.of("{}", value)),
            tab.component("inner", inner -> () -> Html.of("<i>{}</i>", draft.get())));
  }
}
