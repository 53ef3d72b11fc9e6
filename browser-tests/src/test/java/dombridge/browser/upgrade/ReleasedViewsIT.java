package dombridge.browser.upgrade;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import dombridge.browser.harness.Scratch;
import dombridge.browser.harness.Site;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.FreePort;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.NatsServer;
import dombridge.hub.support.Release;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A view has a page, a hub and a module, and in an upgrade any of them may be the released one. */
class ReleasedViewsIT {
  private static final Release RELEASED = Release.SECOND;

  private static Path classes;

  @RegisterExtension final Site site = new Site();
  @RegisterExtension final Hubs hubs = new Hubs();

  @BeforeAll
  static void compileAgainstTheReleasedJar() {
    classes = Scratch.folder("shop");
    String source = "src/test/java/" + Shop.class.getName().replace('.', '/') + ".java";
    String[] arguments = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      RELEASED.jar().toString(),
      "-d",
      classes.toString(),
      source
    };
    var errors = new ByteArrayOutputStream();
    int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments);
    assertThat(status).as(errors.toString(UTF_8)).isZero();
  }

  @Test
  void theReleasedScriptWorksOnAViewOfThisHub() throws IOException {
    Shop.serve(site.hub(), "/shop", "new");

    Page page = open(withScriptOf(RELEASED), site.hub().uri(), "/shop");

    assertThat(page.evaluate("window.releasedScript")).isEqualTo(true);
    goShopping(page, "new", site.hub());
  }

  @ParameterizedTest
  @EnumSource
  void eachReleasedScriptWorksWithAPlainListener(Release release) throws IOException {
    site.hub()
        .dom("add")
        .on("do", event -> event.page().html("ul", Html.of("<li>{}", event.value())));
    site.serve(
        "/plain.html",
        "<!doctype html><script src=/bridge.js data-bridge></script>"
            + "<button rel='dombridge add' value=tea>Add</button><ul></ul>");
    Page page = open(withScriptOf(release), site.hub().uri(), "/plain.html");

    page.click("button");

    assertThat(page.locator("li")).hasText("tea");
    assertThat(page.evaluate("window.releasedScript")).isEqualTo(true);
  }

  @Test
  void anOpenTabKeepsItsUserAddressAndTextWhenTheSameClassesRestartOnThisJar() {
    String port = String.valueOf(FreePort.reserve());
    ChildProcess old = startShop(RELEASED.jar(), "/shop", "old", port);
    URI address = addressOf(old);
    Page page = open(site.newPage(), address, "/shop?aisle=1");
    page.click("#in");
    assertThat(page.locator("#user")).hasText("ada");
    open(page, address, "/shop?aisle=1").fill("[name=item]", "half");
    assertThat(page.locator("output")).hasText("half");

    old.terminate();
    old.awaitExit();
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "reconnecting");
    page.keyboard().type(" and more");
    addressOf(startShop(Release.CURRENT_JAR, "/shop", "new", port));

    assertThat(page.locator("h1")).hasText("new");
    assertThat(page.locator("output")).hasText("half and more");
    assertThat(page.locator("[name=item]")).hasValue("half and more");
    assertThat(page.locator("#user")).hasText("ada");
    assertThat(page.locator("#aisle")).hasText("1");
    goShopping(page, "new", hubs.module(address));
  }

  @Test
  void aReleasedModuleServesViewsOnThisHubUntilANewOneTakesOver() {
    URI hub = site.hub().uri();
    addressOf(startShop(RELEASED.jar(), "/shop", "old", hub.toString()));
    Page page = open(site.newPage(), hub, "/shop");
    goShopping(page, "old", site.hub());

    Shop.serve(hubs.module(hub), "/shop", "new");

    goShopping(page, "new", site.hub());
  }

  @Test
  void aNewModuleServesViewsOnTheReleasedHub() {
    URI hub = addressOf(startShop(RELEASED.jar(), "/other", "old", "0"));
    Hub module = hubs.module(hub);
    Shop.serve(module, "/shop", "new");

    goShopping(open(site.newPage(), hub, "/shop"), "new", module);
  }

  @Test
  void inOneClusterEachHubShowsTheOthersViews() {
    String nats = hubs.closeLater(NatsServer.withJetStream(Scratch.folder("nats"))).url();
    URI old = addressOf(startShop(RELEASED.jar(), "/old", "old", "0", nats));
    URI current = addressOf(startShop(Release.CURRENT_JAR, "/new", "new", "0", nats));

    goShopping(open(site.newPage(), old, "/new"), "new", hubs.module(old));
    goShopping(open(site.newPage(), current, "/old"), "old", hubs.module(current));
  }

  /** Clicks, types, submits, hears an event and follows a link, in a view with its first items. */
  private static void goShopping(Page page, String label, Hub supplier) {
    assertThat(page.locator("h1")).hasText(label);
    page.click("[data-item=tea]");
    assertItems(page, "jam");

    page.fill("[name=item]", "gin");
    page.click("#order");
    assertThat(page.getByText("No gin today.")).isVisible();

    page.fill("[name=item]", "thé 🍵 <b>");
    page.check("[name=gift]");
    supplier.emit("delivery", "oats");
    assertItems(page, "jam", "oats");
    page.click("#order");
    assertItems(page, "thé 🍵 <b> 7 gift", "jam", "oats");
    assertThat(page.locator("[name=item]")).hasValue("");

    String aisle = page.textContent("#aisle");
    page.click("a");
    assertThat(page.locator("#aisle")).hasText("2");
    assertThat(page.url()).endsWith("?aisle=2");
    page.evaluate("history.back()");
    assertThat(page.locator("#aisle")).hasText(aisle);
    assertThat(page.evaluate("window.notReloaded")).isEqualTo(true);
  }

  private static void assertItems(Page page, String... items) {
    assertThat(page.locator("li span")).hasText(items);
    assertThat(page).hasTitle(items.length + " items");
  }

  private static Page open(Page page, URI hub, String target) {
    page.navigate(hub.resolve(target).toString());
    assertThat(page.locator("html")).hasAttribute("data-dombridge-state", "open");
    page.evaluate("window.notReloaded = true");
    return page;
  }

  /** Returns a tab that gets that release's bridge.js from every hub, as from a cache. */
  private Page withScriptOf(Release release) throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(release.jar())) {
      String script = Files.readString(jar.getPath("dombridge/client/bridge.js"));
      var answer =
          new Route.FulfillOptions()
              .setContentType("text/javascript; charset=utf-8")
              .setBody(script + "\nwindow.releasedScript = true;");
      Page page = site.newPage();
      page.route("**/bridge.js*", route -> route.fulfill(answer));
      return page;
    }
  }

  private ChildProcess startShop(Path jar, String... arguments) {
    List<String> command =
        ChildProcess.javaCommand("-cp", classes + File.pathSeparator + jar, Shop.class.getName());
    command.addAll(List.of(arguments));
    return hubs.closeLater(new ChildProcess(command, Map.of("DOMBRIDGE_SECRET", Hubs.SECRET)));
  }

  /** Waits until it serves its view. */
  private static URI addressOf(ChildProcess shop) {
    return URI.create(shop.awaitLine("Serving on ").replaceFirst(".* ", ""));
  }
}
