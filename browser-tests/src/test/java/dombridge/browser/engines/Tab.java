package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.browser.harness.Scratch;
import dombridge.browser.harness.Site;
import dombridge.hub.Audience;
import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.support.CuttingProxy;
import dombridge.wire.JsonText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A page in any engine, on a hub of its own behind a network that a test can spoil. An error in the
 * page fails the test, and a failed test leaves a screenshot under target/scratch.
 *
 * <pre>{@code
 * @RegisterExtension final Tab tab = new Tab();
 *
 * @InEveryEngine
 * void greets(Engine engine) {
 *   tab.hub().dom("a").on("do", event -> event.page().text("p", "Hello"));
 *   tab.open(engine, "<button rel='dombridge a'>Go</button><p></p>").click("button");
 *   tab.await("$('p').textContent", "Hello");
 * }
 * }</pre>
 */
public final class Tab implements AfterEachCallback {
  private static final ObjectMapper JSON = new ObjectMapper();
  public static final String HEAD =
      """
      <!doctype html><meta charset=utf-8><link rel=icon href=data:,><script>
      var errors = [], $ = s => document.querySelector(s), $$ = s => [...document.querySelectorAll(s)];
      addEventListener("error", event => errors.push(event.message));
      addEventListener("unhandledrejection", event => errors.push(String(event.reason)));
      </script><script src=/bridge.js data-bridge></script><body>""";
  private static final String SYNC = "engines:sync";

  private final Site site = new Site();
  private CuttingProxy network;
  private Driver driver;

  /** Adds settings for the hub, before it starts. */
  public Tab configure(Consumer<HubConfig> more) {
    site.configure(more);
    return this;
  }

  public HubServer hub() {
    return site.hub();
  }

  /** Closes the hub, and starts another with no listeners at the same address. */
  public HubServer restartHub() {
    return site.restartHub();
  }

  /** Serves this text at a path such as {@code /app.js}. */
  public void serve(String path, String text) {
    site.serve(path, text);
  }

  public CuttingProxy network() {
    if (network == null) {
      network = new CuttingProxy(hub().port());
    }
    return network;
  }

  /** Opens a page with this body, and waits until it knows who listens. */
  public Tab open(Engine engine, String body) {
    driver = engine.driver();
    site.serve("/page.html", HEAD + body);
    driver.navigate(network().uri() + "page.html");
    await("document.documentElement.dataset.dombridgeState", "open");
    return sync();
  }

  /** Waits until the listeners have run for all that the page has sent, and it has the answers. */
  public Tab sync() {
    try (var answering = hub().on(SYNC, event -> event.reply(null))) {
      run(
          "window.synced = false; EventHub.connect().request('%s').then(() => synced = true)"
              .formatted(SYNC));
      return await("synced", true);
    }
  }

  /** Sends updates, and waits until the page has applied them. */
  public Tab patch(Consumer<Audience> updates) {
    updates.accept(hub().pages());
    hub().pages().request("eventHub:patch", List.of(), Void.class).join();
    return this;
  }

  /** Clicks where the element is, whatever may cover it. */
  public Tab click(String selector) {
    return click(selector, 1);
  }

  public Tab click(String selector, int count) {
    List<Integer> at = middleOf(selector);
    driver.click(at.get(0), at.get(1), count);
    return this;
  }

  /** Types wherever the focus is, as fast as the browser takes it. A line feed is Enter. */
  public Tab type(String text) {
    return type(text, 0);
  }

  /** Types at a person's pace, so that answers arrive between the keys. */
  public Tab type(String text, int millisPerKey) {
    driver.type(text, millisPerKey);
    return this;
  }

  /** Presses keys or chords in turn, such as "Tab", "ArrowLeft" or "Control+a". */
  public Tab press(String... chords) {
    List.of(chords).forEach(driver::press);
    return this;
  }

  /** Runs statements in the page, where {@code $} and {@code $$} find elements. */
  public Tab run(String statements) {
    eval("(() => {" + statements + "})()");
    return this;
  }

  /** Returns an expression's value as JSON reads it. */
  public Object eval(String expression) {
    try {
      return JSON.readValue(
          driver.evaluate("JSON.stringify((" + expression + ") ?? null)"), Object.class);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Checks an expression's value now. */
  public Tab expect(String expression, Object value) {
    assertThat(eval(expression)).as(expression).isEqualTo(value);
    return this;
  }

  /** Waits for an expression to have this value. */
  public Tab await(String expression, Object value) {
    return await(() -> expect(expression, value));
  }

  /** The same across a page load, during which an expression cannot be evaluated. */
  public Tab awaitLoaded(String expression, Object value) {
    patiently().ignoreExceptions().untilAsserted(() -> expect(expression, value));
    return this;
  }

  public Tab await(ThrowingRunnable assertion) {
    patiently().untilAsserted(assertion);
    return this;
  }

  private static ConditionFactory patiently() {
    return Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(15))
        .atMost(Duration.ofSeconds(20));
  }

  public Path screenshot(String name) throws IOException {
    return Files.write(Scratch.folder("screenshot").resolve(name + ".png"), driver.screenshot());
  }

  @Override
  public void afterEach(ExtensionContext test) throws IOException {
    try {
      if (driver != null) {
        if (test.getExecutionException().isPresent()) {
          screenshot(test.getRequiredTestMethod().getName() + "-" + test.getDisplayName());
        }
        // So that the page neither holds up the hub's closing nor goes on reconnecting.
        run("EventHub.connect().close()").expect("errors", List.of());
      }
    } finally {
      if (network != null) {
        network.close();
      }
      site.afterEach(test);
    }
  }

  private List<Integer> middleOf(String selector) {
    String point =
        "(({left, top, width, height}) => [left + width / 2, top + height / 2].map(Math.round))($(%s).getBoundingClientRect())";
    return ((List<?>) eval(point.formatted(JsonText.quote(selector))))
        .stream().map(Integer.class::cast).toList();
  }
}
