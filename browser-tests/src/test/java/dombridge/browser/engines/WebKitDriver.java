package dombridge.browser.engines;

import static org.awaitility.Awaitility.await;

import dombridge.browser.harness.Programs;
import dombridge.browser.harness.Scratch;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.FreePort;
import dombridge.hub.support.Http;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Drives WebKitGTK over WebDriver. It has no headless mode, so it gets a virtual display. */
final class WebKitDriver implements Driver {
  private final RemoteWebDriver browser;

  private WebKitDriver(RemoteWebDriver browser) {
    this.browser = browser;
  }

  static Driver start() {
    try {
      int port = FreePort.reserve();
      String home = Scratch.folder("webkit").toString();
      var server =
          new ChildProcess(
              List.of(
                  Programs.find("xvfb-run").toString(),
                  "--auto-servernum",
                  Programs.find("WebKitWebDriver").toString(),
                  "--host=127.0.0.1",
                  "--port=" + port),
              Map.of("HOME", home, "NO_AT_BRIDGE", "1"));
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      URI address = URI.create("http://127.0.0.1:" + port);
      await()
          .atMost(Duration.ofSeconds(60))
          .ignoreExceptions()
          .until(() -> Http.get(address, "/status").status() == 200);
      return new WebKitDriver(
          new RemoteWebDriver(
              address.toURL(), new ImmutableCapabilities("browserName", "MiniBrowser"), false));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void navigate(String url) {
    browser.get(url);
  }

  @Override
  public String evaluate(String expression) {
    return (String) browser.executeScript("return " + expression);
  }

  @Override
  public void click(int x, int y, int count) {
    Actions actions = actions().moveToLocation(x, y);
    for (int i = 0; i < count; i++) {
      actions.click();
    }
    actions.perform();
  }

  @Override
  public void type(String text, int millisPerKey) {
    Actions actions = actions();
    for (char key : text.replace("\n", Keys.RETURN).toCharArray()) {
      actions.sendKeys(String.valueOf(key)).pause(millisPerKey);
    }
    actions.perform();
  }

  @Override
  public void press(String chord) {
    List<CharSequence> keys = Stream.of(chord.split("\\+", -1)).map(WebKitDriver::key).toList();
    Actions actions = actions();
    keys.forEach(actions::keyDown);
    for (int i = keys.size() - 1; i >= 0; i--) {
      actions.keyUp(keys.get(i));
    }
    actions.perform();
  }

  @Override
  public byte[] screenshot() {
    return browser.getScreenshotAs(OutputType.BYTES);
  }

  private Actions actions() {
    return new Actions(browser, Duration.ZERO);
  }

  private static CharSequence key(String name) {
    return switch (name) {
      case "Enter" -> Keys.RETURN;
      case "Backspace" -> Keys.BACK_SPACE;
      default ->
          name.length() == 1
              ? name
              : Keys.valueOf(name.replace("Arrow", "").toUpperCase(Locale.ROOT));
    };
  }
}
