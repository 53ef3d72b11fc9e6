package dombridge.browser.navigation;

import dombridge.browser.engines.Tab;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.View;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A list at /page.html and records at /r/ID, which draw the same form beside one sidebar. */
final class Records {
  static final String HEAD = Tab.HEAD.replace("data-bridge", "data-bridge data-navigate");

  private static final String BODY =
      """
      <title>Title {}</title><aside style='position:fixed;right:2em;top:0;width:12em'>
      <a id=list href=/page.html>List</a> <a id=one href=/r/1>One</a> <a id=two href=/r/2>Two</a>
      <a id=end href='/r/long#last'>End</a> <a id=marked rel='dombridge count' href=/r/3>Marked</a>
      <a id=any href=/r/1>Any</a> <input id=filter rel='dombridge filter'>
      <details><summary>More</summary>Text</details>
      <div id=scroller style='height:3em;overflow:auto'><p style='height:20em'></div>
      <button id=menu popovertarget=items>Menu</button><div id=items popover><a id=item href=/r/2>Two</a></div></aside>
      <main><h1>{}</h1><form><input id=text name=text><input type=checkbox></form>
      <button id=count rel='dombridge count'>{}</button><button id=delete rel='dombridge delete'>Delete</button>
      <output>{}</output><div id=widget data-dombridge-keep></div>{}<p id=last>Last</p></main>""";

  /** What the views have done, such as "1 count". */
  final List<String> log = new CopyOnWriteArrayList<>();

  /** The ids of the views that have not ended. */
  final List<String> open = new CopyOnWriteArrayList<>();

  private final Set<String> deleted = ConcurrentHashMap.newKeySet();
  private final Map<String, CompletableFuture<Void>> gates = new ConcurrentHashMap<>();

  Records serve(Hub hub) {
    hub.view("/page.html", tab -> view(tab, "list"));
    hub.view("/r/{id}", tab -> view(tab, tab.param("id")));
    return this;
  }

  /** Has a step such as "2 made" wait, after it is logged, until the result is completed. */
  CompletableFuture<Void> hold(String step) {
    return gates.compute(step, (same, earlier) -> new CompletableFuture<>());
  }

  void release() {
    gates.values().forEach(gate -> gate.complete(null));
  }

  static Html page(String id, int count) {
    boolean isLong = id.equals("list") || id.equals("long");
    Html filler = Html.raw(isLong ? "<div style='height:5000px'></div>" : "");
    return Html.of(
        "{}{}",
        Html.raw(HEAD),
        Html.of(BODY, id, id, count, count > 0 ? "Counted in " + id : null, filler));
  }

  private void step(String name) {
    log.add(name);
    gates.getOrDefault(name, CompletableFuture.completedFuture(null)).join();
  }

  private View view(dombridge.hub.Tab tab, String id) {
    step(id + " made");
    open.add(id);
    tab.onClose(() -> open.remove(id));
    if (id.equals("defaults")) {
      tab.setQuery("sort", "name");
    }
    int[] count = {0};
    tab.dom("count")
        .on(
            "do",
            event -> {
              step(id + " count");
              count[0]++;
            });
    tab.dom("filter").on("input", event -> step(id + " filter"));
    tab.dom("delete")
        .on(
            "do",
            event -> {
              deleted.add(id);
              event.page().navigate("/page.html").notice("<b>Deleted</b>");
            });
    return () -> {
      if (deleted.contains(id)) {
        throw HubException.notFound("No such record.");
      }
      return page(id + tab.query("suffix"), count[0]);
    };
  }
}
