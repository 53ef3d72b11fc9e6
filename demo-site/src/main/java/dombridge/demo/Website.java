package dombridge.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.Html;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Serves the pages, each in the common layout and beside its own source files. */
final class Website extends Handler.Abstract {
  private static final String POLICY =
      "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  /** The first of a page's files is its HTML. */
  private record Page(String path, String name, String heading, List<String> files) {}

  private record File(String type, String text) {}

  private static final List<Page> PAGES =
      List.of(
          new Page(
              "/",
              "Board",
              "A live page with no JavaScript of its own",
              List.of("board.html", "Board.java", "Online.java")),
          new Page(
              "/playground",
              "Playground",
              "The bridge and topics, inside the page",
              List.of("playground.html", "playground.js", "Shop.java")),
          new Page(
              "/accounts",
              "Accounts",
              "Replace a module while it is in use",
              List.of(
                  "accounts.html",
                  "Accounts.java",
                  "accounts.js",
                  "AccountStore.java",
                  "Passwords.java")),
          new Page(
              "/progress",
              "Progress",
              "One progress bar, from Java or from curl",
              List.of("progress.html", "Jobs.java")));

  private static final List<String> ASSETS =
      List.of(
          "accounts.js",
          "autocomplete.css",
          "board.css",
          "chart.umd.js",
          "dashboard.css",
          "dashboard.js",
          "desk.css",
          "feed.css",
          "icon.svg",
          "playground.js",
          "style.css",
          "widgets.css",
          "wizard.css");

  private final Map<String, File> files = new HashMap<>();

  Website(URI address) {
    for (Page page : PAGES) {
      files.put(page.path(), new File("text/html", render(page, address)));
    }
    for (String name : ASSETS) {
      files.put("/" + name, new File(MimeTypes.DEFAULTS.getMimeByExtension(name), read(name)));
    }
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    File file = files.get(Request.getPathInContext(request));
    if (file == null) {
      return false;
    }
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, file.type() + ";charset=utf-8")
        .put(HttpHeader.CACHE_CONTROL, "no-cache")
        .put("Content-Security-Policy", POLICY)
        .put("X-Content-Type-Options", "nosniff");
    Content.Sink.write(response, true, file.text(), callback);
    return true;
  }

  /** Returns a page that is not in the menu, beside one source file. */
  static Html inLayout(String heading, Html body, String file) {
    return inLayout(new Page("", heading, heading, List.of(file)), body);
  }

  private static String render(Page page, URI address) {
    String body = read(page.files().get(0)).replace("5883", String.valueOf(address.getPort()));
    return inLayout(page, Html.raw(body)).markup();
  }

  private static Html inLayout(Page page, Html body) {
    return Html.of(
        read("layout.html"),
        page.name(),
        PAGES.stream().map(each -> link(each, each.equals(page))),
        page.heading(),
        body,
        page.files().stream().map(name -> source(name, page.files().indexOf(name) < 2)));
  }

  private static Html link(Page page, boolean current) {
    return Html.of(
        "<a href='{}' aria-current='{}'>{}</a>", page.path(), current ? "page" : null, page.name());
  }

  private static Html source(String name, boolean open) {
    return Html.of(
        "<details open='{}'><summary>{}</summary>"
            + "<pre tabindex='0' role='group' aria-label='{}'><code>{}</code></pre></details>",
        open,
        name,
        name,
        Highlighter.highlight(name, read(name)));
  }

  private static String read(String name) {
    try (InputStream in = Website.class.getResourceAsStream("/site/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
