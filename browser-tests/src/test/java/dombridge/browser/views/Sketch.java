package dombridge.browser.views;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.function.Consumer;

/** A view at / that draws whatever markup a test gives it, after a head that counts updates. */
final class Sketch {
  static final String HEAD =
      "<link rel=icon href=data:,><script src=/bridge.js data-bridge></script>"
          + "<script>var $ = s => document.querySelector(s), updates = 0;"
          + "document.addEventListener('dombridge:updated', () => updates++)</script>";

  private final Site site;
  private volatile String markup = "";
  private Consumer<Tab> listeners = tab -> {};
  private Page page;

  Sketch(Site site) {
    this.site = site;
  }

  Sketch with(Consumer<Tab> listeners) {
    this.listeners = listeners;
    return this;
  }

  /** Serves the view, or a new version of it. */
  Sketch serve(String document) {
    set(document);
    site.hub().view("/", this::create);
    return this;
  }

  Page open(String body) {
    page = Layout.open(site.newPage(), serve(body).site.url("/"));
    return page;
  }

  /** Sets what the next drawing has: a body, or with a doctype the whole document. */
  void set(String document) {
    markup = document.startsWith("<!") ? document : "<!doctype html>" + HEAD + "<body>" + document;
  }

  /** Draws this, and waits until the page has it. */
  void redraw(String document) {
    set(document);
    Object before = page.evaluate("updates");
    site.hub().emit("redraw");
    page.waitForFunction("before => updates > before", before);
  }

  private View create(Tab tab) {
    tab.on("redraw", event -> {});
    listeners.accept(tab);
    return () -> Html.raw(markup);
  }
}
