package dombridge.browser.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Serves a test's pages from a real hub, whose secret is {@link Hubs#SECRET}, and opens them in
 * Chromium. The hub starts when first needed. An unexpected page error fails the test.
 */
public final class Site implements AfterEachCallback {
  private static Site keptWarm;

  private final List<String> errors = new ArrayList<>();
  private final boolean keepsWarm;
  private Consumer<HubConfig> settings = config -> {};
  private int opened;
  private Path folder;
  private HubServer hub;
  private BrowserContext context;

  /** Gives each test its own hub, cookies and tabs. */
  public Site() {
    this(false);
  }

  private Site(boolean keepsWarm) {
    this.keepsWarm = keepsWarm;
  }

  /**
   * Returns the site whose hub and tab all tests of the JVM share, which is several times quicker.
   * It is for tests that change nothing but the document: no listener on the hub or on the tab.
   */
  public static synchronized Site shared() {
    if (keptWarm == null) {
      keptWarm = new Site(true);
    }
    return keptWarm;
  }

  /** Adds settings for the hub, before it starts or restarts. */
  public Site configure(Consumer<HubConfig> more) {
    settings = settings.andThen(more);
    return this;
  }

  public HubServer hub() {
    if (hub == null) {
      start(0);
    }
    return hub;
  }

  /** Closes the hub, and starts another with no listeners on the same port. */
  public HubServer restartHub() {
    int port = hub().port();
    hub.close();
    start(port);
    return hub;
  }

  /** Serves this text at a path such as {@code /app.js}. */
  public void serve(String path, String text) {
    try {
      Path file = folder().resolve(path.substring(1));
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Opens a page with this body, and bridge.js in its head. */
  public Page open(String body) {
    return open("", body);
  }

  /** The same, with attributes such as {@code data-bridge} on the script tag. */
  public Page open(String scriptAttributes, String body) {
    serve(
        "/page.html",
        "<!doctype html><meta charset=utf-8><link rel=icon href=data:,><script src=/bridge.js "
            + scriptAttributes
            + "></script><body>"
            + body);
    Page page = keepsWarm ? tab() : newPage();
    // The cache would miss a change within the same second.
    page.navigate(url(keepsWarm ? "/page.html?" + ++opened : "/page.html"));
    return page;
  }

  /** Returns the first tab, opening it if need be. */
  public Page tab() {
    return context == null ? newPage() : context.pages().get(0);
  }

  /** Returns a blank tab. A test's tabs share their cookies. */
  public Page newPage() {
    if (context == null) {
      context = Chromium.browser().newContext();
      context.onWebError(error -> errors.add(error.error()));
    }
    return context.newPage();
  }

  /** Returns the full URL of a path. */
  public String url(String path) {
    return hub().uri().resolve(path).toString();
  }

  /** Returns the page errors so far, which then no longer fail the test. */
  public List<String> takeErrors() {
    List<String> taken = List.copyOf(errors);
    errors.clear();
    return taken;
  }

  @Override
  public void afterEach(ExtensionContext test) {
    if (context != null && keepsWarm) {
      // Out of the way of the next page's elements.
      context.pages().get(0).mouse().move(0, 0);
    } else if (context != null) {
      context.close();
    }
    if (hub != null && !keepsWarm) {
      hub.close();
    }
    assertThat(takeErrors()).as("page errors").isEmpty();
  }

  private void start(int port) {
    hub =
        HubServer.start(
            config -> settings.accept(config.port(port).secret(Hubs.SECRET).site(folder())));
  }

  private Path folder() {
    if (folder == null) {
      folder = Scratch.folder("site");
    }
    return folder;
  }
}
